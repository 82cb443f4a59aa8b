using System.Diagnostics;
using System.Text.RegularExpressions;
using MasterEq.Cli.Frame;

namespace MasterEq.Tests.Cli;

public sealed partial class StoreTests : IDisposable
{
    private const string Ensemble = "community lottery --set J=200 --set S=5 --set cycles=20 --runs 6";

    private readonly TemporaryFolder folder = new();

    private string Store => folder["the store"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Ensemble + " --seed 3")]
    [InlineData(Ensemble + " --seed 3 --sweep D=0.1,0.2")]
    [InlineData("extinction logistic --sweep K=10,20,20000 --sweep N=1,2")]
    [InlineData("ode logistic --times 0,1,2 --sweep K=log:10:1000:5")]
    [InlineData("equilibria logistic --sweep b=0.5:0.4:2")]
    [InlineData("simulate logistic --times 0:0.5:1 --runs 3000 --seed 3")]
    [InlineData("simulate logistic --set K=5 --extinction --runs 3000 --seed 3")]
    [InlineData("validate logistic --set K=5 --runs 2000 --seed 3")]
    [InlineData("neutral test CENSUS --runs 3 --seed 3")]
    [InlineData("power hl --set J=100 --set theta=5 --set m=0.1 --set gamma=0.5 --runs 4 --bootstrap 20 --seed 3")]
    public void Merged_shards_give_the_single_run_in_every_form(string line)
    {
        line = line.Replace("CENSUS", $"\"{folder.Write("census.csv", "40\n12\n7\n3\n1\n1\n")}\"", StringComparison.Ordinal);
        ToolRun single = ToolRun.Of($"{line} --threads 1 --json --out \"{folder["single.csv"]}\" --plot \"{folder["single.png"]}\"");
        Assert.True(single.Status == ExitStatus.Done, single.Error);
        Array.ForEach([3, 1, 2], shard => Assert.Equal(shard, Run(line, $"--shard {shard}/3 --json")["shard"]));

        ToolRun merged = Merge("--json", "--out", folder["merged.csv"], "--plot", folder["merged.png"]);

        Assert.Equal(Timeless(single), Timeless(merged));
        Assert.Equal(File.ReadAllBytes(folder["single.csv"]), File.ReadAllBytes(folder["merged.csv"]));
        Assert.Equal(File.ReadAllBytes(folder["single.png"]), File.ReadAllBytes(folder["merged.png"]));
        Assert.Equal(ToolRun.Of(line).Output, Merge().Output);
        Assert.True(Directory.GetFiles(Store).Count(path => new FileInfo(path).Length > 130) > 1, "The work was not shared out.");
    }

    [Fact]
    public void A_killed_process_resumes_with_its_own_seed_to_the_unbroken_result()
    {
        // On a busy machine the process may finish before it is killed; then a longer run is tried.
        for (int runs = 200; ; runs *= 2)
        {
            string line = Invariant($"community lottery --set J=2000 --set S=20 --set cycles=300 --runs {runs} --threads 1 --json");
            using Process process = ToolProcess.Start([.. line.Split(' '), "--store", Store]);
            while (!process.WaitForExit(2) && !(new FileInfo(ShardPath(1, 1)) is { Exists: true, Length: > 50_000 }))
            {
            }

            process.Kill();
            process.WaitForExit();
            if (Merge().Status == ExitStatus.Done)
            {
                Directory.Delete(Store, recursive: true);
                continue;
            }

            Merge().AssertRefused("Shard 1/1");
            ToolRun resumed = Run(line);

            Assert.Contains("Resuming from", resumed.Error, StringComparison.Ordinal);
            Assert.Equal(Timeless(ToolRun.Of($"{line} --seed {resumed.At("seed")}")), Timeless(resumed));
            return;
        }
    }

    [Fact]
    public void A_file_cut_anywhere_as_by_a_full_disk_resumes_to_the_same_result()
    {
        string whole = Timeless(Run(Ensemble, "--json"));
        byte[] bytes = File.ReadAllBytes(ShardPath(1, 1));
        foreach (int length in new[] { 0, 5, 40, 69, 71, bytes.Length / 2, bytes.Length - 40, bytes.Length - 1 })
        {
            File.WriteAllBytes(ShardPath(1, 1), bytes[..length]);

            Merge().AssertRefused("shard-1-of-1");
            Assert.Equal(whole, Timeless(Run(Ensemble, "--json")));
            Assert.Equal(whole, Timeless(Merge("--json")));
        }
    }

    [Fact]
    public void Missing_damaged_repeated_and_foreign_shards_are_each_named()
    {
        Array.ForEach([1, 2, 3, 5], shard => Run(Ensemble, $"--seed 1 --shard {shard}/5"));
        ToolRun.Of($"{Ensemble} --seed 2 --shard 5/5 --store \"{folder["other"]}\"");
        byte[] second = File.ReadAllBytes(ShardPath(2, 5));
        second[second.Length / 2] ^= 1;
        File.WriteAllBytes(ShardPath(2, 5), second);
        File.Copy(ShardPath(3, 5), Path.Join(Store, "copy.units"));
        File.Copy(folder["other/shard-5-of-5.units"], ShardPath(5, 5), overwrite: true);

        Merge().AssertRefused("Shard 2/5 ('shard-2-of-5.units') is damaged", "Shard 3/5 is repeated", "Shard 4/5 ('shard-4-of-5.units') is missing", "'shard-5-of-5.units' is foreign");
        Run(Ensemble, "--shard 5/5").AssertRefused("foreign");

        File.Delete(Path.Join(Store, "copy.units"));
        File.Delete(ShardPath(5, 5));
        Array.ForEach([2, 4, 5], shard => Run(Ensemble, $"--shard {shard}/5"));
        Assert.Equal(Timeless(ToolRun.Of($"{Ensemble} --seed 1 --json")), Timeless(Merge("--json")));
    }

    [Theory]
    [InlineData("--seed 2", "its seed is 1")]
    [InlineData("--set D=0.3", "it was made by")]
    [InlineData("--shard 1/2", "without --shard")]
    public void A_store_refuses_another_run(string change, string cause)
    {
        Run(Ensemble, "--seed 1");

        Run(Ensemble, change).AssertRefused("another run", cause);
    }

    [Theory]
    [InlineData("extinction logistic --sweep K=10,2000", "--max-states 300", "--max-states 1e6")]
    [InlineData("simulate logistic --times 5 --runs 100 --seed 1 --sweep K=5,5000", "--max-events 1000", "--max-events 1e6")]
    public void A_raised_limit_finishes_the_stored_run(string line, string low, string high)
    {
        string whole = Timeless(ToolRun.Of($"{line} {high} --json"));
        Assert.NotEqual(ExitStatus.Done, Run(line, low).Status);
        Assert.Equal(whole, Timeless(Merge(["--json", .. high.Split(' ')])));

        ToolRun resumed = Run(line, $"{high} --json");

        Assert.Contains("Resuming from", resumed.Error, StringComparison.Ordinal);
        Assert.Equal(whole, Timeless(resumed));
        Assert.Equal(whole, Timeless(Merge("--json")));
    }

    [Theory]
    [InlineData("simulate logistic --set K=5 --extinction --runs 100", "--max-time 1")]
    [InlineData("validate logistic --set K=5 --runs 200 --seed 1", "--max-states 1000")]
    public void A_limit_that_changes_the_result_makes_another_run(string line, string limit)
    {
        Run(line);

        Run(line, limit).AssertRefused("another run");
    }

    [Fact]
    public void A_refused_run_leaves_the_folder_to_the_corrected_one()
    {
        Run(Ensemble, "--set D=-1").AssertRefused("D");

        Assert.Equal(ExitStatus.Done, Run(Ensemble, "--set D=0.1").Status);
    }

    [Fact]
    public void Merge_takes_no_option_that_would_change_the_result()
    {
        Run(Ensemble);

        Merge("--set", "D=0.3").AssertRefused("only options for output");
        Merge("--seed", "4").AssertRefused("only options for output");
        Assert.Equal(ExitStatus.Done, Merge("--census", folder["census.csv"]).Status);
        Assert.StartsWith("run,species,count", File.ReadAllText(folder["census.csv"]), StringComparison.Ordinal);
    }

    [Fact]
    public void The_store_keeps_the_model_and_notices_when_either_copy_changes()
    {
        const string Model = "[parameters]\nk = 1\n[species]\nx = 3\n[equations]\nx = '-k * x'\n";
        string line = $"ode \"{folder.Write("m.toml", Model)}\" --times 1 --sweep k=1,2";
        Run(line);

        folder.Write("m.toml", Model.Replace('3', '4'));
        Run(line).AssertRefused("m.toml' has changed");
        File.Delete(folder["m.toml"]);
        Assert.Equal(3 * Math.Exp(-2), Merge("--json")["sweep[1].value.x[0]"], 1e-6);
        File.AppendAllText(Path.Join(Store, "run", "input-1.toml"), "\n");
        Merge().AssertRefused("input-1.toml", "damaged");
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "store format 2")]
    [InlineData("J=200", "J=300", "damaged")]
    [InlineData("{", "", "damaged")]
    public void An_altered_description_is_refused(string old, string altered, string cause)
    {
        Run(Ensemble);
        string path = Path.Join(Store, "run", "description.json");
        File.WriteAllText(path, File.ReadAllText(path).Replace(old, altered, StringComparison.Ordinal));

        Merge().AssertRefused("description.json", cause);
    }

    [Fact]
    public void Shards_that_start_together_without_a_seed_agree_on_one()
    {
        var runs = new ToolRun[6];

        Parallel.For(0, runs.Length, i => runs[i] = Run(Ensemble, $"--shard {i + 1}/6 --json"));

        Assert.All(runs, run => Assert.Equal(Merge("--json")["seed"], run["seed"]));
    }

    private static string Timeless(ToolRun run) => Seconds().Replace(run.Json.GetRawText(), "");

    [GeneratedRegex("\"seconds\":[^,]*")]
    private static partial Regex Seconds();

    private string ShardPath(int index, int count) => Path.Join(Store, $"shard-{index}-of-{count}.units");

    private ToolRun Run(string line, string more = "") => ToolRun.Of($"{line} {more} --store \"{Store}\"");

    private ToolRun Merge(params string[] options) => ToolRun.Of(["merge", Store, .. options]);
}
