using MasterEq.Ecology;
using MasterEq.Ecology.Local;
using MasterEq.Ecology.Neutrality;

namespace MasterEq.Tests.Ecology.Neutrality;

public class BootstrapTests
{
    // A separate implementation found 503 of 800 samples lower.
    [Fact]
    public void Barro_Colorado_is_not_rejected_on_any_number_of_threads()
    {
        var options = new NeutralityOptions { Samples = 800, Seed = 2 };
        NeutralityVerdict test = NeutralityTest.Run(LikelihoodTests.BarroColorado, options, new RunControl { Threads = 1 });
        Assert.Equal(503 / 800.0, test.PValue, 0.08);
        Assert.False(test.Rejected);
        Assert.Equal(test.Lower, NeutralityTest.Run(LikelihoodTests.BarroColorado, options, new RunControl { Threads = 3 }).Lower);
    }

    [Fact]
    public void A_tiny_census_has_the_p_value_that_enumeration_gives()
    {
        NeutralityVerdict test = NeutralityTest.Run(new Census([3, 2, 2, 1]), new NeutralityOptions { Samples = 3000 });
        NeutralPoint fit = test.Fit.Best;
        double lower = PlainEtienne.Partitions(8).Select(census => new Census(census))
            .Where(census => NeutralModel.Fit(census).Best.LogLikelihood < fit.LogLikelihood - 1e-6)
            .Sum(census => Math.Exp(NeutralModel.LogLikelihood(census, fit.Theta, fit.M)));
        Assert.Equal(lower, test.PValue, 0.03);
        Assert.Equal(Math.Exp(fit.LogLikelihood), test.Ties / 3000.0, 0.02);
    }

    [Theory]
    [InlineData(60, 3, 0.4)]
    [InlineData(3000, 30, 0.05)]
    public void The_quick_ranking_is_that_of_whole_fits(int size, double theta, double m)
    {
        Census[] samples = [.. Enumerable.Range(0, 15).Select(run => NeutralModel.Sample(size, theta, m, seed: 8, run))];
        double[] best = [.. samples.Select(sample => NeutralModel.Fit(sample).Best.LogLikelihood)];
        foreach ((int i, Census census) in samples.Index())
        {
            var bootstrap = Bootstrap.For(census);
            Assert.Equal(best.Select(other => Math.Abs(other - best[i]) < 1e-6 ? 0 : Math.Sign(other - best[i])), samples.Select(bootstrap.Rank));
        }
    }

    // A separate implementation rejected 27 of 600.
    [Fact]
    public void Under_the_null_about_one_census_in_twenty_is_rejected()
    {
        var options = new PowerOptions { Runs = 600, Test = new NeutralityOptions { Samples = 100 } };
        Assert.InRange(Power.Estimate(random => NeutralModel.Sample(100, 10, 0.2, random.Next()), options).Power, 0.02, 0.075);
    }

    // A separate implementation rejected 172 of 200.
    [Fact]
    public void Strong_niches_are_detected_with_fewer_samples_than_asked_for()
    {
        var model = new PigolottiCenciniModel { J = 100, M = 0.02, PoolSpecies = 12, C = 5, Steps = 200 };
        PowerEstimate estimate = Power.Estimate(model, new PowerOptions { Runs = 40 });
        Assert.InRange(estimate.Power, 0.68, 1);
        Assert.InRange(estimate.SamplesDrawn, 40, 40 * 700);
    }

    // The chance of each verdict, summed exactly over all paths of the count.
    [Theory]
    [InlineData(0.02)]
    [InlineData(0.045)]
    [InlineData(0.06)]
    [InlineData(0.5)]
    public void Stopping_early_leaves_the_chance_of_rejection_as_it_was(double p)
    {
        double[] running = [1];
        double rejected = 0;
        for (int drawn = 1; drawn <= 400; drawn++)
        {
            running = [.. running.Append(0).Zip(running.Prepend(0), (same, more) => (same * (1 - p)) + (more * p))];
            for (int k = 0; k < running.Length; k++)
            {
                bool? verdict = running[k] > 0 ? Bootstrap.Verdict(k, drawn, 400, 0.05) : null;
                (rejected, running[k]) = (rejected + (verdict == true ? running[k] : 0), verdict is null ? running[k] : 0);
            }
        }

        Assert.Equal(0, running.Sum());
        Assert.Equal(MathNet.Numerics.Distributions.Binomial.CDF(p, 400, 19), rejected, 1e-4);
    }

    // Al Hammal et al.'s Table 4, and quantiles of Beta(k + ½, n − k + ½) from SciPy.
    [Theory]
    [InlineData(100, 100, 0.975, 1)]
    [InlineData(0, 10, 0, 0.217)]
    [InlineData(5, 10, 0.224, 0.776)]
    public void Jeffreys_intervals_are_beta_quantiles(int successes, int trials, double lower, double upper)
    {
        var interval = ConfidenceInterval.Jeffreys(successes, trials);
        Assert.Equal(lower, interval.Lower, 6e-4);
        Assert.Equal(upper, interval.Upper, 6e-4);
    }
}
