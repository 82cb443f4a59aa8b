using System.Text.Json;

namespace MasterEq.Tests.Cli;

public class ExactCommandTests
{
    [Fact]
    public void A_time_beyond_doubles_is_null_beside_its_logarithm()
    {
        var run = ToolRun.Of("extinction logistic --set K=60900 --json");

        Assert.Equal(JsonValueKind.Null, run.At("mean_time").ValueKind);
        Assert.Equal(MasterEquation.Chains.LogisticTime(60900).Log10, run["log10_mean_time"], 1e-9);
    }

    [Fact]
    public void A_tolerance_out_of_reach_gives_the_answer_and_exit_1()
    {
        var run = ToolRun.Of("extinction logistic --set K=20 --tolerance 1e-17 --json");

        Assert.Equal(1, run.Status);
        Assert.Contains("error reached", run.Error, StringComparison.Ordinal);
        Assert.Equal(MasterEquation.Chains.LogisticTime(20).ToDouble(), run["mean_time"], 1e-8);
    }

    [Fact]
    public void The_curve_is_given_where_the_mean_time_is_past_a_limit()
    {
        var run = ToolRun.Of("extinction logistic --set K=1e12 --set N=1 --times 2 --json");

        Assert.Equal(JsonValueKind.Null, run.At("mean_time").ValueKind);
        Assert.Equal(MasterEquation.Chains.Kendall(1.5, 1, 2), run["extinct[0]"], 1e-10);
    }

    [Fact]
    public void Options_that_would_be_ignored_are_refused()
    {
        ToolRun.Of("evolve logistic --times 1 --when N==0").AssertRefused("--conditional");
        ToolRun.Of("extinction competition --all-starts").AssertRefused("one freely changing species");
    }
}
