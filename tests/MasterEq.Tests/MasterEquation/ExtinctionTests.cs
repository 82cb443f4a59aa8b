using MasterEq.MasterEquation;
using MasterEq.Models;
using static MasterEq.Tests.MasterEquation.Chains;

namespace MasterEq.Tests.MasterEquation;

public class ExtinctionTests
{
    [Theory]
    [InlineData(20)]
    [InlineData(800)]
    [InlineData(60900)]
    public void The_mean_time_keeps_its_digits_however_long(int capacity) => Near(LogisticTime(capacity), Extinction.Solve(Logistic(capacity)).Mean);

    [Theory]
    [InlineData("0.5", 30)]
    [InlineData("0.000001", 70)]
    public void Two_species_that_ignore_each_other_keep_the_time_of_one(string death, int cap)
    {
        Model pair = BirthDeath(5, "N", $"{death} * N").Species("B", 3).BirthDeath("B", "4", "B").Cap("N", cap).Cap("B", 40).Build();
        double rate = double.Parse(death, System.Globalization.CultureInfo.InvariantCulture);

        ExtinctionTime exact = Extinction.Solve(pair, new() { When = "N == 0" });

        Near(MeanTime(n => n, n => rate * n, 5, cap), exact.Mean);
        Assert.Contains("multifrontal", exact.Accuracy.Method, StringComparison.Ordinal);
    }

    [Fact]
    public void Iteration_keeps_a_rare_time_in_three_dimensions()
    {
        Model three = BirthDeath(5, "N", "0.2 * N").Species("B", 3).Species("C", 3).BirthDeath("B", "9", "B").BirthDeath("C", "12", "C")
            .Cap("N", 36).Cap("B", 35).Cap("C", 35).Build();

        ExtinctionTime exact = Extinction.Solve(three, new() { When = "N == 0" });

        Near(MeanTime(n => n, n => 0.2 * n, 5, 36), exact.Mean);
        Assert.Equal("multilevel aggregation", exact.Accuracy.Method);
    }

    [Fact]
    public void A_population_that_may_escape_dies_out_with_the_branching_probability()
    {
        ExtinctionTime exact = Extinction.Solve(BirthDeath(1000, "3 * N", "N").Build());

        Near(WideDouble.Exp(-1000 * Math.Log(3)), exact.Probability);
        Assert.Contains("without bound", Assert.Single(exact.Accuracy.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void One_species_escaping_does_not_save_another()
    {
        Model pair = BirthDeath(6, "1.5 * N", "N * (1 + N / 20)").Species("A", 3).BirthDeath("A", "2 * A", "A").Build();

        ExtinctionTime exact = Extinction.Solve(pair, new() { When = "N == 0" });

        Near(1, exact.Probability);
        Near(LogisticTime(10, 6), exact.Mean);
    }

    [Fact]
    public void Two_growing_species_must_both_escape()
    {
        Model pair = BirthDeath(3, "2 * N", "N").Species("B", 2).BirthDeath("B", "3 * B", "B").Build();

        Near(1 - (7.0 / 8 * 8 / 9), Extinction.Solve(pair).Probability);
    }

    [Fact]
    public void A_distant_well_that_is_hardly_ever_reached_still_sets_the_mean()
    {
        Model model = BirthDeath(5, "N * (0.5 + 3 * N^8 / (N^8 + 300^8))", "N * (1 + N / 2000)").Build();

        Near(MeanTime(n => n * (0.5 + (3 * Math.Pow(n, 8) / (Math.Pow(n, 8) + Math.Pow(300, 8)))), n => n * (1 + (n / 2000.0)), 5, 12000), Extinction.Solve(model).Mean);
    }

    [Theory]
    [InlineData("N >= 100")]
    [InlineData("N == 100")]
    public void A_condition_far_beyond_the_likely_counts_is_found(string when) =>
        Near(1 / (Math.Pow(2, 100) - 1), Extinction.Solve(BirthDeath(1, "N", "2 * N").Build(), new() { When = when }).Probability);

    [Fact]
    public void A_distant_second_way_out_is_not_missed()
    {
        // The chance of the upper way out, by the gambler's-ruin sum.
        (WideDouble term, WideDouble below, WideDouble all) = (1, 0, 0);
        for (int n = 0; n < 1450; term *= (1 + (++n / 1600.0)) / 1.5)
        {
            (below, all) = (below + (n < 800 ? term : 0), all + term);
        }

        ExtinctionTime exact = Extinction.Solve(Logistic(800, 800), new() { When = "N == 0 || N >= 1450" });

        Near(1, exact.Probability);
        Assert.True(exact.First[0] < 1e-3);
        Assert.Equal((below / all).ToDouble(), 1 - exact.First[0].ToDouble(), 1e-10);
    }

    [Fact]
    public void An_impossible_extinction_has_probability_zero()
    {
        ExtinctionTime exact = Extinction.Solve(BirthDeath(3, "N", "N * (N - 1) / 10").Build());

        Assert.Equal(0, exact.Probability.ToDouble());
        Assert.True(double.IsNaN(exact.Mean.ToDouble()));
    }

    [Fact]
    public void An_infinite_mean_time_is_not_passed_off_as_a_number() =>
        Assert.Contains("may be infinite", Assert.Throws<AccuracyException>(() => Extinction.Solve(BirthDeath(3, "N", "N").Build())).Message, StringComparison.Ordinal);

    [Fact]
    public void A_tally_of_deaths_does_not_enlarge_the_problem()
    {
        Model model = new ModelBuilder().Species("N", 10).Species("dead", 0)
            .Event("birth", "1.5 * N", ("N", 1)).Event("death", "N * (1 + N / 400)", ("N", -1), ("dead", 1)).Build();

        Near(LogisticTime(200), Extinction.Solve(model, new() { When = "N == 0" }).Mean);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 0.75)]
    public void A_narrow_spread_is_not_lost_to_cancellation(bool discrete, double varianceShare)
    {
        ModelBuilder walk = new ModelBuilder().Species("N", 200_000).Event("step", "0.25", ("N", -1));

        ExtinctionTime exact = Extinction.Solve((discrete ? walk.DiscreteTime() : walk).Build());

        Near(800_000, exact.Mean);
        Near(Math.Sqrt(200_000 * 16 * varianceShare), exact.StandardDeviation, 1e-11);
    }

    [Fact]
    public void Every_start_is_solved_at_once()
    {
        ExtinctionByStart byStart = Extinction.ByStart(Logistic(100));

        Assert.Equal(0, byStart.Mean[0].ToDouble());
        Assert.All([1, 50, byStart.Mean.Count - 1], start => Near(LogisticTime(100, start), byStart.Mean[start]));
    }

    [Fact]
    public void A_start_that_is_already_extinct_takes_no_time()
    {
        ExtinctionTime exact = Extinction.Solve(Logistic(20, 0));

        Assert.Equal([1, 0, 0], [exact.Probability.ToDouble(), exact.Mean.ToDouble(), exact.Survival([5])[0]]);
    }

    [Fact]
    public void Rates_may_depend_on_time()
    {
        // A hazard of 2t gives Rayleigh's distribution.
        ExtinctionTime exact = Extinction.Solve(new ModelBuilder().Species("N", 1).Event("death", "2 * t * N", ("N", -1)).Build());

        Near(Math.Sqrt(Math.PI) / 2, exact.Mean);
        Near(Math.Sqrt(1 - (Math.PI / 4)), exact.StandardDeviation);
        Near(Math.Exp(-4), exact.Survival([2])[0]);
    }

    [Fact]
    public void Rates_that_settle_are_followed_to_any_time()
    {
        ExtinctionTime exact = Extinction.Solve(new ModelBuilder().Species("N", 1).Event("death", "if(t < 2.5, 0.4, 1e-30) * N", ("N", -1)).Build());

        Near(Math.Exp(-1) * 1e30, exact.Mean);
        Near(Math.Sqrt((2 * Math.Exp(-1)) - Math.Exp(-2)) * 1e30, exact.StandardDeviation);
        Near(Math.Exp(-3), exact.Survival([2e30])[0]);
    }

    [Fact]
    public void The_few_who_outlast_a_harsh_time_set_the_mean() =>
        Near(Math.Exp(-40) * 1e30, Extinction.Solve(new ModelBuilder().Species("N", 1).Event("death", "if(t < 40, 1, 1e-30) * N", ("N", -1)).Build()).Mean);

    [Fact]
    public void A_small_outbreak_among_many_hosts_needs_few_states()
    {
        Model epidemic = new ModelBuilder().Species("S", 1e9).Species("I", 1)
            .Event("infection", "0.5 * I * S / 1e9", ("S", -1), ("I", 1)).Event("recovery", "I", ("I", -1)).Build();

        Near(2 * Math.Log(2), Extinction.Solve(epidemic, new() { When = "I == 0" }).Mean, 1e-8);
    }

    [Fact]
    public void A_danger_that_passes_leaves_survivors()
    {
        ExtinctionTime exact = Extinction.Solve(new ModelBuilder().Species("N", 1).Event("death", "(t < 1) * N", ("N", -1)).Build());

        Near(1 - Math.Exp(-1), exact.Probability);
        Near((1 - (2 / Math.E)) / (1 - Math.Exp(-1)), exact.Mean);
    }

    [Fact]
    public void Rates_may_be_delegates_that_are_undefined_beyond_the_states_reached()
    {
        double[] births = [0, 2, 3, 1, 0];
        Model model = new ModelBuilder().Species("N", 2).Event("birth", (n, _, _) => births[(int)n[0]], false, ("N", 1)).Event("death", "N", ("N", -1)).Build();

        Near(MeanTime(n => births[n], n => n, 2, 4), Extinction.Solve(model).Mean);
    }

    [Fact]
    public void A_rate_that_cancels_to_rounding_noise_is_zero()
    {
        Model model = BirthDeath(2, "N * (0.1 * 3 - 0.05 * N)", "0.1 * N").Build();

        Near(MeanTime(n => n * (0.3 - (0.05 * n)), n => 0.1 * n, 2, 6), Extinction.Solve(model).Mean);
    }

    [Fact]
    public void A_negative_rate_is_refused_with_its_event_and_state()
    {
        string message = Assert.Throws<InputException>(() => Extinction.Solve(BirthDeath(2, "N * (4.5 - N)", "N").Build())).Message;

        Assert.All(["birth_N", "N = 5", "negative"], word => Assert.Contains(word, message, StringComparison.Ordinal));
    }

    [Fact]
    public void Too_many_states_are_refused_with_the_way_round() =>
        Assert.Contains("--max-states", Assert.Throws<LimitException>(() => Extinction.Solve(Logistic(5000), new() { MaxStates = 1000 })).Message, StringComparison.Ordinal);
}
