using MasterEq.Cli.Frame;

namespace MasterEq.Tests.Cli;

/// <summary>
/// Format1 holds a store for each kind of unit, made by the command in its description. Users have such stores, so every
/// later release must merge them: change the readers, never these files.
/// </summary>
public class StoreFormatTests
{
    // Pure death from 3 at rate 1: the mean time is 1 + 1/2 + 1/3, and the mean at t = 1 is 3/e. Random results get five standard errors.
    [Theory]
    [InlineData("sweep", "sweep[1].mean_time", 11.0 / 6, 1e-12)]
    [InlineData("ensemble", "mean.N[0]", 3 / Math.E, 0.42)]
    [InlineData("extinctions", "mean_time", 11.0 / 6, 0.59)]
    [InlineData("community", "individuals.mean", 50, 0)]
    [InlineData("bootstrap", "p_value", 0.5, 0.499)]
    [InlineData("power", "power", 0, 0.5)]
    public void A_format_1_store_still_merges(string name, string key, double expected, double within)
    {
        ToolRun run = ToolRun.Of(["merge", Path.Join(ToolRun.Root, "tests", "MasterEq.Tests", "Cli", "Format1", name), "--json"]);

        Assert.True(run.Status == ExitStatus.Done, run.Error);
        Assert.Equal(expected, run[key], within);
    }
}
