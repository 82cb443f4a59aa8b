using MasterEq.Cli.Frame;
using MasterEq.Formats.Files;

namespace MasterEq.Cli.Slurm;

/// <summary>A sharded command as Slurm jobs: as many arrays as the cluster's limit asks for, and a merge after them.</summary>
internal sealed record SlurmJob(string Store, int Shards, IReadOnlyList<string> SbatchOptions)
{
    public IReadOnlyList<string> SbatchOptions { get; } = SbatchOptions.FirstOrDefault(option => option.Split('=')[0] is "--array" or "--wrap" or ['-', 'a', ..]) is { } ours
        ? throw new InputException($"{ours} cannot go to sbatch, because mastereq makes the arrays and the scripts. See --shards and --at-once.")
        : SbatchOptions;

    /// <summary>The arguments that every shard runs.</summary>
    public required IReadOnlyList<string> Work { get; init; }

    /// <summary>The output options, which go to the merge.</summary>
    public required IReadOnlyList<string> Outputs { get; init; }

    /// <summary>Threads for each task; null for the processors that Slurm gives it.</summary>
    public required int? Threads { get; init; }

    public required int ArraySize { get; init; }

    public required int? AtOnce { get; init; }

    /// <summary>Where the scripts and the logs go.</summary>
    public string Folder => Path.Join(Store, "slurm");

    private string ShardPath => Path.Join(Folder, "shard.sh");

    private string MergePath => Path.Join(Folder, "merge.sh");

    // An array's indices must stay under the limit too, so each starts at 0 and is told its first shard.
    private string ShardScript => Script([.. Work, "--store", Store], Invariant($" --shard \"$((${{1:-1}} + SLURM_ARRAY_TASK_ID))/{Shards}\""));

    private string MergeScript => Script(["merge", Store, .. Outputs], "");

    public string DryRun()
    {
        string[][] arrays = [.. ArrayCalls()];
        IEnumerable<string> calls = arrays.Append(MergeCall(arrays.Select((_, i) => Invariant($"ARRAY{i + 1}")))).Select(arguments => "sbatch " + Shell.Join(arguments));
        return $"# {ShardPath}\n{ShardScript}\n# {MergePath}\n{MergeScript}\n# Submitted by\n{string.Join('\n', calls)}";
    }

    /// <summary>Submits all the jobs, or none. The status is the merge's own under --wait, and otherwise 0.</summary>
    public (string[] Arrays, string Merge, int Status) Submit(Terminal terminal)
    {
        Directory.CreateDirectory(Folder);
        AtomicFile.WriteText(ShardPath, ShardScript);
        AtomicFile.WriteText(MergePath, MergeScript);
        List<string> ids = [];
        foreach (string[] arguments in ArrayCalls())
        {
            ids.Add(Sbatch(arguments, ids, terminal).Id);
        }

        (string merge, int status) = Sbatch(MergeCall(ids), ids, terminal);
        if (status != 0)
        {
            terminal.Tell(Invariant($"mastereq: The merge ended with status {status}. Its log is in '{Folder}'."));
        }

        return ([.. ids], merge, status);
    }

    private static (string Id, int Status) Sbatch(string[] arguments, List<string> submitted, Terminal terminal)
    {
        (int status, string output, string error) = SlurmTools.Run("sbatch", arguments);
        if (SlurmTools.JobId(output) is not { } id)
        {
            string undone = submitted is [] ? ""
                : $"\nJob {string.Join(", ", submitted)} was submitted before that, and " + (SlurmTools.Run("scancel", submitted).Status == 0 ? "has been cancelled." : "could not be cancelled.");
            throw new InputException($"sbatch submitted no job: {error} {output}".TrimEnd() + undone);
        }

        if (error.Length > 0)
        {
            terminal.Tell(error);
        }

        return (id, status);
    }

    // The program as it is running now: the installed tool, or dotnet with the assembly.
    private static string[] Program() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(SlurmJob).Assembly.Location]
        : [Environment.ProcessPath!];

    private string Script(IEnumerable<string> arguments, string tail) => $$"""
        #!/usr/bin/env bash
        set -eu
        cd {{Shell.Quote(Environment.CurrentDirectory)}}
        exec {{Shell.Join([.. Program(), .. arguments])}}{{tail}} --threads {{(Threads is null ? "\"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"" : Invariant($"{Threads}"))}}

        """;

    // The user's options stand between our defaults, which they may override, and what the jobs cannot do without.
    private string[] Call(string name, string log, IEnumerable<string> users, params string[] last) =>
        ["--parsable", $"--job-name={name}", $"--output={Path.Join(Folder.Replace("%", "%%", StringComparison.Ordinal), log)}", .. users, "--kill-on-invalid-dep=yes", .. last];

    private IEnumerable<string[]> ArrayCalls() => Enumerable.Range(1, Shards).Chunk(ArraySize).Select(shards => Call(
        "mastereq",
        "shard-%A_%a.log",
        SbatchOptions.Where(option => option is not ("--wait" or "-W")),
        Invariant($"--array=0-{shards.Length - 1}{(AtOnce is null ? "" : "%")}{AtOnce}"),
        ShardPath,
        Invariant($"{shards[0]}")));

    // After any end of the arrays, good or bad: the merge then names the shards that failed, and nothing stays pending.
    private string[] MergeCall(IEnumerable<string> arrays) => Call("mastereq-merge", "merge-%j.log", SbatchOptions, $"--dependency=afterany:{string.Join(':', arrays)}", MergePath);
}
