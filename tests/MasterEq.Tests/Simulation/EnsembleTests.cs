using MasterEq.Models;
using MasterEq.Simulation;
using MathNet.Numerics.Distributions;
using static MasterEq.Tests.Simulation.SimulationModels;

namespace MasterEq.Tests.Simulation;

public class EnsembleTests
{
    [Fact]
    public void Immigration_and_death_give_a_Poisson_distribution()
    {
        const int Runs = 100_000;
        SimulatedEnsemble ensemble = BirthDeath("10", "0.5 * N", 0).Run(Runs, 0, 2);
        double mean = 20 * (1 - Math.Exp(-1));
        Assert.Equal(0, ensemble.Mean("N")[0]);
        Assert.Equal(Math.Sqrt(mean), ensemble.StandardDeviation("N")[1], 0.04);
        AssertMean(40 - mean, 60, Runs, (double)ensemble.Events / Runs);
        Histogram histogram = ensemble.Histogram("N", 1);
        Assert.Equal(Runs, histogram.Runs.Sum());
        Assert.All(histogram.Values.Zip(histogram.Runs).Where(bin => bin.First is > 2 and < 25), bin =>
            AssertMean(Poisson.PMF(mean, (int)bin.First), Poisson.PMF(mean, (int)bin.First), Runs, (double)bin.Second / Runs));
    }

    [Fact]
    public void A_cap_turns_the_event_off()
    {
        // A Poisson distribution with mean 2, cut off at 2: weights 1, 2, 2.
        SimulatedEnsemble ensemble = BirthDeath("2", "N", 0).Cap("N", 2).Run(20_000, 20);
        Assert.Equal([0, 1, 2], ensemble.Histogram("N", 0).Values);
        AssertMean(1.2, 0.56, 20_000, ensemble.Mean("N")[0]);
    }

    [Fact]
    public void Discrete_time_gives_a_binomial_distribution()
    {
        SimulatedEnsemble ensemble = Arrivals("0.3").DiscreteTime().Run(20_000, 0, 1, 1.5, 40);
        Assert.Equal([0, 1], ensemble.Histogram("N", 1).Values);
        Assert.Equal(ensemble.Mean("N")[1], ensemble.Mean("N")[2]);
        AssertMean(12, 8.4, 20_000, ensemble.Mean("N")[3]);
        Assert.Equal(Math.Sqrt(8.4), ensemble.StandardDeviation("N")[3], 0.07);
        Assert.Equal([0, 7], Arrivals("1").DiscreteTime().Run(3, 0, 7).Mean("N"));
    }

    [Theory]
    [InlineData("N^1.5 + log(N) + log10(N) * sin(N) + cos(N) + tanh(N)")]
    [InlineData("exp(-N / 3) + exp(N) + sqrt(N) + exp(-800 * N) + 1 / exp(800 * N)")]
    [InlineData("N^1.5 * log(N)")]
    [InlineData("min(N, 2) + max(N, 7) + abs(1 - N) + floor(N / 2) * ceil(N / 2)")]
    [InlineData("if(N > 2 && N <= 3, 5, 1) + (N == 3 || N < 0) + !(N != 3) + if(N - 3, 9, 2)")]
    public void The_compiled_rate_is_the_interpreted_one(string rate)
    {
        // The same stream at rate 1 gives the wait in units of the mean.
        static double FirstWait(Model model) => Simulator.Extinctions(model, new() { Runs = 1, When = "N > 3" }).Mean;

        Model model = Arrivals(rate, 3).Build();
        var expected = new double[1];
        new EventRates(model).Evaluate([3], 0, expected);
        Assert.Equal(1, expected[0] * FirstWait(model) / FirstWait(Arrivals("1", 3).Build()), 1e-13);
    }

    [Theory]
    [InlineData("N * exp(-N / 40)", "N^1.1 / 3", false)]
    [InlineData("N * (1.2 + sin(t))", "N * (1 + N / 30)", false)]
    [InlineData("0.4 * N / (N + 1)", "N / (2 * N + 9)", true)]
    public void Threads_and_vector_widths_change_nothing(string birth, string death, bool isDiscrete)
    {
        ModelBuilder builder = BirthDeath(birth, death, 8).Output("root", "sqrt(N)").Trigger("restock", "N < 2", ("N", "5"));
        Model model = (isDiscrete ? builder.DiscreteTime() : builder).Build();
        double[] Result(int width, int threads)
        {
            SimulatedEnsemble ensemble = Simulator.Ensemble(model, [1, 5, 12], new() { Runs = 333, LaneWidth = width }, new() { Threads = threads });
            return [ensemble.Events, .. ensemble.Mean("root"), .. ensemble.StandardDeviation("N")];
        }

        Assert.Equal(Result(8, 1), Result(4, 2));
        Assert.Equal(Result(8, 1), Result(2, 3));
    }

    [Fact]
    public void A_trajectory_is_the_first_run_whatever_the_times()
    {
        Model model = BirthDeath("1.5 * N + 1", "N * (1 + N / 50)", 10).Build();
        Trajectory path = Simulator.Trajectory(model, 10, new() { Seed = 5 });
        SimulatedEnsemble ensemble = Simulator.Ensemble(model, [0.5, 3, 3, 10], new() { Runs = 1, Seed = 5 });
        IReadOnlyList<double> counts = path.Values("N");
        Assert.Equal(ensemble.Mean("N"), ensemble.Times.Select(time => counts[path.Times.Count(moment => moment <= time) - 1]));
        Assert.Equal(ensemble.Events + 1, counts.Count);
        Assert.All(Enumerable.Range(1, counts.Count - 1), k => Assert.Equal(path.Causes[k] == "arrival" ? 1 : -1, counts[k] - counts[k - 1]));
    }

    [Fact]
    public void A_delegate_gives_what_its_formula_gives()
    {
        ModelBuilder coded = Arrivals("3", 4).Event("death", (counts, _, _) => counts[0] * counts[0], usesTime: false, ("N", -1));
        Assert.Equal(BirthDeath("3", "N * N", 4).Run(100, 5).Mean("N"), coded.Run(100, 5).Mean("N"));
    }

    [Fact]
    public void A_large_model_with_running_sums_has_the_mean_of_its_total()
    {
        // Each species gains at rate Σ a_ij N_j, and every column of a adds up to 0.5: the total is a linear birth–death process.
        const int S = 80, Runs = 400;
        var a = new double[S, S];
        for (int k = 0; k < S * S; k++)
        {
            a[k / S, k % S] = (((k / S) + (3 * (k % S))) % S) / (S * (S - 1.0));
        }

        ModelBuilder model = new ModelBuilder().Parameter("S", S).Parameter("a", a).Species("N[i]", 1).Output("total", "sum(i, N[i])")
            .Event("birth[i]", "sum(j, a[i, j] * N[j])", ("N[i]", 1)).Event("death[i]", "N[i]", ("N[i]", -1));
        SimulatedEnsemble ensemble = model.Run(Runs, 2, 1e30);
        Assert.NotNull(new StepPlan(model.Build().Structure, [], false).Sums);
        AssertMean(S / Math.E, 3 * S / Math.E * (1 - (1 / Math.E)), Runs, ensemble.Mean("total")[0]);
        Assert.Equal(0, ensemble.Mean("total")[1]);
    }

    [Theory]
    [InlineData("1", "2", "death", "below zero")]
    [InlineData("2.5 - N", "0.01 * N", "arrival", "negative")]
    [InlineData("1 / (3 - N)", "0.01 * N", "arrival", "not a finite number")]
    [InlineData("sqrt(2.5 - N)", "0.01 * N", "arrival", "not a finite number")]
    [InlineData("5 * sin(t)", "0 * N", "arrival", "negative")]
    public void A_bad_rate_that_is_reached_is_named(string birth, string death, string name, string cause)
    {
        string message = Assert.Throws<InputException>(() => BirthDeath(birth, death, 1).Run(50, 50)).Message;
        Assert.Contains(name, message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0.3 - 0.1 * N")]
    [InlineData("3^2.7 - N^2.7")]
    public void Rounding_noise_is_a_rate_of_zero(string rate) => Assert.Equal([3], Arrivals(rate).Run(20, 1e30).Histogram("N", 0).Values);

    [Fact]
    public void An_explosion_meets_the_limit() => Assert.Contains(
        "--max-events",
        Assert.Throws<LimitException>(() => Simulator.Ensemble(Arrivals("N^2", 1).Build(), [100], new() { MaxEvents = 100_000 })).Message,
        StringComparison.Ordinal);
}
