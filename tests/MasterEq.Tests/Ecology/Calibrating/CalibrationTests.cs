using MasterEq.Ecology.Calibrating;
using MasterEq.Ecology.Local;

namespace MasterEq.Tests.Ecology.Calibrating;

public class CalibrationTests
{
    private static readonly CalibrationTarget BarroColorado = new(21058, 232, 4.275);

    // Al Hammal et al. (2015), from their Table 5 to a row of their Table 4.
    [Fact]
    public void It_recovers_a_published_row_for_an_even_pool()
    {
        var options = new CalibrationOptions { Pool = PoolKind.Even, Runs = 60, LeastM = 0.4 };
        CalibrationSolution found = Assert.Single(Calibration.Solve(new IntrinsicFitnessModel { K = 1 }, BarroColorado, options).Solutions);
        Assert.Equal(232, found.Diversity, 1.0);
        Assert.Equal(0.517, found.M, 0.025);
    }

    // And to a row of their Table 1.
    [Fact]
    public void It_recovers_a_published_row_for_a_log_series_pool()
    {
        var options = new CalibrationOptions { Runs = 60, LeastM = 0.4 };
        CalibrationSolution found = Assert.Single(Calibration.Solve(new PigolottiCenciniModel { C = 10 }, BarroColorado, options).Solutions);
        Assert.Equal(36.15, found.Diversity, 1.5);
        Assert.Equal(0.6, found.M, 0.15);
        Assert.InRange(found.M, found.MInterval.Lower, found.MInterval.Upper);
    }

    // Neutral HL gives Ewens's law at both ends of the curve, whose Shannon index is 2.88 here, and more even censuses between.
    [Theory]
    [InlineData(2.5, 0)]
    [InlineData(2.96, 2)]
    [InlineData(3.3, 0)]
    public void A_neutral_model_has_no_solution_or_two(double shannon, int solutions)
    {
        CalibrationResult result = Calibration.Solve(new HaegemanLoreauModel { Gamma = 0 }, new CalibrationTarget(300, 35, shannon), new CalibrationOptions { Runs = 200 });
        Assert.Equal(solutions, result.Solutions.Count);
        Assert.Equal(result.Solutions.OrderByDescending(solution => solution.M), result.Solutions);
    }

    [Theory]
    [InlineData(100, 1, 0)]
    [InlineData(100, 100, 4.6)]
    [InlineData(100, 10, 2.4)]
    public void Impossible_targets_are_refused(int individuals, double richness, double shannon) =>
        Assert.Throws<InputException>(() => new CalibrationTarget(individuals, richness, shannon));
}
