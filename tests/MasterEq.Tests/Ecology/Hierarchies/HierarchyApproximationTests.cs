using MasterEq.Ecology.Coexistence;
using MasterEq.Ecology.Hierarchies;

namespace MasterEq.Tests.Ecology.Hierarchies;

public class HierarchyApproximationTests
{
    // Eq 29, 30 and 38, evaluated independently from the closed-form equilibrium and a dense Lyapunov solve.
    [Theory]
    [InlineData(0.68, 0.94, 2.132990518886)]
    [InlineData(0.76, 0.84, 5.335467512053)]
    [InlineData(0.94, 0.68, 2.132990518886)]
    public void Mean_richness_matches_the_reference(double eta, double beta, double richness) =>
        Assert.Equal(richness, HierarchyApproximation.Solve(new HierarchyModel { Eta = eta, Beta = beta, Nu = 0.001 }).Richness, 1e-7);

    [Fact]
    public void The_first_rates_and_the_steps_have_their_closed_forms()
    {
        var result = HierarchyApproximation.Solve(new HierarchyModel { Eta = 0.72, Beta = 0.89, Nu = 0.001 });

        // A lone species has mean 10,000 and variance λΩ/δ = 12,500; an invader dies at μ + (λ − μ)η or μ + (λ − μ)β.
        double logLoss = (-9999.0 * 9999 / 25_000) - (Math.Log(2 * Math.PI * 12_500) / 2) + Math.Log(0.2 + 8e-5);
        Assert.Equal(logLoss / Math.Log(10), result.ExtinctionRates[0].Log10, 1e-6);
        Assert.Equal(0.001 * 0.8, result.EstablishmentRates[0], 1e-15);
        Assert.Equal(0.001 * 0.8 * (1 - ((0.72 + 0.89) / 2)), result.EstablishmentRates[1], 1e-15);
        Assert.Equal(0.11 / 0.28, result.StepAbundances[2] / result.StepAbundances[1], 1e-12);
        Assert.Equal(result.Cumulative[^1], result.Preston.Sum(), 1e-9);
        Assert.InRange(result.Richness - result.Cumulative[^1], 0, 0.02);
    }

    [Theory]
    [InlineData(0.72, 0.89, 2)]
    [InlineData(0.72, 0.89, 7)]
    [InlineData(0.9, 0.3, 5)]
    [InlineData(0.95, 1.05, 2)]
    [InlineData(0.95, 1.05, 3)]
    [InlineData(0.5, 0.6, 1)]
    [InlineData(1, 1, 4)]
    public void Differences_are_those_of_the_competition_matrix(double eta, double beta, int species)
    {
        var alpha = new double[species, species];
        for (int i = 0; i < species * species; i++)
        {
            (int row, int column) = Math.DivRem(i, species);
            alpha[row, column] = row < column ? eta : row > column ? beta : 1;
        }

        var general = NicheDifferences.Of(alpha);
        (double niche, double fitness) = new HierarchyDifferences(new HierarchyModel { Eta = eta, Beta = beta }).At(species);
        Assert.Equal(general.NicheDifference ?? double.NaN, niche, 1e-10);
        Assert.Equal(general.FitnessDifference ?? double.NaN, fitness, 1e-10);
    }

    [Fact]
    public void A_steep_hierarchy_is_cut_short_only_where_little_is_lost()
    {
        var steep = new HierarchyModel { Eta = 0.6, Beta = 0.999 };
        Assert.Empty(HierarchyApproximation.Solve(steep with { Nu = 0.001 }).Warnings);
        Assert.Contains("left out", HierarchyApproximation.Solve(steep).Warnings[^1], StringComparison.Ordinal);
        Assert.Throws<AccuracyException>(() => HierarchyApproximation.Solve(steep with { Nu = 10 }));
    }

    [Fact]
    public void It_is_refused_where_it_does_not_apply_or_is_too_long()
    {
        Assert.Throws<InputException>(() => HierarchyApproximation.Solve(new HierarchyModel { Eta = 0.9 }));
        Assert.Throws<LimitException>(() => HierarchyApproximation.Solve(new HierarchyModel { Eta = 0.5, Beta = 0.5 }, maxSpecies: 4));
    }
}
