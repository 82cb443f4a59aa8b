using MasterEq.Ecology;
using MasterEq.Formats;

namespace MasterEq.Tests.Cli;

public class ModelFileCommandTests
{
    [Fact]
    public void Models_lists_every_built_in_model_and_prints_one_that_loads()
    {
        string list = ToolRun.Of("models").Output;

        Assert.All(BuiltInModels.Names, name => Assert.Contains(name, list));
        Assert.Equal(["A", "B"], ModelFile.Parse(ToolRun.Of("models niche-metacommunity").Output).Species);
        ToolRun.Of("models logistc").AssertRefused("Did you mean 'logistic'");
    }

    [Fact]
    public void Convert_goes_both_ways_and_never_over_its_input()
    {
        using var folder = new TemporaryFolder();

        Assert.Equal(0, ToolRun.Of(["convert", "lotka-volterra", folder["a b.xml"], "--set", "N[5]=7", "--set", "S=5"]).Status);
        Assert.Equal(0, ToolRun.Of(["convert", folder["a b.xml"], "--out", folder["é.toml"]]).Status);

        Assert.Equal([10, 10, 10, 10, 7], ModelFile.Load(folder["é.toml"]).InitialValues);
        ToolRun.Of(["convert", folder["é.toml"], folder["é.toml"]]).AssertRefused("the model itself");
        ToolRun.Of("convert logistic").AssertRefused("--to");
        Assert.Contains("no discrete time", ToolRun.Of("convert niche-moran --to sbml").Error);
    }

    [Fact]
    public void Niche_takes_a_matrix_or_a_model()
    {
        using var folder = new TemporaryFolder();

        ToolRun matrix = ToolRun.Of(["niche", folder.Write("a.csv", "1,0.72\n0.89,1\n"), "--json"]), model = ToolRun.Of("niche competition --set a12=0.72 --set a21=0.89 --json");

        Assert.All([matrix, model], run => Assert.Equal(1 - Math.Sqrt(0.72 * 0.89), run["niche_difference"], 1e-12));
        Assert.All([matrix, model], run => Assert.Equal(Math.Sqrt(0.89 / 0.72), run["fitness_difference"], 1e-12));
        Assert.Equal(0.72, model["sensitivity.A"], 1e-12);
        ToolRun.Of("niche lotka-volterra --set S=30 --max-terms 1000").AssertRefused("--max-terms");
    }
}
