using MasterEq.Ecology;
using MasterEq.Ecology.Neutrality;
using MasterEq.Formats.Censuses;
using MasterEq.Tests.Cli;

namespace MasterEq.Tests.Ecology.Neutrality;

public class LikelihoodTests
{
    internal static Census BarroColorado { get; } = CensusFile.Read(Path.Join(ToolRun.Root, "examples", "barro-colorado.csv")).Census;

    public static TheoryData<int[]> Awkward =>
    [
        [1500], [1499, 1], [700, 700], [3, 2, 2, 1], [300, 200, 100, 1], [300, 200, 99, 1],
        [1200, .. Enumerable.Repeat(1, 45)], [.. Enumerable.Repeat(20, 39)], [.. Enumerable.Repeat(20, 41)], [2, .. Enumerable.Repeat(1, 900)],
        [.. NeutralModel.Sample(1500, 20, 0.1).Abundances], [.. NeutralModel.Sample(1500, 300, 0.01).Abundances],
    ];

    // From K(D, A) in fixed point with 200 fraction bits.
    [Theory]
    [InlineData(47.8, 0.098, -308.74218886)]
    [InlineData(5000, 0.0001, -712.4446063166)]
    [InlineData(10, 0.999, -427.1331642661)]
    [InlineData(35, 1, -318.8487590327)]
    public void Barro_Colorado_matches_big_number_arithmetic(double theta, double m, double expected) =>
        Assert.Equal(expected, NeutralModel.LogLikelihood(BarroColorado, theta, m), 1e-8);

    [Theory]
    [MemberData(nameof(Awkward))]
    public void It_matches_the_printed_formula_at_any_parameters(int[] abundances)
    {
        var census = new Census(abundances);
        var plain = new PlainEtienne(census);
        foreach (double theta in new[] { 1e-200, 1e-6, 0.3, 5, 38.5, 700, 1e6, 1e17, 1e60, 1e250 })
        {
            foreach (double m in new[] { 1e-200, 1e-9, 1e-4, 0.003, 0.03, 0.034, 0.07, 0.3, 0.9, 1 - 1e-6, 1 - 1e-15 })
            {
                double expected = plain.LogLikelihood(theta, m), actual = NeutralModel.LogLikelihood(census, theta, m);
                Assert.True(Math.Abs(expected - actual) < 2e-9 + (1e-13 * Math.Abs(expected)), $"theta {theta}, m {m}: {actual}, not {expected}");
            }
        }
    }

    [Theory]
    [InlineData(2.5, 0.3)]
    [InlineData(0.01, 1)]
    [InlineData(double.PositiveInfinity, 0.2)]
    public void The_probabilities_of_all_censuses_sum_to_one(double theta, double m) =>
        Assert.Equal(1, PlainEtienne.Partitions(12).Sum(census => Math.Exp(NeutralModel.LogLikelihood(new Census(census), theta, m))), 1e-12);

    // Two individuals are of one species if the second copies the first, or if their two ancestors are alike.
    [Fact]
    public void A_pair_follows_the_urn() => Assert.Equal(Math.Log(0.7 + (0.3 / 5)), NeutralModel.LogLikelihood(new Census([2]), 4, 0.3), 1e-13);

    // Removing a random individual from a census of J gives the law of J − 1 at the same I, which ties together censuses too large for any other check.
    [Theory]
    [InlineData(3, 2000.0)]
    [InlineData(80, 4.0)]
    public void A_million_individuals_are_consistent_under_subsampling(double theta, double immigration)
    {
        int[] census = [700_000, 250_000, 49_000, 990, 7, 3];
        double whole = LogLikelihood(census), sum = Math.Exp(LogLikelihood([.. census, 1]) - whole) / 1_000_001;
        for (int i = 0; i < census.Length; i++)
        {
            sum += Math.Exp(LogLikelihood([.. census.Select((n, j) => j == i ? n + 1 : n)]) - whole) * (census[i] + 1) / 1_000_001;
        }

        Assert.Equal(1, sum, 3e-8);

        double LogLikelihood(int[] abundances) => new EtienneLikelihood(new Census(abundances)).At(theta, immigration);
    }

    [Fact]
    public void The_urn_draws_each_census_with_its_likelihood()
    {
        const int Draws = 40_000;
        var seen = Enumerable.Range(0, Draws).CountBy(run => string.Join(' ', NeutralModel.Sample(7, 2.5, 0.3, seed: 4, run).Abundances)).ToDictionary();
        double chiSquare = PlainEtienne.Partitions(7).Sum(census =>
        {
            double expected = Draws * Math.Exp(new PlainEtienne(new Census(census)).LogLikelihood(2.5, 0.3));
            return Math.Pow(seen.GetValueOrDefault(string.Join(' ', census)) - expected, 2) / expected;
        });

        // The 99.9th percentile with 14 degrees of freedom.
        Assert.InRange(chiSquare, 0, 36.1);
    }

    [Theory]
    [InlineData(0, 0.5, "theta")]
    [InlineData(double.NaN, 0.5, "theta")]
    [InlineData(5, 1.5, "m must")]
    [InlineData(5, 0, "m must")]
    public void Parameters_out_of_range_are_refused_by_name(double theta, double m, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => NeutralModel.LogLikelihood(new Census([3, 1]), theta, m)).Message, StringComparison.Ordinal);
}
