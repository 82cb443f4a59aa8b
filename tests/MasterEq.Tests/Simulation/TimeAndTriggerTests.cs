using MasterEq.Models;
using MasterEq.Simulation;
using static MasterEq.Tests.Simulation.SimulationModels;

namespace MasterEq.Tests.Simulation;

public class TimeAndTriggerTests
{
    [Theory]
    [InlineData("t * exp(-t)", 1)]
    [InlineData("if(t >= 61.3 && t < 61.31, 800, 0)", 8)]
    [InlineData("100 * exp(-((t - 50) / 0.01)^2)", 1.7724538509055159)]
    [InlineData("if(t - floor(t) < 0.001, 30, 0)", 3)]
    [InlineData("0.1 * (1 + cos(pi * t))", 10)]
    [InlineData("1 / (2 * sqrt(t + 1e-12))", 10)]
    public void Arrivals_follow_the_integral_of_their_rate(string rate, double integral)
    {
        const int Runs = 3000;
        SimulatedEnsemble ensemble = Arrivals(rate).Run(Runs, 30, 100);
        AssertMean(integral, integral, Runs, ensemble.Mean("N")[1]);
        Assert.Equal(ensemble.Mean("N")[1], (double)ensemble.Events / Runs);
    }

    [Fact]
    public void Seasonal_deaths_thin_a_population_binomially()
    {
        double survival = Math.Exp(-(2 + 1 - Math.Cos(2)) / 2);
        AssertMean(500 * survival, 500 * survival * (1 - survival), 4000, BirthDeath("0", "N * (1 + sin(t)) / 2", 500).Run(4000, 2).Mean("N")[0]);
    }

    [Fact]
    public void A_discrete_step_uses_the_rates_at_its_start()
    {
        Assert.Equal([0, 1, 2, 2], Arrivals("t == 3 || t == 4").DiscreteTime().Run(5, 3, 4, 5, 9).Mean("N"));
        AssertMean(5.5, 1.65, 10_000, Arrivals("t / 10").DiscreteTime().Run(10_000, 11).Mean("N")[0]);
    }

    [Fact]
    public void A_delegate_that_uses_time_needs_a_true_bound()
    {
        Model model = new ModelBuilder().Species("N", 0).Event("arrival", (_, _, t) => t, usesTime: true, ("N", 1)).Build();
        SimulatedEnsemble Run(RateFunction? bound) => Simulator.Ensemble(model, [4], new() { Runs = 4000, TotalRateBound = bound });

        AssertMean(8, 8, 4000, Run((_, _, _) => 4).Mean("N")[0]);
        Assert.Contains("TotalRateBound", Assert.Throws<InputException>(() => Run(null)).Message, StringComparison.Ordinal);
        Assert.Contains("above", Assert.Throws<InputException>(() => Run((_, _, _) => 2)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_sample_at_the_time_of_a_trigger_sees_its_effect(bool isDiscrete)
    {
        ModelBuilder model = Arrivals("0.5").Trigger("harvest", "t >= 25", ("N", "0"));
        SimulatedEnsemble ensemble = (isDiscrete ? model.DiscreteTime() : model).Run(5000, 24, 25, 27);
        AssertMean(12, 12, 5000, ensemble.Mean("N")[0]);
        Assert.Equal(0, ensemble.Mean("N")[1]);
        AssertMean(1, 1, 5000, ensemble.Mean("N")[2]);
    }

    [Fact]
    public void A_trigger_on_a_state_fires_again_and_again()
    {
        SimulatedEnsemble ensemble = Arrivals("1").Trigger("reset", "N > 3", ("N", "0")).Run(8000, 50);
        Assert.Equal([0, 1, 2, 3], ensemble.Histogram("N", 0).Values);
        AssertMean(1.5, 1.25, 8000, ensemble.Mean("N")[0]);
    }

    [Fact]
    public void A_condition_on_time_and_state_together_is_met_on_time()
    {
        Model model = Arrivals("0", 3).Trigger("double", "t > N * N", ("N", "2 * N")).Build();
        Assert.Equal([0, 9, 36, 144], Simulator.Trajectory(model, 200).Times, (a, b) => Math.Abs(a - b) < 1e-11);
    }

    [Fact]
    public void A_trigger_may_change_a_real_quantity_and_the_rate_follows()
    {
        ModelBuilder model = Arrivals("k").Species("k", 0.25).Trigger("switch", "sin(pi * t) < 0", ("k", "k + 0.5"));
        AssertMean(0.25 + (2 * 0.75) + 1.25, 3, 5000, model.Run(5000, 4).Mean("N")[0]);
    }

    [Theory]
    [InlineData("N - 5", "below zero")]
    [InlineData("0 / 0", "not a finite number")]
    public void A_bad_new_value_is_named(string value, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => Arrivals("0").Trigger("harvest", "t >= 1", ("N", value)).Run(1, 2)).Message, StringComparison.Ordinal);

    [Fact]
    public void Triggers_that_set_each_other_off_are_refused() =>
        Assert.Throws<InputException>(() => Arrivals("0").Trigger("up", "N == 0", ("N", "1")).Trigger("down", "N == 1", ("N", "0")).Run(1, 1));
}
