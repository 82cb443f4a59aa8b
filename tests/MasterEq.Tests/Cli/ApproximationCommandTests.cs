namespace MasterEq.Tests.Cli;

public class ApproximationCommandTests
{
    [Theory]
    [InlineData("ode logistic --times 0:0.1:0.7 --set b=1.5 --set d=1 --set K=100 --set N=100", "value.N[7]", 100)]
    [InlineData("equilibria sis --set R0=4 --set N=100", "equilibria[1].state.I", 75)]
    [InlineData("equilibria sis --set N=100 --sweep R0=0.5,2", "sweep[1].equilibria[1].state.I", 50)]
    [InlineData("lna sis --set R0=2 --set N=100", "covariance[0][0]", 50)]
    [InlineData("wkb sis --set R0=2 --set N=100", "action", 19.314718055994531)]
    [InlineData("establishment sis --set R0=4 --invader I", "wkb", 0.75)]
    public void Each_command_gives_its_keys_and_a_figure(string line, string key, double expected)
    {
        using var folder = new TemporaryFolder();
        string figure = folder["figure.svg"];
        Assert.Equal(expected, ToolRun.Of($"{line} --json --plot {figure}")[key], 1e-8);
        Assert.True(new FileInfo(figure).Length > 1000);
    }

    [Fact]
    public void The_page_of_a_sweep_holds_the_model()
    {
        using var folder = new TemporaryFolder();
        Assert.Equal(0, ToolRun.Of($"validate logistic --set b=1.25 --sweep K=4,6 --runs 200 --seed 1 --report {folder["page.html"]}").Status);
        Assert.Contains("b = 1.25", File.ReadAllText(folder["page.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void The_limit_on_breaks_in_time_can_be_set()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["stairs.toml"], "[species]\n\"N[i]\" = 0\n[indices]\ni = 2\n[events.\"in[i]\"]\nchange = { \"N[i]\" = 1 }\nrate = \"floor(t)\"");
        ToolRun.Of($"ode {folder["stairs.toml"]} --times 10 --max-breaks 5").AssertRefused("--max-breaks");
        ToolRun.Of($"evolve {folder["stairs.toml"]} --times 10 --max-breaks 5").AssertRefused("--max-breaks");
        Assert.Equal(45, ToolRun.Of($"ode {folder["stairs.toml"]} --times 10 --max-breaks 20 --json").At("value").GetProperty("N[2]")[0].GetDouble(), 1e-9);
    }

    [Theory]
    [InlineData("ode logistic --times 1 --rtol 1e-20", "1e-14")]
    [InlineData("ode logistic --times 100 --max-steps 3", "--max-steps")]
    [InlineData("ode logistic --times 1,2,3 --max-results 2", "--max-results")]
    [InlineData("simulate logistic --times 1,2,3 --max-results 2", "--max-results")]
    [InlineData("lna lotka-volterra --set S=5 --max-species 4", "--max-species")]
    [InlineData("wkb lotka-volterra --set S=11", "--max-dimensions")]
    [InlineData("establishment sis --invader i", "'I'")]
    public void Bad_options_are_refused(string line, string words) => ToolRun.Of(line).AssertRefused(words);
}
