using System.CommandLine;
using System.CommandLine.Parsing;
using MasterEq.Formats.Results;
using MasterEq.Formats.Stores;

namespace MasterEq.Cli.Frame;

// The command line taken apart again: what settles the result, and what only says where it goes.
internal abstract partial class AnalysisCommand
{
    private readonly HashSet<Option> outputOptions = [];

    public bool CanStore => store is not null;

    /// <summary>The options that only limit the work, and so may be raised on resuming or merging.</summary>
    public string[] LimitOptions =>
    [
        .. Options.Where(option => option.Name.StartsWith(RunDescription.LimitPrefix, StringComparison.Ordinal) && !Shaping.Contains(option)).Select(option => option.Name),
    ];

    /// <summary>Options that are named like limits, but change what is computed.</summary>
    protected virtual IEnumerable<Option> Shaping => [];

    /// <summary>The command with all that settles its result but the seed, its options in a fixed order.</summary>
    public string[] SettlingArguments(Call call) =>
    [
        .. Usage.Path(call.Parsed.CommandResult).Skip(1),
        .. Positional(call),
        .. Spell(call, option => !outputOptions.Contains(option) && option != threads && option != store && option != shard && option != seed),
    ];

    public string[] OutputArguments(Call call) => [.. Spell(call, outputOptions.Contains)];

    // "extinction logistic, K = 200"
    private static string Title(Call call) =>
        string.Join(' ', Usage.Path(call.Parsed.CommandResult).Skip(1).Concat(Positional(call).Select(Path.GetFileName)))
        + string.Concat(call.Settings.Select(setting => $", {setting.Name} = {Readable.Number(setting.Value, 10)}"));

    private static IEnumerable<string> Positional(Call call) =>
        call.Parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens).Select(token => token.Value);

    private static IEnumerable<string> Spell(Call call, Func<Option, bool> wanted) => call.Parsed.CommandResult.Children.OfType<OptionResult>()
        .Where(result => !result.Implicit && wanted(result.Option))
        .OrderBy(result => result.Option.Name, StringComparer.Ordinal)
        .SelectMany(result => result.Tokens is [] ? [result.Option.Name] : result.Tokens.SelectMany(token => new[] { result.Option.Name, token.Value }));
}
