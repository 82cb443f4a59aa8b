using CsCheck;
using MasterEq.Ecology.Abundances;

namespace MasterEq.Tests.Ecology.Abundances;

public class NeutralAbundancesTests
{
    // The urn of J = 8 by rational enumeration, and Barro Colorado by an independent quadrature.
    [Theory]
    [InlineData(8, 2.5, 0.3, 1, 1, 0.9582674144373)]
    [InlineData(8, 2.5, 0.3, 1, 8, 0.08819484220302)]
    [InlineData(21_455, 47.8, 0.098, 1, 1, 18.40094449289)]
    [InlineData(21_455, 47.8, 0.098, 1, 3000, 1.506900460705e-05)]
    [InlineData(21_455, 47.8, 0.098, 5, 3000, 6.791940781294e-07)]
    [InlineData(1000, 12, 1, 1, 300, 0.0008134101627092)]
    [InlineData(1000, 12, 1 - 1e-13, 1, 300, 0.0008134101627092)]
    public void Expected_species_match_reference_values(int size, double theta, double m, int niches, int abundance, double expected) =>
        Assert.Equal(1, NeutralAbundances.Expected(size, theta, m, niches).Expected[abundance] / expected, 1e-8);

    [Fact]
    public void Individuals_and_pairs_match_their_closed_forms() =>
        Gen.Select(Gen.Int[2, 3000], Gen.Double[-8, 8], Gen.Double[-20, 25]).Holds(150, (size, logTheta, logitM) =>
        {
            double theta = Math.Pow(10, logTheta), m = 1 / (1 + Math.Exp(-logitM)), immigrants = m * (size - 1) / (1 - m);
            ExpectedAbundances result = NeutralAbundances.Expected(size, theta, m);

            // Two individuals are alike if they share an immigrant ancestor, or if their two ancestors are alike.
            double alike = (1 + (immigrants / (theta + 1))) / (immigrants + 1);
            Assert.Equal(1, result.Individuals / size, 1e-9);
            Assert.Equal(1, result.Expected.Select((species, n) => species * n * (n - 1)).Sum() / (size * (size - 1.0)) / alike, 1e-9);
        });

    [Fact]
    public void Niches_share_the_individuals_as_evenly_as_they_can()
    {
        ExpectedAbundances result = NeutralAbundances.Expected(23, 4, 0, niches: 5);
        Assert.Equal([0, 0, 0, 0, 2, 3], result.Expected.Take(6));
        Assert.Equal(5, result.Cumulative[^1]);
    }
}
