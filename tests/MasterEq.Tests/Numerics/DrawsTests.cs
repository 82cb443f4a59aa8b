using CsCheck;
using MasterEq.Numerics;
using MathNet.Numerics.Distributions;

namespace MasterEq.Tests.Numerics;

public class DrawsTests
{
    private const int Draws = 100_000;

    private delegate double Sampler(ref Xoshiro256 random);

    [Fact]
    public void Exponentials_follow_their_law() => AssertFollows(x => Exponential.CDF(1, x), (ref r) => r.NextExponential(), 1_000_000);

    [Fact]
    public void Normals_follow_their_law() => AssertFollows(x => Normal.CDF(0, 1, x), (ref r) => r.NextNormal(), 1_000_000);

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(3.7)]
    [InlineData(200)]
    public void Gammas_follow_their_law(double shape) => AssertFollows(x => Gamma.CDF(shape, 1, x), (ref r) => r.NextGamma(shape));

    [Theory]
    [InlineData(1, 47.8)]
    [InlineData(0.3, 0.6)]
    [InlineData(12, 90)]
    public void Betas_follow_their_law(double a, double b) => AssertFollows(x => Beta.CDF(a, b, x), (ref r) => r.NextBeta(a, b));

    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(27, 0.5)]
    [InlineData(28, 0.5)]
    [InlineData(100, 0.97)]
    [InlineData(5000, 0.004)]
    [InlineData(10_000, 0.6)]
    [InlineData(2_000_000_000, 1e-9)]
    public void Binomials_follow_their_law(int trials, double p) => AssertCounts(k => Binomial.PMF(p, trials, k), (ref r) => r.NextBinomial(trials, p));

    [Theory]
    [InlineData(0.2)]
    [InlineData(13.9)]
    [InlineData(14)]
    [InlineData(3000)]
    public void Poissons_follow_their_law(double mean) => AssertCounts(k => Poisson.PMF(mean, k), (ref r) => r.NextPoisson(mean));

    [Fact]
    public void Bounded_integers_have_no_bias_at_a_large_bound()
    {
        // Without rejection, two residues would be half as likely again as the third.
        AssertCounts(k => k < 3 ? 1.0 / 3 : 0, (ref r) => r.NextBelow(3 << 29) % 3);
    }

    [Fact]
    public void A_multinomial_has_binomial_margins_after_a_dominant_weight() => AssertCounts(k => Binomial.PMF(3 / (1e6 + 10), 4_000_000, k), (ref r) =>
    {
        var counts = new int[5];
        r.AddMultinomial(4_000_000, [1e6, 3, 0, 7, 0], counts);
        return counts[1];
    }, 20_000);

    [Fact]
    public void A_multinomial_shares_out_every_trial_and_none_to_a_zero_weight() =>
        Gen.Select(Gen.Int[0, 1000], Gen.Int[0, 4].Select(i => new[] { 0, 1e-30, 1, 5, 1e30 }[i]).Array[1, 8].Where(weights => weights.Any(weight => weight > 0))).Holds(100, (trials, weights) =>
        {
            var random = new Xoshiro256(1, trials);
            var counts = new int[weights.Length];
            random.AddMultinomial(trials, weights, counts);
            return counts.Sum() == trials && counts.Zip(weights).All(pair => pair.First == 0 || pair.Second > 0);
        });

    private static void AssertFollows(Func<double, double> cdf, Sampler sample, int draws = Draws)
    {
        // Bins of equal probability, and finer ones far out in the upper tail.
        static int Bin(double p) => p < 0.99 ? (int)(p * 100) : p < 0.999 ? 99 : p < 0.9999 ? 100 : 101;
        AssertCounts(bin => bin switch { < 99 => 0.01, 99 => 0.009, 100 => 0.0009, 101 => 0.0001, _ => 0 }, (ref r) => Bin(cdf(sample(ref r))), draws);
    }

    private static void AssertCounts(Func<int, double> mass, Sampler sample, int draws = Draws)
    {
        var random = new Xoshiro256(11, 0);
        var counts = new int[10_000];
        for (int i = 0; i < draws; i++)
        {
            counts[(int)sample(ref random)]++;
        }

        (double Seen, double Expected)[] cells = [.. counts.Select((count, k) => ((double)count, draws * mass(k))).Where(cell => cell.Item2 >= 10)];
        double restSeen = draws - cells.Sum(cell => cell.Seen), restExpected = draws - cells.Sum(cell => cell.Expected);
        double statistic = cells.Sum(cell => Math.Pow(cell.Seen - cell.Expected, 2) / cell.Expected) + (Math.Pow(restSeen - restExpected, 2) / Math.Max(1, restExpected));
        Assert.InRange(ChiSquared.CDF(cells.Length, statistic), 0, 0.9999);
    }
}
