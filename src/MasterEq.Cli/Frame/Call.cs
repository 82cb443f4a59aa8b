using System.CommandLine;
using System.CommandLine.Parsing;
using MasterEq.Formats.Stores;

namespace MasterEq.Cli.Frame;

/// <summary>A name given a value by --set or by a point of a sweep.</summary>
internal sealed record Setting(string Name, double Value)
{
    public static Setting Parse(string text)
    {
        (string name, string value) = Split(text, "--set", "NAME=VALUE, such as K=100");
        return new(name, TypedNumber.Parse(value, $"--set {name}"));
    }

    public static (string Name, string Value) Split(string text, string option, string form) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, [_, ..] value]
            ? (name, value)
            : throw new InputException($"{option} {Spelling.Quote(text)}: write {form}.");
}

/// <summary>One run of a command: what the user typed, and where to answer. Safe to read on several threads.</summary>
internal sealed record Call(IReadOnlyList<string> Arguments, ParseResult Parsed, Terminal Terminal, CancellationToken Cancellation)
{
    public const double DefaultTolerance = 1e-10;

    /// <summary>--set, in order.</summary>
    public IReadOnlyList<Setting> Settings { get; init; } = [];

    /// <summary>--times: finite, from 0 up and ascending.</summary>
    public double[]? Times { get; init; }

    public string? When { get; init; }

    public double Tolerance { get; init; } = DefaultTolerance;

    public int? Runs { get; init; }

    /// <summary>--seed, or the store's, or a fresh one.</summary>
    public long Seed { get; init; }

    public long MaxFileBytes { get; init; }

    /// <summary>Whether a single result's figure may be drawn, for commands that must keep more to draw it. It must not change the report.</summary>
    public bool WantsPlot { get; init; }

    /// <summary>Whether the table may be written, for commands whose table is too large to keep without need.</summary>
    public bool WantsTable { get; init; }

    /// <summary>The first point of the sweep, on which a misspelt name shows before any work is stored or queued.</summary>
    public IReadOnlyList<Setting> FirstPoint { get; init; } = [];

    public bool IsSweep => FirstPoint.Count > 0;

    /// <summary>The time that the stored units cost in earlier processes.</summary>
    public TimeSpent Earlier { get; init; }

    /// <summary>Another command line, answered in the same place.</summary>
    public Call For(IReadOnlyList<string> arguments) => new(arguments, Tool.Parse(arguments), Terminal, Cancellation);

    /// <summary>Whether the user typed an option.</summary>
    public bool Has(string option) => Parsed.CommandResult.Children.OfType<OptionResult>().Any(result => !result.Implicit && result.Option.Name == option);

    /// <summary>--times, for a command that cannot do without.</summary>
    public double[] RequireTimes() => Times ?? throw new InputException($"{Parsed.CommandResult.Command.Name} needs --times GRID, such as --times 0:1:100.");

    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => Parsed.GetValue(argument);
}
