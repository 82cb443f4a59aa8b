using MasterEq.MasterEquation;
using MasterEq.Models;
using static MasterEq.Tests.MasterEquation.Chains;

namespace MasterEq.Tests.MasterEquation;

public class DistributionTests
{
    [Theory]
    [InlineData(1, 1000)]
    [InlineData(2, 60)]
    [InlineData(2, 180)]
    [InlineData(3, 36)]
    [InlineData(5, 4)]
    public void Independent_species_are_Poisson_into_the_far_tail(int species, int cap)
    {
        var builder = new ModelBuilder();
        for (int i = 1; i <= species; i++)
        {
            builder.Species($"N{i}", 0).BirthDeath($"N{i}", $"{i}", $"N{i}").Cap($"N{i}", cap);
        }

        Distribution found = Stationary.Solve(builder.Build());

        Assert.All(Enumerable.Range(0, species), i => Assert.All(Balance(_ => i + 1, n => n, cap).Index(), entry => Near(entry.Item, found.Marginal[i][entry.Index])));
    }

    [Fact]
    public void Long_jumps_give_the_compound_Poisson_moments()
    {
        Model model = new ModelBuilder().Species("N", 0).Event("burst", "3", ("N", 40)).Event("death", "0.5 * N", ("N", -1)).Build();

        Distribution found = Stationary.Solve(model);

        Near(240, found.Mean[0]);
        Near(240 * 41 / 2.0, found.Variance[0]);
    }

    [Fact]
    public void With_two_closed_classes_the_limit_follows_the_start()
    {
        Model ruin = new ModelBuilder().Species("A", 2).Species("B", 3).Event("win", "2 * A * B", ("A", 1), ("B", -1)).Event("lose", "A * B", ("A", -1), ("B", 1)).Build();

        Distribution found = Stationary.Solve(ruin);

        Near(24.0 / 31, found.Marginal[0][5]);
        Near(-found.Variance[0], found.Covariance[0][1]);
        Assert.Contains("2 closed classes", Assert.Single(found.Accuracy.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2 * N", "without bound")]
    [InlineData("N^2", "explode")]
    public void Unbounded_growth_has_no_stationary_distribution(string birth, string words) =>
        Assert.Contains(words, Assert.Throws<AccuracyException>(() => Stationary.Solve(BirthDeath(3, birth, "N").Build())).Message, StringComparison.Ordinal);

    [Fact]
    public void Both_wells_of_a_toggle_switch_are_found()
    {
        Model toggle = BirthDeath(100, "100 / (1 + (B / 30)^4)", "N").Species("B", 0).BirthDeath("B", "100 / (1 + (N / 30)^4)", "B").Build();

        Distribution found = Stationary.Solve(toggle);

        Near(found.Mean[0], found.Mean[1]);
    }

    [Fact]
    public void Growth_in_good_times_alone_is_no_escape()
    {
        Model model = BirthDeath(0, "1 + if(G == 1, 0, 1.2) * N", "N").Species("G", 0).BirthDeath("G", "5 * (1 - G)", "5 * G").Build();

        // The means given each environment solve two linear equations: 4.8 m₀ = 0.5 + 5 m₁ and 6 m₁ = 0.5 + 5 m₀.
        Near((5.5 + 4.9) / 3.8, Stationary.Solve(model).Mean[0], 1e-9);
    }

    [Fact]
    public void Survivors_are_found_in_a_well_that_is_hardly_ever_reached()
    {
        ModelBuilder Allee() => BirthDeath(1, "N * 6 * N^2 / (N^2 + 200^2)", "N * (2 + N / 200)");
        Distribution whole = QuasiStationary.Solve(Allee().Cap("N", 2500).Build());

        Assert.True(whole.Mean[0] > 400);
        Near(whole.DecayRate, QuasiStationary.Solve(Allee().Build()).DecayRate);
        Near(whole.Mean[0], Evolution.Conditional(Allee().Build(), [1000]).Mean[0][0]);
    }

    [Fact]
    public void A_dwindling_population_is_geometric_given_survival()
    {
        Distribution found = QuasiStationary.Solve(BirthDeath(5, "0.6 * N", "N").Build());

        Near(0.4, found.DecayRate);
        Assert.All([1, 2, 20], n => Near(0.4 * Math.Pow(0.6, n - 1), found.Marginal[0][n], 1e-9));
    }

    [Fact]
    public void The_decay_rate_of_a_long_lived_population_is_one_over_its_mean_time() =>
        Near(1 / LogisticTime(6000, 6000), QuasiStationary.Solve(Logistic(6000)).DecayRate);

    [Fact]
    public void Survivors_end_in_the_most_long_lived_class()
    {
        Model pair = new ModelBuilder().Species("A", 4).Species("B", 3).Event("a", "0.3 * A", ("A", -1)).Event("b", "0.31 * B", ("B", -1)).Build();

        Distribution found = QuasiStationary.Solve(pair, new() { When = "A + B == 0" });

        Near(0.3, found.DecayRate);
        Assert.Equal([1, 0], found.Mean);
    }

    [Fact]
    public void Equally_long_lived_classes_share_the_survivors_by_their_numbers()
    {
        Model pair = new ModelBuilder().Species("A", 4).Species("B", 3).Event("a", "A", ("A", -1)).Event("b", "B", ("B", -1)).Build();

        Near(4.0 / 7, QuasiStationary.Solve(pair, new() { When = "A + B == 0" }).Mean[0]);
    }

    [Fact]
    public void Nothing_can_be_conditioned_on_a_start_that_is_extinct() => Assert.Throws<InputException>(() => QuasiStationary.Solve(Logistic(20, 0)));
}
