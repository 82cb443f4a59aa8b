using MasterEq.Formats.Results;
using MasterEq.Papers;
using MasterEq.Plotting;

namespace MasterEq.Tests.Papers;

public class ReproductionTests
{
    private static readonly Paper Squares = new("squares", "Squares", [new("fig1", Draw), new("fig2a", Draw) { Covers = ["table1"] }, new("fig2b", Fail), new("fig10", Draw)]);

    [Theory]
    [InlineData("fig1", "fig1")]
    [InlineData("fig2", "fig2a fig2b")]
    [InlineData("table1", "fig2a")]
    public void A_name_chooses_its_parts(string name, string chosen) => Assert.Equal(chosen.Split(' '), Reproduction.Choose(Squares, [name]).Select(part => part.Name));

    [Fact]
    public void An_unknown_part_is_refused() => Assert.Contains("fig2a", Assert.Throws<InputException>(() => Reproduction.Choose(Squares, ["fig3"])).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_cut_is_printed_on_the_figure_and_a_failed_part_spares_the_rest(bool isPaperScale)
    {
        using var folder = new TemporaryFolder();

        var run = Reproduction.Run(Squares, Reproduction.Choose(Squares, ["fig2"]), new(isPaperScale, 1, new()));
        run.WriteExhibits(folder.Root, [".svg"]);

        Assert.Equal(!isPaperScale, File.ReadAllText(folder["squares.svg"]).Contains("Reduced scale: 3 points in place of 5.", StringComparison.Ordinal));
        Assert.StartsWith("square\n0\n1\n4\n", File.ReadAllText(folder["squares.csv"]), StringComparison.Ordinal);
        Assert.Equal([true, false], ReproductionReport.Of(run).ToTable().Cells("passed"));
        Assert.NotNull(ReproductionReport.Of(run).Shortfall);
    }

    private static PartResult Fail(PartContext context) => throw new AccuracyException("It did not converge.");

    private static PartResult Draw(PartContext context)
    {
        double[] squares = [.. context.Rows(context.Pick(3, 5), (i, _) => [i * i]).Select(row => row[0])];
        return new([new("squares", Table.FromColumns(("square", squares)), new(new Panel("x", "y", new Line(squares, squares))))], [Check.Near("2²", 4, squares[2], 0)])
        {
            Scale = "points",
            Cut = context.Pick("3 points in place of 5", null),
        };
    }
}
