using MasterEq.Tests.Cli;

namespace MasterEq.Tests.Papers;

public class ExactPaperTests
{
    [Theory]
    [InlineData("noble-fagan", "fig3", "Neutral lifetime from n = 100", 16349.8, 0.05)]
    [InlineData("he", "fig2", "Eq A3 with B1 a tenth higher", 179.8807, 1e-4)]
    public void A_paper_passes_its_checks_and_its_error_is_set_right(string paper, string part, string check, double direct, double within)
    {
        using var folder = new TemporaryFolder();

        ToolRun run = ToolRun.Of(["reproduce", paper, "--only", part, "--out", folder.Root, "--json"]);

        Assert.True(run.At("passed").GetBoolean(), run.Error);
        Assert.Equal(
            direct, run.At("checks").EnumerateArray().Single(found => found.GetProperty("name").GetString() == check).GetProperty("ours").GetDouble(), within);
        Assert.True(File.Exists(folder[part + ".csv"]));
    }
}
