using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Formats.Stores;

namespace MasterEq.Cli.Commands;

/// <summary>Joins a store's shards by running the recorded command again, with every unit of work taken from the store.</summary>
internal sealed class MergeCommand : ToolCommand
{
    private readonly Argument<string> folder;
    private readonly Option<bool> json;
    private readonly Option<string?>[] passedOn;

    public MergeCommand()
        : base("merge", "Join the shards of a stored run, and give what the single run would")
    {
        folder = AddArgument("FOLDER", "The folder given to --store");
        json = AddFlag("--json", "Print one JSON object in place of the summary");
        passedOn =
        [
            AddText("--out", "FILE", "Write the result as tidy CSV or as JSON; for reproduce, the folder of figures and tables"),
            AddText("--plot", "FILE", "Draw the result as .svg, .png or .pdf"),
            AddText("--threads", "N", "The most threads to use [default: one for each processor]"),
        ];
        TreatUnmatchedTokensAsErrors = false;
        Examples = ["mastereq merge runs --json", "mastereq merge runs --out result.csv --plot result.png"];
    }

    public override string Remarks => "The stored command's own output options, such as --report, and its limits, such as --max-results, may follow FOLDER.";

    public override int Run(Call call)
    {
        using RunStore store = RunStore.OpenWhole(call.Get(folder)!);
        IEnumerable<string> outputs = passedOn.SelectMany(option => call.Get(option) is { } value ? new[] { option.Name, value } : []);
        IReadOnlyList<string> stored = store.Description.Arguments, further = call.Parsed.UnmatchedTokens;
        string[] limits = (Usage.CommandOf(call.For(stored).Parsed) as AnalysisCommand)?.LimitOptions ?? [];
        IEnumerable<string> kept = RunDescription.Without(stored, limits.Intersect(further.Select(token => token.Split('=')[0])));
        Call replay = call.For([.. kept, .. call.Get(json) ? [json.Name] : Array.Empty<string>(), .. outputs, .. further]);
        return Usage.CommandOf(replay.Parsed) is AnalysisCommand command
            && RunDescription.Without(command.SettlingArguments(replay), limits).SequenceEqual(RunDescription.Without(stored, limits))
            && !replay.Has("--seed") && !replay.Has("--store") && !replay.Has("--shard")
            ? command.Plan(replay, store.Description).Merge(store)
            : throw new InputException($"merge takes only options for output, and limits. The rest is settled by the store: 'mastereq {string.Join(' ', stored)}'.");
    }
}
