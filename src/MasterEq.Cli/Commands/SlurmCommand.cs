using System.CommandLine;
using System.Security.Cryptography;
using System.Text;
using MasterEq.Cli.Frame;
using MasterEq.Cli.Slurm;
using MasterEq.Formats.Results;
using MasterEq.Formats.Stores;

namespace MasterEq.Cli.Commands;

internal sealed class SlurmCommand : ToolCommand
{
    private readonly Option<int?> shards, atOnce, arraySize;
    private readonly Option<string?> store;
    private readonly Option<bool> dryRun, json;

    public SlurmCommand()
        : base("slurm", "Submit a command to Slurm as an array of shards and a merge that follows them")
    {
        shards = AddOption<int?>("--shards", "N", "The number of shards", text => (int)TypedNumber.Whole(text, "--shards", 1, Shard.MostShards));
        store = AddText("--store", "FOLDER", "Where shards, scripts and logs are kept [default: COMMAND's --store, or a folder named after COMMAND]");
        dryRun = AddFlag("--dry-run", "Print the scripts and the sbatch lines, and submit nothing");
        atOnce = AddCount("--at-once", "The most tasks of an array that run together");
        arraySize = AddCount("--max-array-size", "The most tasks in one array [default: the cluster's limit]");
        json = AddFlag("--json", "Print the jobs' ids as JSON");
        TreatUnmatchedTokensAsErrors = false;
        Examples =
        [
            "mastereq slurm --shards 50 --time=2:00:00 --cpus-per-task=4 -- power hl --set gamma=0.5 --runs 1000 --out power.csv",
            "mastereq slurm --shards 8 --dry-run -- extinction logistic --sweep K=100:100:2000 --plot times.png",
        ];
    }

    public override string Remarks => "In full: mastereq slurm --shards N [sbatch options] -- COMMAND…\nAny other option before -- goes to sbatch as it is.";

    public override int Run(Call call)
    {
        string[] words = [.. call.Arguments.SkipWhile(argument => argument != "--").Skip(1)];
        string[] sbatchOptions = [.. call.Parsed.UnmatchedTokens.SkipLast(words.Length)];
        int count = call.Get(shards) ?? throw new InputException("slurm needs --shards N.");
        Call inner = ReadCommand(call, words is ["mastereq", .. var rest] ? rest : words);
        var command = (AnalysisCommand)Usage.CommandOf(inner.Parsed);
        Analysis analysis = command.Plan(inner);
        analysis.CheckStorable();
        var job = new SlurmJob(Path.GetFullPath(analysis.Store!), count, sbatchOptions)
        {
            Work = [.. command.SettlingArguments(inner), .. inner.Has("--seed") ? ["--seed", Invariant($"{analysis.Call.Seed}")] : Array.Empty<string>()],
            Outputs = command.OutputArguments(inner),
            Threads = inner.Has("--threads") ? analysis.Threads : null,
            ArraySize = call.Get(arraySize) ?? SlurmTools.LargestArray(),
            AtOnce = call.Get(atOnce),
        };
        if (call.Get(dryRun))
        {
            return Answer(call, new() { { "store", job.Store }, { "script", job.DryRun() } }, job.DryRun());
        }

        SlurmTools.RequireSbatch();
        (analysis with { Shard = new(1, count) }).Register();
        (string[] arrays, string merge, int status) = job.Submit(call.Terminal);
        Answer(call, new() { { "store", job.Store }, { "arrays", arrays }, { "merge", merge } }, Readable.Lines(
            ("shards", Invariant($"{count}, in job {string.Join(", ", arrays)}")), ("merge", $"job {merge}"), ("store", job.Store), ("logs", job.Folder)));
        return status;
    }

    private int Answer(Call call, Fields fields, string text)
    {
        fields.Add("version", Tool.Version);
        return new Destination(call.Get(json), null, null, []).Deliver(new(new Report { Fields = fields, Summary = () => text }), call.Terminal);
    }

    // COMMAND, parsed and with a store. The default store is named after the command, so that submitting it again resumes.
    private Call ReadCommand(Call call, string[] words)
    {
        Call inner = words is [] ? throw new InputException("slurm needs a command after --, such as: -- simulate logistic --extinction --runs 1e6") : call.For(words);
        if (Usage.CommandOf(inner.Parsed) is not AnalysisCommand { CanStore: true })
        {
            throw new InputException($"'{inner.Parsed.CommandResult.Command.Name}' cannot be sharded. Ensembles, sweeps, bootstraps, power studies and reproduce can.");
        }

        if (inner.Has("--shard") || (inner.Has("--store") && call.Get(store) is not null))
        {
            throw new InputException(inner.Has("--shard") ? "Leave --shard out of the command: slurm gives each task its own." : "--store is given twice.");
        }

        string name = "mastereq-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', words))))[..8];
        return inner.Has("--store") ? inner : call.For([.. words, "--store", call.Get(store) ?? name]);
    }
}
