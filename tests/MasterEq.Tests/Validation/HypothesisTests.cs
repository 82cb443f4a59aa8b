using MasterEq.Numerics;
using MasterEq.Simulation;
using MasterEq.Validation;
using MathNet.Numerics.Distributions;

namespace MasterEq.Tests.Validation;

public class HypothesisTests
{
    [Fact]
    public void On_one_point_the_curve_test_is_the_binomial_s_two_tails() =>
        Assert.Equal(Binomial.CDF(0.3, 100, 21) + 1 - Binomial.CDF(0.3, 100, 38), KolmogorovSmirnov.PValue(0.09, [0.3], 100), 1e-10);

    [Fact]
    public void On_a_fine_grid_the_curve_test_has_Kolmogorov_s_distribution()
    {
        // 1.358 is the 5% point; a grid of m points lowers the statistic by 0.5826 / √m (Siegmund).
        double[] grid = [.. Enumerable.Range(1, 400).Select(k => k / 400.0)];
        Assert.Equal(0.05, KolmogorovSmirnov.PValue((1.358 - (0.5826 / 20)) / 100, grid, 10_000), 0.002);
        Assert.Equal(0.05, KolmogorovSmirnov.PValue((1.358 - (0.5826 / 20)) / 1e4, grid, 100_000_000), 0.002);
    }

    [Fact]
    public void The_curve_test_is_exact_for_few_steps_and_a_curve_that_stops_short()
    {
        const int Runs = 12;
        double outside = 0;
        for (int first = 0; first <= Runs; first++)
        {
            for (int second = 0; first + second <= Runs; second++)
            {
                bool leaves = Math.Abs(first - (0.2 * Runs)) >= 2.9 || Math.Abs(first + second - (0.45 * Runs)) >= 2.9;
                outside += leaves ? Binomial.PMF(0.2, Runs, first) * Binomial.PMF(0.25 / 0.8, Runs - first, second) : 0;
            }
        }

        Assert.Equal(outside, KolmogorovSmirnov.PValue(2.9 / Runs, [0, 0.2, 0.2, 0.45], Runs), 1e-12);
    }

    [Fact]
    public void The_test_of_counts_rejects_a_true_distribution_at_its_level()
    {
        double[] exact = [.. Enumerable.Range(0, 40).Select(count => Poisson.PMF(6, count))];
        var random = new Xoshiro256(1, 0);
        int rejected = Enumerable.Range(0, 1000).Count(_ => Hypothesis.OfCounts(Histogram.Of([.. Enumerable.Range(0, 1000).Select(_ => (double)random.NextPoisson(6))]), exact).PValue < 0.1);
        Assert.InRange(rejected, 65, 135);
    }

    [Fact]
    public void Counts_that_cannot_occur_fail() => Assert.True(Hypothesis.OfCounts(Histogram.Of([0, 0, 1, 1, 2, 2]), [0.5, 0, 0.5]).PValue < 1e-12);

    [Fact]
    public void A_mean_that_hangs_on_rare_runs_is_not_tested()
    {
        Assert.Null(Hypothesis.OfMean(0.0003, 10_000, 0.0001, 0.01, [new(0, 0.9999), new(1, 0.0001)]));
        Assert.Equal(0.0455003, Hypothesis.OfMean(0.51, 10_000, 0.5, 0.5, [new(0, 0.5), new(1, 0.5)])!.PValue, 1e-7);
    }
}
