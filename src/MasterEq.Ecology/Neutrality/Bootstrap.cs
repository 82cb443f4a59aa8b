using MasterEq.Numerics;

namespace MasterEq.Ecology.Neutrality;

/// <summary>Neutral samples from a census's fitted model, each refitted and ranked against the census (Al Hammal et al. 2015). Safe on several threads.</summary>
internal sealed class Bootstrap(Census census, NeutralPoint fitted)
{
    // The chance, over a whole bootstrap, of stopping early on the wrong side of the level.
    private const double WrongStop = 1e-4;

    /// <summary>The bootstrap of a census of which only the global maximum is wanted.</summary>
    public static Bootstrap For(Census census)
    {
        var likelihood = new EtienneLikelihood(census);
        NeutralPoint ewens = Ridge.FitEwens(likelihood);
        if (NeutralModel.IsCertain(census))
        {
            return new Bootstrap(census, ewens);
        }

        var ridge = new Ridge(likelihood, ewens);
        ridge.Bound(out double least, out _);
        return new Bootstrap(census, ridge.Best(least));
    }

    /// <summary>Draws a sample: −1 if its maximised likelihood is lower than the census's, 0 if it is the same, 1 if higher.</summary>
    public int RankSample(ref Xoshiro256 random) => Rank(Urn.Draw(census.Individuals, fitted.Theta, fitted.M, ref random));

    /// <summary>Ranks a census, with no more exact values than the comparison needs.</summary>
    public int Rank(Census sample)
    {
        if (sample.Span.SequenceEqual(census.Span))
        {
            return 0;
        }

        double below = fitted.LogLikelihood - Ridge.Resolution(census), above = fitted.LogLikelihood + Ridge.Resolution(census);
        var likelihood = new EtienneLikelihood(sample);
        NeutralPoint best = Ridge.FitEwens(likelihood);
        if (best.LogLikelihood <= above && !NeutralModel.IsCertain(sample))
        {
            var ridge = new Ridge(likelihood, best);
            ridge.Bound(out double least, out double most);
            if (least > above || most < below)
            {
                return least > above ? 1 : -1;
            }

            best = ridge.Best(below);
        }

        return best.LogLikelihood > above ? 1 : best.LogLikelihood < below ? -1 : 0;
    }

    /// <summary>Whether the test rejects. Samples are drawn only until that is settled.</summary>
    public bool Rejects(int samples, double level, ref Xoshiro256 random, RunControl control, out int drawn)
    {
        int notHigher = 0;
        for (drawn = 1; ; drawn++)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            notHigher += RankSample(ref random) <= 0 ? 1 : 0;
            if (Verdict(notHigher, drawn, samples, level) is bool rejected)
            {
                return rejected;
            }
        }
    }

    /// <summary>
    /// The verdict, once the remaining samples cannot change it, or once Robbins's (1970) confidence sequence,
    /// the p with (n + 1) Binomial(k; n, p) above the error allowed, leaves out the level.
    /// </summary>
    public static bool? Verdict(int notHigher, int drawn, int samples, double level)
    {
        if ((double)notHigher / samples >= level || (double)(notHigher + samples - drawn) / samples < level)
        {
            return (double)notHigher / samples < level;
        }

        int higher = drawn - notHigher;
        double logChoices = Stirling.LogRising(higher + 1, notHigher + 1) - Stirling.LogGamma(notHigher + 1);
        return logChoices + (notHigher * Math.Log(level)) + (higher * Math.Log(1 - level)) < Math.Log(WrongStop) ? notHigher < level * drawn : null;
    }
}
