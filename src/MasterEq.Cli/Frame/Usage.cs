using System.CommandLine;
using System.CommandLine.Parsing;
using MasterEq.Formats.Results;

namespace MasterEq.Cli.Frame;

/// <summary>Help, and the messages for a command line that does not parse.</summary>
internal static class Usage
{
    private static readonly string[] ListedLast =
        ["--json", "--out", "--plot", "--threads", "--store", "--shard", "--max-points", "--max-file-size", "--max-terms", "--max-breaks", "--max-results"];

    public static int PrintHelp(ParseResult parsed, Terminal terminal)
    {
        var command = (ToolCommand)parsed.CommandResult.Command;
        Option[] options = [.. command.Options.OrderBy(option => Array.IndexOf(ListedLast, option.Name))];
        command.Options.Clear();
        Array.ForEach(options, command.Options.Add);
        using var help = new StringWriter();
        parsed.Invoke(new InvocationConfiguration { Output = help });
        string[] examples = [.. command.Examples.Count > 0 ? command.Examples : command.Subcommands.Cast<ToolCommand>().SelectMany(child => child.Examples.Take(1))];
        terminal.Print(Readable.Paragraphs(help.ToString().TrimEnd(), command.Remarks, examples is [] ? "" : "Examples:\n  " + string.Join("\n  ", examples)));
        return ExitStatus.Done;
    }

    /// <summary>The command to run, if the line is sound.</summary>
    public static ToolCommand CommandOf(ParseResult parsed)
    {
        var command = (ToolCommand)parsed.CommandResult.Command;
        string name = string.Join(' ', Path(parsed.CommandResult));
        string? fault = UnknownWord(parsed, name) ?? (parsed.Errors is [var first, ..] ? Reword(first) : null);
        return fault is null ? command : throw new InputException($"{fault}\nSee '{name} --help'.");
    }

    /// <summary>The names from "mastereq" down to a command.</summary>
    public static IEnumerable<string> Path(CommandResult result) =>
        result.Parent is CommandResult parent ? [.. Path(parent), result.Command.Name] : [result.Command.Name];

    private static string Reword(ParseError error) => error.SymbolResult switch
    {
        ArgumentResult { Parent: CommandResult, Tokens: [] } missing => $"{missing.Argument.Name} is missing: {missing.Argument.Description}.",
        OptionResult { Tokens: [] } empty when empty.IdentifierToken is not null => $"{empty.Option.Name} needs a value: {empty.Option.HelpName}.",
        _ => error.Message,
    };

    private static string? UnknownWord(ParseResult parsed, string name)
    {
        Command command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [[not '-', ..] word, ..])
        {
            string[] known = [.. command.Subcommands.Select(child => child.Name)];
            return $"{Spelling.Quote(word)} is not one of {string.Join(", ", known)}.{Spelling.DidYouMean(word, known)}";
        }

        if (!command.TreatUnmatchedTokensAsErrors)
        {
            return null;
        }

        // The parser takes an unknown option for a positional argument, where one is still wanted.
        IEnumerable<string> positional = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens).Select(token => token.Value);
        if (positional.Concat(parsed.UnmatchedTokens).FirstOrDefault(token => token is ['-', '-' or (>= 'a' and <= 'z'), ..] or ['–' or '—', ..]) is { } option)
        {
            string spelt = option.Split('=')[0];
            return command.Options.Any(known => known.Name == spelt)
                ? $"{spelt} must come after '{name}'."
                : $"'{name}' has no option {Spelling.Quote(spelt)}.{Spelling.DidYouMean(spelt, command.Options.Select(known => known.Name))}";
        }

        return parsed.UnmatchedTokens is [var extra, ..]
            ? $"{Spelling.Quote(extra)} was not expected. " + (extra.Contains('=') ? "Each NAME=VALUE needs its own --set." : "A value that holds spaces needs quotes.")
            : null;
    }
}
