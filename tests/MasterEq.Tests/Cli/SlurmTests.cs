using System.Diagnostics;
using System.Runtime.Versioning;
using MasterEq.Cli.Frame;
using MasterEq.Cli.Slurm;

namespace MasterEq.Tests.Cli;

/// <summary>Against stand-ins for Slurm's programs; validation/slurm tries the real ones.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class SlurmTests : IDisposable
{
    private const string Awkward = "it's a \"$(name)\" `x` *;\\";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [UnixFact]
    public void Bash_reads_every_argument_back_as_it_was()
    {
        string[] arguments = [Awkward, "", "A == 0 && B == 0", "λ=1", "two\nlines\t'é'", "~", "#", "!x", "\u001b[0m"];

        Assert.Equal(string.Concat(arguments.Select(argument => argument + "|")), Bash("-c", "printf '%s|' " + Shell.Join(arguments)).Output);
    }

    [UnixFact]
    public void Shards_beyond_the_array_limit_go_in_more_arrays_and_merge_to_the_single_run()
    {
        string[] command = ["ode", folder.Write(Awkward + ".toml", "[species]\nx = 1\n[equations]\nx = '-x'\n"), "--times", "1", "--sweep", "x=1:1:4"];

        ToolRun run = Submit(["--shards", "3", "-p", "short", "--comment=two words", "--", .. command, "--out", Awkward + ".csv"]);

        Assert.True(run.Status == ExitStatus.Done, run.Error);
        string[][] calls = [.. Enumerable.Range(1, 3).Select(id => File.ReadAllLines(folder[$"call-{id}"]))];
        Assert.All(calls, call => Assert.Contains("-p|short|--comment=two words", string.Join('|', call), StringComparison.Ordinal));
        Assert.Equal(["--array=0-1", "--array=0-0", "--dependency=afterany:1:2"], [calls[0][^3], calls[1][^3], calls[2][^2]]);
        foreach ((string[] call, int task) in new[] { (calls[0], 0), (calls[0], 1), (calls[1], 0) })
        {
            Assert.Equal(0, Bash("-c", $"SLURM_ARRAY_TASK_ID={task} bash {Shell.Join(call[^2..])}").Status);
        }

        Assert.Equal(ToolRun.Of([.. command, "--out", folder["single.csv"]]).Output, Bash(calls[2][^1]).Output);
        Assert.Equal(File.ReadAllText(folder["single.csv"]), File.ReadAllText(folder[Awkward + ".csv"]));
    }

    [UnixFact]
    public void A_refused_job_cancels_those_before_it()
    {
        folder.Write("refuse-3", "");

        Submit(["--shards", "4", "--", "community", "lottery"]).AssertRefused("over quota", "cancelled");

        Assert.Equal("1 2\n", File.ReadAllText(folder["cancelled"]));
    }

    [Fact]
    public void A_dry_run_prints_the_scripts_and_makes_nothing()
    {
        ToolRun run = ToolRun.Of($"slurm --shards 1500 --max-array-size 1001 --dry-run --time=5 -- community lottery --seed 4 --store \"{folder["store"]}\"");

        Assert.All(["#!/usr/bin/env bash", "--seed 4", "/1500", "--array=0-1000", "--array=0-498", "--time=5"], words => Assert.Contains(words, run.Output, StringComparison.Ordinal));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData("--shards 2", "after --")]
    [InlineData("-- community lottery", "--shards")]
    [InlineData("--shards 2 --array=1-5 -- community lottery", "--array")]
    [InlineData("--shards 2 -- models", "cannot be sharded")]
    [InlineData("--shards 2 -- extinction logistic", "--sweep")]
    [InlineData("--shards 2 -- extinction absent.toml --sweep K=1,2", "absent.toml")]
    [InlineData("--shards 2 -- extinction logistic --sweep KK=1,2", "Did you mean 'K'?")]
    [InlineData("--shards 2 -- community lottery --set cycels=5", "Did you mean 'cycles'?")]
    public void A_bad_command_is_refused_before_it_is_queued(string line, string cause) => ToolRun.Of($"slurm --dry-run --max-array-size 9 {line}").AssertRefused(cause);

    private static ToolRun Bash(params string[] arguments) =>
        ToolProcess.Finish(Process.Start(new ProcessStartInfo("bash", arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!);

    private ToolRun Submit(string[] arguments)
    {
        Program("scontrol", "echo 'MaxArraySize            = 2'");
        Program("scancel", "echo \"$@\" > cancelled");
        Program("sbatch", """
            id=1; while [ -e call-$id ]; do id=$((id + 1)); done
            if [ -e refuse-$id ]; then echo 'sbatch: error: over quota' >&2; exit 1; fi
            printf '%s\n' "$@" > call-$id; echo "$id;cluster"
            """);
        return ToolProcess.Finish(ToolProcess.Start(["slurm", .. arguments], start =>
            (start.WorkingDirectory, start.Environment["PATH"]) = (folder.Root, folder.Root + Path.PathSeparator + start.Environment["PATH"])));
    }

    private void Program(string name, string body) => File.SetUnixFileMode(folder.Write(name, $"#!/bin/sh\n{body}\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
}
