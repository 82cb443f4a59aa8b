using System.CommandLine;
using System.CommandLine.Parsing;
using MasterEq.Formats;

namespace MasterEq.Cli.Frame;

/// <summary>The base of every command. Its methods declare options, whose values a <see cref="Call"/> then holds.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description)
        : base(name, description) => SetAction(_ => ExitStatus.Done);

    /// <summary>Whole command lines for --help.</summary>
    public IReadOnlyList<string> Examples { get; init; } = [];

    /// <summary>Further text for --help.</summary>
    public virtual string Remarks => "";

    /// <summary>Does the work and returns the exit status.</summary>
    public abstract int Run(Call call);

    protected Argument<string> AddArgument(string name, string description, bool optional = false)
    {
        var argument = new Argument<string>(name) { Description = description, Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne };
        Arguments.Add(argument);
        return argument;
    }

    protected Option<bool> AddFlag(string name, string description) => Register(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    protected Option<string?> AddText(string name, string valueName, string description) => AddOption<string?>(name, valueName, description, text => text);

    protected Option<string[]> AddRepeatable(string name, string valueName, string description) =>
        Register(new Option<string[]>(name) { HelpName = valueName, Description = description });

    protected Option<string?> AddChoice(string name, string[] choices, string description) =>
        AddOption<string?>(name, string.Join('|', choices), description, text => choices.Contains(text)
            ? text
            : throw new InputException($"{name}: {Spelling.Quote(text)} is not one of {string.Join(", ", choices)}.{Spelling.DidYouMean(text, choices)}"));

    /// <summary>A finite number.</summary>
    protected Option<double?> AddNumber(string name, string description) => AddOption<double?>(name, "X", description, text => TypedNumber.Finite(text, name));

    /// <summary>A whole number, which may be written as 1e6.</summary>
    protected Option<int?> AddCount(string name, string description, int least = 1) =>
        AddOption<int?>(name, "N", description, text => (int)TypedNumber.Whole(text, name, least, int.MaxValue));

    protected Option<long?> AddLargeCount(string name, string description, long least = 1) =>
        AddOption<long?>(name, "N", description, text => TypedNumber.Whole(text, name, least, long.MaxValue));

    /// <summary>--max-file-size, in bytes.</summary>
    protected Option<long?> AddFileSizeLimit() => AddOption<long?>(
        "--max-file-size", "MB", Invariant($"The largest input file to read [default: {TextFile.DefaultMaxBytes >> 20}]"), text => TypedNumber.Whole(text, "--max-file-size", 1, 1 << 20) << 20);

    /// <summary>An option with one value. <paramref name="parse"/> throws an <see cref="InputException"/> at a bad one.</summary>
    protected Option<T> AddOption<T>(string name, string valueName, string description, Func<string, T> parse) =>
        Register(new Option<T>(name) { HelpName = valueName, Description = description, Arity = ArgumentArity.ExactlyOne, CustomParser = result => Convert(result, parse)! });

    private static T? Convert<T>(ArgumentResult result, Func<string, T> parse)
    {
        try
        {
            return parse(result.Tokens[0].Value);
        }
        catch (InputException fault)
        {
            result.AddError(fault.Message);
            return default;
        }
    }

    private Option<T> Register<T>(Option<T> option)
    {
        Options.Add(option);
        return option;
    }
}
