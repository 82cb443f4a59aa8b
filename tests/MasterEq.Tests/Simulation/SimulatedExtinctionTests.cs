using MasterEq.Simulation;
using MasterEq.Tests.Cli;
using static MasterEq.Tests.Simulation.SimulationModels;

namespace MasterEq.Tests.Simulation;

public class SimulatedExtinctionTests
{
    private const int Runs = 20_000;

    [Fact]
    public void Pure_death_takes_a_harmonic_sum()
    {
        SimulatedExtinction sample = Simulator.Extinctions(BirthDeath("0", "N", 3).Build(), new() { Runs = Runs });
        AssertMean(11 / 6.0, 49 / 36.0, Runs, sample.Mean);
        Assert.Equal((0, 3L * Runs), (sample.Censored, sample.Events));
        AssertMean(Math.Pow(1 - Math.Exp(-1), 3), 0.19, Runs, sample.ExtinctBy(1));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1e-7)]
    [InlineData(1e-18)]
    public void Idle_steps_count(double chance)
    {
        SimulatedExtinction sample = Simulator.Extinctions(BirthDeath("0", Invariant($"{chance} * N"), 1).DiscreteTime().Build(), new() { Runs = Runs });
        AssertMean(1, 1 - chance, Runs, sample.Mean * chance);
        Assert.All(sample.Times, time => Assert.True(double.IsInteger(time) && time >= 1));
    }

    [Fact]
    public void Runs_that_escape_are_counted()
    {
        SimulatedExtinction sample = Simulator.Extinctions(BirthDeath("2 * N", "N", 1).Build(), new() { Runs = Runs, CensorWhen = "N >= 40" });
        AssertMean(0.5, 0.25, Runs, (double)sample.Censored / Runs);
        AssertMean(Math.Log(2), 0.7, Runs / 2, sample.Mean);
        Assert.Equal(0, sample.Absorbed);
    }

    [Fact]
    public void Runs_that_come_to_rest_elsewhere_are_absorbed()
    {
        SimulatedExtinction sample = Simulator.Extinctions(BirthDeath("N * (10 - N)", "N * (10 - N)", 3).Build(), new() { Runs = Runs });
        AssertMean(0.3, 0.21, Runs, (double)sample.Absorbed / Runs);
        Assert.Equal(sample.Absorbed, sample.Censored);
    }

    [Fact]
    public void A_hazard_that_fades_leaves_survivors()
    {
        SimulatedExtinction sample = Simulator.Extinctions(BirthDeath("0", "N * exp(-t)", 1).Build(), new() { Runs = 2000 });
        AssertMean(Math.Exp(-1), 0.24, 2000, sample.Censored / 2000.0);
    }

    [Fact]
    public void A_time_limit_censors()
    {
        SimulatedExtinction sample = Simulator.Extinctions(BirthDeath("0", "N", 1).Build(), new() { Runs = Runs, MaxTime = 1 });
        AssertMean(Math.Exp(-1), 0.24, Runs, (double)sample.Censored / Runs);
        Assert.Equal(sample.Censored, sample.Times.Count(time => time == 1));
    }

    [Fact]
    public void A_start_that_meets_the_condition_has_time_zero() =>
        Assert.Equal([0, 0], Simulator.Extinctions(Arrivals("1").Build(), new() { Runs = 2 }).Times);

    [Fact]
    public void The_command_warns_of_runs_cut_short_and_refuses_idle_options()
    {
        ToolRun run = ToolRun.Of("simulate logistic --set K=15 --extinction --max-time 20 --runs 200 --seed 1 --json");
        Assert.InRange(run["censored"], 1, 199);
        Assert.Contains("cut short", run.Error, StringComparison.Ordinal);
        ToolRun.Of("simulate logistic").AssertRefused("--times");
        ToolRun.Of("simulate logistic --times 1 --max-time 2").AssertRefused("--extinction");
    }
}
