using CsCheck;
using MasterEq.Ecology;
using MasterEq.Ecology.Neutrality;
using MathNet.Numerics;

namespace MasterEq.Tests.Ecology.Neutrality;

public class FitTests
{
    // Neutral samples, and censuses that are far more even or uneven than any.
    internal static Gen<Census> Censuses(double largest) => Gen.Select(Gen.Double[1.5, Math.Log(largest)], Gen.Double[-1, 7], Gen.Double[-8, 0], Gen.Double[0.3, 1.5], Gen.Int)
        .Select((size, theta, m, power, seed) => new Census(NeutralModel.Sample((int)Math.Exp(size), Math.Exp(theta), Math.Exp(m), seed).Abundances
            .Select(n => seed % 2 == 0 ? n : (int)Math.Min(largest, Math.Ceiling(Math.Pow(n, power) * (1 + (seed & 6)))))))
        .Where(census => !NeutralModel.IsCertain(census) && census.Individuals <= largest);

    // The maxima by Newton's method in 200-bit arithmetic.
    [Fact]
    public void Barro_Colorado_has_two_maxima()
    {
        NeutralFit fit = NeutralModel.Fit(LikelihoodTests.BarroColorado);
        Assert.Equal(47.67431999, fit.Best.Theta, 5e-4);
        Assert.Equal(0.09342481, fit.Best.M, 5e-6);
        Assert.Equal(-308.7254067074, fit.Best.LogLikelihood, 1e-8);
        NeutralPoint second = Assert.Single(fit.OtherMaxima);
        Assert.Equal(241.948, second.Theta, 0.02);
        Assert.Equal(0.00295264, second.M, 1e-7);
        Assert.Equal(-312.55110, second.LogLikelihood, 1e-5);
        Assert.Equal((NeutralBoundary.None, false), (fit.Boundary, fit.IntervalsSpanGaps));

        // Ewens's estimate makes the expected richness the observed one.
        Assert.Equal(225, Enumerable.Range(0, 21457).Sum(j => fit.Ewens.Theta / (fit.Ewens.Theta + j)), 1e-3);
    }

    [Fact]
    public void No_point_of_a_grid_is_above_the_fit_or_likely_and_outside_its_intervals() => Censuses(150).Holds(
        30,
        census =>
        {
            NeutralFit fit = NeutralModel.Fit(census);
            var plain = new PlainEtienne(census);
            foreach (double theta in Generate.LogSpaced(30, -2, 5))
            {
                foreach (double odds in Generate.LogSpaced(30, -4, 3))
                {
                    double m = odds / (1 + odds), below = fit.Best.LogLikelihood - plain.LogLikelihood(theta, m);
                    Assert.True(below > -2e-6, $"{below} at theta {theta}, m {m}");
                    Assert.True(below > 1.92 || (theta >= fit.ThetaInterval.Lower && theta <= fit.ThetaInterval.Upper && m >= fit.MInterval.Lower && m <= fit.MInterval.Upper));
                }
            }
        },
        census => string.Join(' ', census.Abundances));

    [Fact]
    public void The_profile_falls_by_the_chi_square_drop_at_each_end_of_an_interval()
    {
        Census census = LikelihoodTests.BarroColorado;
        NeutralFit fit = NeutralModel.Fit(census);
        foreach ((double theta, double m) in new[] { (fit.ThetaInterval.Lower, fit.MInterval.Lower), (fit.ThetaInterval.Upper, fit.MInterval.Upper) })
        {
            Assert.Equal(1.9207, Drop(x => NeutralModel.LogLikelihood(census, theta, Math.Exp(x)), Math.Log(0.02), Math.Log(0.6)), 2e-3);
            Assert.Equal(1.9207, Drop(x => NeutralModel.LogLikelihood(census, Math.Exp(x), m), Math.Log(30), Math.Log(80)), 2e-3);
        }

        double Drop(Func<double, double> along, double low, double high)
        {
            for (int i = 0; i < 18; i++)
            {
                double left = double.Lerp(low, high, 0.45), right = double.Lerp(low, high, 0.55);
                (low, high) = along(left) < along(right) ? (left, high) : (low, right);
            }

            return fit.Best.LogLikelihood - along((low + high) / 2);
        }
    }

    // The bootstrap trusts these bounds wherever they settle a comparison.
    [Fact]
    public void The_rough_survey_brackets_the_exact_maximum_with_room_to_spare() => Censuses(30_000).Holds(
        100,
        census =>
        {
            var likelihood = new EtienneLikelihood(census);
            var ridge = new Ridge(likelihood, Ridge.FitEwens(likelihood));
            ridge.Bound(out double least, out double most);
            double exact = ridge.Best(least - 1).LogLikelihood;
            Assert.InRange(exact, least - 1e-9, most - ((most - least) / 8));
        },
        census => string.Join(' ', census.Abundances));

    [Fact]
    public void A_large_sample_gives_back_its_parameters()
    {
        NeutralFit fit = NeutralModel.Fit(NeutralModel.Sample(1_000_000, 400, 0.01, seed: 3));
        Assert.InRange(400, fit.ThetaInterval.Lower, fit.ThetaInterval.Upper);
        Assert.InRange(0.01, fit.MInterval.Lower, fit.MInterval.Upper);
        Assert.InRange(fit.Best.Theta, 350, 450);
    }

    [Fact]
    public void An_uneven_census_has_its_maximum_at_m_equal_to_one()
    {
        NeutralFit fit = NeutralModel.Fit(new Census([5000, 300, 20, .. Enumerable.Repeat(1, 30)]));
        Assert.Equal((NeutralBoundary.NoDispersalLimit, 1.0), (fit.Boundary, fit.Best.M));
        Assert.Equal((double.PositiveInfinity, 1.0), (fit.ThetaInterval.Upper, fit.MInterval.Upper));
    }

    [Theory]
    [InlineData(new[] { 1 }, NeutralBoundary.OneSpecies, 0)]
    [InlineData(new[] { 40 }, NeutralBoundary.OneSpecies, 0)]
    [InlineData(new[] { 1, 1, 1, 1, 1 }, NeutralBoundary.AllSingletons, double.PositiveInfinity)]
    public void Degenerate_censuses_are_certain_on_a_boundary(int[] abundances, NeutralBoundary boundary, double theta)
    {
        NeutralityVerdict test = NeutralityTest.Run(new Census(abundances), new NeutralityOptions { Samples = 20 });
        Assert.Equal((boundary, theta, 0.0), (test.Fit.Boundary, test.Fit.Best.Theta, test.Fit.Best.LogLikelihood));
        Assert.Equal((1.0, false), (test.PValue, test.Rejected));
    }

    // Two singletons have the probability θ/(θ + 1) at m = 1, and m at θ = ∞.
    [Fact]
    public void Singletons_have_a_lower_limit()
    {
        NeutralFit fit = NeutralModel.Fit(new Census([1, 1]));
        Assert.Equal(1 / (Math.Exp(1.920729) - 1), fit.ThetaInterval.Lower, 1e-5);
        Assert.Equal(Math.Exp(-1.920729), fit.MInterval.Lower, 1e-5);
    }

    [Fact]
    public void The_drawn_surface_is_the_likelihood()
    {
        double[] thetas = [30, 48, 240], ms = [0.003, 0.09, 0.9];
        double[,] values = LikelihoodSurface.Over(LikelihoodTests.BarroColorado, thetas, ms);
        Assert.All(Enumerable.Range(0, 9), i => Assert.Equal(NeutralModel.LogLikelihood(LikelihoodTests.BarroColorado, thetas[i / 3], ms[i % 3]), values[i / 3, i % 3], 0.1));
    }
}
