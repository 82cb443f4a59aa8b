using MasterEq.MasterEquation;
using MasterEq.Models;
using static MasterEq.Tests.MasterEquation.Chains;

namespace MasterEq.Tests.MasterEquation;

public class EvolutionTests
{
    [Theory]
    [InlineData(20)]
    [InlineData(5000)]
    public void Immigration_and_death_stay_Poisson_from_first_to_last(double level)
    {
        double[] times = [0.3, 2, 1e3, 1e25];

        TimeCourse course = Evolution.Solve(BirthDeath(0, Invariant($"{level}"), "N").Build(), times);

        Assert.All(times.Index(), at => Near(level * (1 - Math.Exp(-at.Item)), course.Mean[0][at.Index]));
        Assert.All(times.Index(), at => Near(Math.Sqrt(level * (1 - Math.Exp(-at.Item))), course.StandardDeviation[0][at.Index], 1e-9));
    }

    [Fact]
    public void Fast_and_slow_species_are_both_resolved()
    {
        Model model = BirthDeath(0, "5000", "1000 * N").Species("B", 0).BirthDeath("B", "8e-6", "1e-6 * B").Build();
        double[] times = [1e-3, 10, 1e6, 3e6];

        TimeCourse course = Evolution.Solve(model, times);

        Assert.All(times.Index(), at => Assert.Equal(Math.Exp(-5 * (1 - Math.Exp(-1000 * at.Item))), course.Marginal[0][at.Index][0], 1e-10));
        Assert.All(times.Index(), at => Assert.Equal(Math.Exp(-8 * (1 - Math.Exp(-1e-6 * at.Item))), course.Marginal[1][at.Index][0], 1e-10));
    }

    [Fact]
    public void A_slowly_damped_oscillation_is_not_smoothed_away()
    {
        // A ring of 100 states, beside a fast switch that makes the system stiff: the position is Poisson, modulo 100.
        Model ring = new ModelBuilder().Species("N", 0).Species("S", 0).Event("on", "N < 99", ("N", 1)).Event("round", "N == 99", ("N", -99))
            .BirthDeath("S", "1e6 * (1 - S)", "1e6 * S").Build();

        IReadOnlyList<double> found = Evolution.Solve(ring, [1530]).Marginal[0][0];

        Assert.All([5, 30, 80], n => Assert.Equal(Enumerable.Range(0, 30).Sum(lap => MathNet.Numerics.Distributions.Poisson.PMF(1530, n + (100 * lap))), found[n], 1e-10));
    }

    [Fact]
    public void A_periodic_chain_keeps_its_parity()
    {
        Model urn = new ModelBuilder().DiscreteTime().Species("N", 10).BirthDeath("N", "(10 - N) / 10", "N / 10").Build();

        TimeCourse course = Evolution.Solve(urn, [1e6, 1e6 + 1]);

        Assert.Equal(0, course.Marginal[0][0][5]);
        Assert.Equal(252.0 / 512, course.Marginal[0][1][5], 1e-10);
    }

    [Fact]
    public void A_brief_pulse_is_not_stepped_over() =>
        Near(8, Evolution.Solve(new ModelBuilder().Species("N", 0).Event("stocking", "if(t >= 61.25 && t < 61.2578125, 1024, 0)", ("N", 1)).Build(), [100]).Mean[0][0]);

    [Fact]
    public void Seasons_move_the_mean_as_the_rate_equation_says() =>
        Near(5 * Math.Exp(1 - Math.Cos(1) - 0.1), Evolution.Solve(BirthDeath(5, "(1 + sin(t)) * N", "1.1 * N").Build(), [1]).Mean[0][0]);

    [Fact]
    public void Conditioning_works_long_after_survival_has_underflowed()
    {
        TimeCourse course = Evolution.Conditional(BirthDeath(1, "0.5 * N", "N").Build(), [2, 1e9]);

        Near(Math.Exp(-1) / (1 - Kendall(0.5, 1, 2)), course.Mean[0][0]);
        Near(2, course.Mean[0][1]);
    }

    [Fact]
    public void An_explosion_is_named() =>
        Assert.Contains("explode", Assert.Throws<AccuracyException>(() => Evolution.Solve(BirthDeath(3, "N^2", "N").Build(), [1])).Message, StringComparison.Ordinal);
}
