using System.Globalization;

namespace MasterEq.Tests.Cli;

public class CommunityCommandTests
{
    private const string Hierarchy = "community hierarchy --set Omega=5 --set eta=0.7 --set beta=0.9 --seed 4";
    private const string Lottery = "community lottery --set J=100 --set S=10 --set sigma=0.01 --set cycles=40 --seed 4";
    private const string Traits = "community traits --set J=300 --set K=80 --set events=5000 --heterogeneity between --set continued=500 --seed 4";

    [Theory]
    [InlineData(Hierarchy)]
    [InlineData(Lottery)]
    [InlineData(Traits)]
    public void Threads_and_shards_change_nothing_and_the_censuses_give_the_means(string command)
    {
        using var folder = new TemporaryFolder();
        string whole = folder["whole.csv"], merged = folder["merged.csv"];
        var single = ToolRun.Of($"{command} --runs 6 --threads 1 --json --out \"{whole}\" --census \"{folder["census.csv"]}\" --plot \"{folder["plot.svg"]}\"");
        ToolRun.Of($"{command} --runs 6 --threads 2 --store \"{folder["store"]}\" --shard 1/2");
        ToolRun.Of($"{command} --runs 6 --threads 2 --store \"{folder["store"]}\" --shard 2/2");
        Assert.Equal(0, ToolRun.Of($"merge \"{folder["store"]}\" --out \"{merged}\"").Status);
        Assert.Equal(File.ReadAllText(whole), File.ReadAllText(merged));

        string[][] rows = [.. File.ReadLines(folder["census.csv"]).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(rows.Length / 6.0, single["richness.mean"], 1e-12);
        Assert.Equal(rows.Sum(row => int.Parse(row[2], CultureInfo.InvariantCulture)) / 6.0, single["individuals.mean"], 1e-9);
        Assert.Contains("<svg", File.ReadAllText(folder["plot.svg"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("community traits --set m=1.5", "m must be")]
    [InlineData("community traits --set rho=-1", "rho must be")]
    [InlineData("community traits --set thta=3", "'theta'")]
    [InlineData("community traits --set continued=10", "--heterogeneity")]
    [InlineData("community hierarchy --set mu=-0.1", "mu must be")]
    [InlineData("community hierarchy --set mu=2", "lambda - mu")]
    [InlineData("community hierarchy --set duration=5 --times 0,10", "past the end")]
    [InlineData("community hierarchy --set eta=0.9 --approximate", "beta = 1")]
    [InlineData("community lottery --set D=1.2", "D must be")]
    [InlineData("community lottery --set D=0.2 --set sigma=0.1", "not both")]
    [InlineData("community lottery --set J=10.5", "J must be")]
    [InlineData("community lottery --set J=10", "S = 100")]
    [InlineData("neutral sad --set m=2", "m must be")]
    [InlineData("neutral sad --set J=4 --set niches=5", "niches must be")]
    public void A_parameter_out_of_range_is_refused_by_name(string command, string words) => ToolRun.Of(command).AssertRefused(words);

    [Fact]
    public void The_trajectory_is_that_of_the_first_run()
    {
        using var folder = new TemporaryFolder();
        var run = ToolRun.Of($"{Hierarchy} --runs 1 --times 0:10:50 --json --trajectory \"{folder["species.csv"]}\"");
        double[][] rows = [.. File.ReadLines(folder["species.csv"]).Skip(1).Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))];
        Assert.Equal([0, 0, 0, 50], rows[0]);
        Assert.All(Enumerable.Range(0, 6), k => Assert.Equal(rows.Where(row => row[2] == 10 * k).Sum(row => row[3]), run[$"individuals_series.mean[{k}]"]));
        Assert.Equal(run["individuals_series.mean[5]"], run["individuals.mean"]);
    }

    [Fact]
    public void A_comparison_says_whose_differences_are_undefined() => Assert.Matches(
        @"Approximation: [\d.]+% of the communities have one species",
        ToolRun.Of("community hierarchy --set Omega=20 --set eta=0.8 --set beta=0.9 --set nu=0.1 --compare --runs 2 --seed 1").Output);

    [Fact]
    public void Undefined_differences_are_counted_and_explained()
    {
        var run = ToolRun.Of("community hierarchy --set Omega=20 --set eta=0.9 --set duration=50 --runs 50 --seed 1 --json");
        double fewerThanThree = Enumerable.Range(0, 3).Sum(species => run[$"richness_distribution[{species}]"]);
        Assert.Equal(50 * fewerThanThree, run["nd.runs"], 1e-9);
        Assert.Contains("three or more species", run.At("undefined_differences").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_neutral_simulation_stands_beside_the_exact_answer()
    {
        var run = ToolRun.Of("community hierarchy --set Omega=3 --set duration=100 --runs 300 --seed 1 --compare --json");
        Assert.Equal("exact", run.At("prediction.method").GetString());
        Assert.Equal(run["prediction.richness.mean"], run["richness.mean"], 4 * run["richness.se"]);
    }

    [Fact]
    public void Five_niches_emerge_at_the_size_of_Rael_et_al()
    {
        using var folder = new TemporaryFolder();
        var run = ToolRun.Of($"reproduce rael --only fig1 --format svg --json --out \"{folder.Root}\"");
        Assert.Equal(5, run["checks[0].ours"]);
        Assert.True(run.At("passed").GetBoolean());
    }
}
