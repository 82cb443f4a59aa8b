namespace MasterEq.Tests.Cli;

public class NeutralityCommandTests
{
    // By exact rational arithmetic; the absent species do not count.
    [Fact]
    public void Fit_evaluates_at_a_point_and_says_what_it_read()
    {
        using var folder = new TemporaryFolder();
        string file = folder.Write("census.csv", "Species;Count\n" + string.Concat(new[] { 14, 0, 6, 6, 0, 3, 1, 1, 0, 1, 25, 2 }.Select((count, i) => $"sp{i};{count}\n")));
        var run = ToolRun.Of($"neutral fit {file} --at 4,0.3 --json");
        Assert.Equal(-11.5502191367631, run["log_likelihood"], 1e-10);
        Assert.Equal((59, 9), (run["individuals"], run["species"]));
        Assert.Equal("counts", run.At("input.layout").GetString());
        Assert.Contains("species in column 'Species', counts in column 'Count'", ToolRun.Of($"neutral fit {file}").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("neutral test CENSUS --runs")]
    [InlineData("power hl --set J=50 --set theta=3 --set m=0.1 --runs 2 --bootstrap")]
    public void A_bootstrap_too_small_for_its_level_is_warned_of(string line)
    {
        using var folder = new TemporaryFolder();
        line = line.Replace("CENSUS", folder.Write("census.txt", "9 4 2 1"), StringComparison.Ordinal);
        Assert.Contains("at least 19 samples", ToolRun.Of($"{line} 18 --seed 1").Error, StringComparison.Ordinal);
        Assert.DoesNotContain("samples", ToolRun.Of($"{line} 19 --seed 1").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Pooling_simulated_runs_is_warned_of()
    {
        using var folder = new TemporaryFolder();
        ToolRun.Of($"neutral sample --set J=50 --set theta=5 --set m=0.5 --runs 3 --seed 1 --out {folder["runs.csv"]}");
        Assert.Contains("3 runs were pooled", ToolRun.Of($"neutral fit {folder["runs.csv"]}").Error, StringComparison.Ordinal);
        var one = ToolRun.Of($"neutral fit {folder["runs.csv"]} --site 2 --json");
        Assert.Equal((50, ""), (one["individuals"], one.Error));
    }

    [Theory]
    [InlineData("7", "theta = 0")]
    [InlineData("1 1 1 1", "theta = inf")]
    [InlineData("900 30 1 1 1 1 1 1 1", "m = 1")]
    public void A_boundary_is_reported_tested_and_drawn(string counts, string boundary)
    {
        using var folder = new TemporaryFolder();
        var run = ToolRun.Of($"neutral test {folder.Write("census.txt", counts)} --runs 20 --seed 1 --json --plot {folder["fit.svg"]}");
        Assert.Equal((0, boundary), (run.Status, run.At("boundary").GetString()));
        Assert.Contains("<svg", File.ReadAllText(folder["fit.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Samples_can_be_read_back()
    {
        using var folder = new TemporaryFolder();
        var drawn = ToolRun.Of($"neutral sample --set J=500 --runs 3 --seed 2 --json --out {folder["samples.csv"]}");
        var read = ToolRun.Of($"neutral fit {folder["samples.csv"]} --site 2 --json");
        Assert.Equal((500, drawn["samples[1].shannon"]), (read["individuals"], read["shannon"]));
    }

    [Fact]
    public void A_sharded_power_sweep_is_the_single_run()
    {
        using var folder = new TemporaryFolder();
        const string Study = "power if --set J=100 --set ST=10 --sweep k=0,inf --runs 12 --bootstrap 40 --seed 3";
        Assert.All([1, 2], shard => Assert.Equal(0, ToolRun.Of($"{Study} --store {folder["store"]} --shard {shard}/2").Status));
        ToolRun whole = ToolRun.Of($"{Study} --json"), merged = ToolRun.Of($"merge {folder["store"]} --json --plot {folder["power.svg"]}");
        Assert.All(["sweep[0].power", "sweep[1].samples_drawn", "sweep[1].shannon.mean"], key => Assert.Equal(whole[key], merged[key]));
    }

    [Fact]
    public void A_stored_calibration_reads_back()
    {
        using var folder = new TemporaryFolder();
        var run = ToolRun.Of($"calibrate if --target 200,20,2 --pool even --set k=1 --set steps=20 --runs 50 --seed 1 --json --store {folder["store"]}");
        var merged = ToolRun.Of($"merge {folder["store"]} --json");
        Assert.Equal(run.At("solutions").GetRawText(), merged.At("solutions").GetRawText());
        Assert.InRange(run["solutions[0].ST"], 20, 23);
    }

    [Theory]
    [InlineData("community hl --set gamma=1.5", "gamma must be between 0 and 1")]
    [InlineData("community pc --set m=2", "m must be between 0 and 1")]
    [InlineData("community pc --set c=-1", "c must be")]
    [InlineData("community if --set ST=2.5", "ST must be a whole number")]
    [InlineData("power if --set ST=5 --set theta=5", "not both")]
    [InlineData("power hl --level 1", "level must be")]
    [InlineData("neutral sample --set J=1e9", "--max-individuals")]
    [InlineData("calibrate pc", "--target")]
    [InlineData("calibrate pc --target 100,10,2 --set m=0.1", "m cannot be set")]
    [InlineData("calibrate pc --target 100,10,3", "Shannon")]
    public void Bad_input_is_refused_by_name(string command, string words) => ToolRun.Of(command).AssertRefused(words);
}
