using CsCheck;
using MasterEq.Ecology;
using MasterEq.Ecology.Communities;
using MathNet.Numerics.Statistics;

namespace MasterEq.Tests.Ecology.Communities;

public class CommunityTests
{
    private static readonly Gen<Census> Censuses = Gen.OneOf(Gen.Int[0, 9], Gen.Int[0, 5000]).Array[0, 20].Select(counts => new Census(counts));

    [Fact]
    public void A_census_has_its_textbook_summaries()
    {
        var census = new Census([1, 0, 4, 3]);
        Assert.Equal([4, 3, 1], census.Abundances);
        Assert.Equal(1 - (26.0 / 64), census.Simpson, 1e-15);
        Assert.Equal((Math.Log(2) / 2) + (Math.Log(8.0 / 3) * 3 / 8) + (Math.Log(8) / 8), census.Shannon, 1e-15);
        Assert.Equal([0.5, 0.5, 1.5, 0.5], census.Preston());
        Assert.Equal([0, 1, 1, 2, 3], Enumerable.Range(0, 5).Select(census.SpeciesUpTo));
    }

    [Fact]
    public void A_census_refuses_negative_and_overflowing_counts()
    {
        Assert.Throws<InputException>(() => new Census([3, -1]));
        Assert.Throws<LimitException>(() => new Census([int.MaxValue, 1]));
    }

    [Fact]
    public void Streamed_curves_equal_those_of_the_kept_censuses() => Censuses.Array[2, 6].Holds(100, censuses =>
    {
        var ensemble = new CommunityEnsemble();
        Array.ForEach(censuses, census => ensemble.Add(new CommunityRun(census, 0)));
        AssertCurve(ensemble.Preston, (census, bin) => census.Preston().ElementAtOrDefault(bin));
        AssertCurve(ensemble.RankAbundance, (census, rank) => census.Abundances.ElementAtOrDefault(rank));
        AssertCurve(ensemble.Cumulative, (census, point) => census.Abundances.Count(abundance => abundance <= ensemble.CumulativeAbundances[point]));
        Assert.Equal(ensemble.Richness.Mean, ensemble.Preston.Sum(bin => bin.Mean), 1e-9);
        Assert.Equal(ensemble.Richness.Mean, ensemble.Cumulative[^1].Mean, 1e-9);

        void AssertCurve(IReadOnlyList<Estimate> curve, Func<Census, int, double> value) => Assert.All(curve, (point, i) =>
        {
            double[] values = Array.ConvertAll(censuses, census => value(census, i));
            Assert.Equal(values.Mean(), point.Mean, 1e-9);
            Assert.Equal(values.StandardDeviation() / Math.Sqrt(values.Length), point.StandardError, 1e-9);
        });
    });
}
