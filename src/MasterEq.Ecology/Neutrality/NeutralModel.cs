using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Neutrality;

/// <summary>The standard neutral model of a local community, with Etienne's (2005) sampling formula. Throughout, I = m (J − 1)/(1 − m).</summary>
public static class NeutralModel
{
    // Maxima hardly below the best are sought with exact values throughout; lower ones, from the survey's peaks.
    private const double SearchedDepth = 3;

    private static readonly ParameterRange Diversity = new("above 0", value => value > 0), Share = new("above 0 and at most 1", value => value is > 0 and <= 1);

    /// <summary>The natural logarithm of the probability of a census's unlabelled abundances. θ may be infinite.</summary>
    /// <exception cref="InputException">The census is empty, or a parameter is outside its range.</exception>
    public static double LogLikelihood(Census census, double theta, double m)
    {
        ArgumentNullException.ThrowIfNull(census);
        return new EtienneLikelihood(census).At(Diversity.Check("theta", theta), EtienneLikelihood.Immigration(Share.Check("m", m), census.Individuals));
    }

    /// <summary>Finds every maximum of the likelihood, and the profile-likelihood intervals.</summary>
    /// <exception cref="InputException">The census is empty.</exception>
    public static NeutralFit Fit(Census census, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(census);
        CancellationToken cancellation = control?.Cancellation ?? default;
        var likelihood = new EtienneLikelihood(census);
        NeutralPoint ewens = Ridge.FitEwens(likelihood);
        if (IsCertain(census))
        {
            return FitCertain(likelihood, ewens);
        }

        var ridge = new Ridge(likelihood, ewens);
        ridge.Bound(out double least, out _);
        List<Ridge.Crest> peaks = ridge.Peaks(least - SearchedDepth, double.NegativeInfinity);
        cancellation.ThrowIfCancellationRequested();
        NeutralPoint best = ridge.Highest(peaks);
        var region = new LikelihoodRegion(ridge, peaks, best.LogLikelihood - LikelihoodRegion.Drop);
        return new NeutralFit(census, best, ewens)
        {
            OtherMaxima = peaks.ConvertAll(peak => peak.Point).FindAll(point => point != best),
            ThetaInterval = new ConfidenceInterval(region.Theta(-1), region.Theta(1)),
            MInterval = new ConfidenceInterval(ShareOf(region.Immigration(-1)), ShareOf(region.Immigration(1))),
            IntervalsSpanGaps = region.Pieces() > 1,
        };

        double ShareOf(double immigration) => EtienneLikelihood.ImmigrantShare(immigration, census.Individuals);
    }

    /// <summary>Draws a census from the model by Etienne's urn. It depends on the seed and the run's index alone.</summary>
    /// <exception cref="InputException">A parameter is outside its range.</exception>
    public static Census Sample(int individuals, double theta, double m, long seed = 1, int run = 0)
    {
        var random = new Xoshiro256(seed, run);
        return Sample(individuals, theta, m, ref random);
    }

    internal static Census Sample(int individuals, double theta, double m, ref Xoshiro256 random)
    {
        ParameterRange.Whole(1).Check("J", individuals);
        return Urn.Draw(individuals, Diversity.Check("theta", theta), Share.Check("m", m), ref random);
    }

    /// <summary>Whether some parameters give this census with certainty: it has one species, or only singletons.</summary>
    internal static bool IsCertain(Census census) => census.Richness == 1 || census.Richness == census.Individuals;

    private static NeutralFit FitCertain(EtienneLikelihood likelihood, NeutralPoint ewens)
    {
        Census census = likelihood.Census;
        double least = census.Richness == 1 ? 0 : LikelihoodRegion.Edge(likelihood.Ewens, (double)census.Individuals * census.Individuals, -LikelihoodRegion.Drop, -1);
        return new NeutralFit(census, ewens, ewens)
        {
            ThetaInterval = new ConfidenceInterval(least, double.PositiveInfinity),
            MInterval = new ConfidenceInterval(least == 0 ? 0 : EtienneLikelihood.ImmigrantShare(least, census.Individuals), 1),
        };
    }
}
