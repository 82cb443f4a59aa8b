using MasterEq.Ecology;
using MasterEq.Ecology.Lotteries;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static MasterEq.Tests.Ecology.Communities.Agreement;

namespace MasterEq.Tests.Ecology.Lotteries;

public class LotteryTests
{
    [Theory]
    [InlineData(0.2)]
    [InlineData(1)]
    public void A_neutral_community_loses_diversity_as_in_Eq_7(double d)
    {
        LotteryResult result = Lottery.Simulate(new LotteryModel { J = 200, S = 10, D = d, Times = [0, 20, 200] }, new() { Runs = 1000 });
        for (int k = 0; k < 3; k++)
        {
            double exact = 0.9 * Math.Pow(1 - (((2 * d) - (d * d)) / 200), result.Times[k]);
            Assert.Equal(exact, result.Neutral[k], 1e-12);
            AssertNear(exact, result.Simpson[k]);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void Binomial_draws_agree_with_drawing_individuals(double sigma)
    {
        var model = new LotteryModel { J = 60, S = 6, Sigma = sigma, Cycles = 25 };
        var random = new Random(2);
        AssertAlike([.. Enumerable.Range(0, 1500).Select(_ => ByIndividuals(model, random))], Lottery.Simulate(model, new() { Runs = 3000 }).Ensemble);
    }

    [Theory]
    [InlineData(7, 0)]
    [InlineData(4096, 0)]
    [InlineData(20_001, 1.0 / 4096)]
    public void The_median_is_exact_until_it_must_be_binned(int count, double tolerance)
    {
        var random = new Random(count);
        double[] values = [.. Enumerable.Range(0, count).Select(_ => Math.Pow(random.NextDouble(), 2))];
        var median = new RunningMedian();
        Array.ForEach(values, median.Add);
        Assert.Equal(values.Median(), median.Value, tolerance + 1e-15);
    }

    // Appendix 3, step by step.
    private static Census ByIndividuals(LotteryModel model, Random random)
    {
        double[] deaths = [.. Enumerable.Range(0, model.S).Select(_ => random.NextDouble())];
        double[] births = Array.ConvertAll(deaths, death => Normal.Samples(random, death, model.Sigma!.Value).First(birth => birth > 0));
        int[] sites = [.. Enumerable.Range(0, model.J).Select(site => site % model.S)];
        for (int cycle = 0; cycle < model.Cycles; cycle++)
        {
            var weights = new double[model.S];
            Array.ForEach(sites, species => weights[species] += births[species]);
            sites = Array.ConvertAll(sites, species => random.NextDouble() <= deaths[species] ? Choose(weights, random, out _) : species);
        }

        return new Census(sites.CountBy(species => species).Select(entry => entry.Value));
    }
}
