using MasterEq.MasterEquation;
using MasterEq.Models;
using static MasterEq.Tests.MasterEquation.Chains;

namespace MasterEq.Tests.MasterEquation;

public class AggregationTests
{
    [Theory]
    [InlineData(1, 100, 10000)]
    [InlineData(10000, 100, 1)]
    public void Species_on_very_different_time_scales_converge(params int[] speeds)
    {
        var builder = new ModelBuilder();
        foreach ((int i, int speed) in speeds.Index())
        {
            builder.Species($"N{i}", 5).BirthDeath($"N{i}", $"{speed} * (1 + 2 * N{i})", $"{speed} * N{i} * (1 + N{i} / 20)").Cap($"N{i}", 37);
        }

        Distribution found = Iterated(builder);

        Assert.All(found.Marginal, marginal => Assert.All(Balance(n => 1 + (2 * n), n => n * (1 + (n / 20.0)), 37).Index(), entry => Near(entry.Item, marginal[entry.Index])));
    }

    [Fact]
    public void Individuals_that_circle_through_four_stages_are_binomial_in_each()
    {
        const int Total = 85;
        double[] stays = [1, 1 / 2.0, 1 / 3.0, 1 / 4.0];
        var builder = new ModelBuilder();
        for (int i = 0; i < stays.Length; i++)
        {
            builder.Species($"N{i}", i == 0 ? Total : 0).Event($"leave{i}", $"{i + 1} * N{i}", ($"N{i}", -1), ($"N{(i + 1) % stays.Length}", 1));
        }

        Distribution found = Iterated(builder);

        Assert.Equal((Total + 1) * (Total + 2) * (Total + 3) / 6, found.Accuracy.States);
        Assert.All(stays.Index(), stage => Assert.All(
            Balance(n => (Total - n) * stage.Item, n => n * (stays.Sum() - stage.Item), Total).Index(), entry => Near(entry.Item, found.Marginal[stage.Index][entry.Index])));
    }

    [Fact]
    public void A_switch_and_jumps_by_two_leave_an_independent_species_Poisson()
    {
        ModelBuilder builder = BirthDeath(0, "7", "N").Cap("N", 35).Species("G", 0).BirthDeath("G", "1 - G", "2 * G").Cap("G", 1)
            .Species("M", 0).Event("pair", "6 * G", ("M", 2)).Event("decay", "M", ("M", -1)).Cap("M", 30)
            .Species("P", 0).BirthDeath("P", "M", "P").Cap("P", 30);

        Distribution found = Iterated(builder);

        Assert.All(Balance(_ => 7, n => n, 35).Index(), entry => Near(entry.Item, found.Marginal[0][entry.Index]));
        Near(1 / 3.0, found.Mean[1]);
    }

    private static Distribution Iterated(ModelBuilder builder)
    {
        Distribution found = Stationary.Solve(builder.Build());
        Assert.Equal("multilevel aggregation", found.Accuracy.Method);
        return found;
    }
}
