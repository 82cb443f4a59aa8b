using MasterEq.Ecology.Communities;
using MasterEq.Execution;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Local;

/// <summary>
/// Finds how long a model takes to reach equilibrium. Pilot runs do this, not the runs that are reported, since a run that
/// stopped when it looked calm would be a biased sample.
/// </summary>
internal static class Equilibration
{
    private const int Pilots = 8, Moments = 16, LeastSteps = 8;

    // Before two neutral relaxation times, a drift could hide in the noise.
    private const double LeastRelaxations = 2;

    // A drift counts if it is this share of the spread between runs, and this many standard errors.
    private const double Material = 0.1, Significant = 2;

    /// <summary>The first T, doubling, at which the means over (T/2, T] no longer differ from those over (T/4, T/2].</summary>
    /// <exception cref="LimitException">There is none within the model's limit.</exception>
    public static int Detect(LocalModel model, long seed, RunControl control)
    {
        double first = Math.Max(LeastSteps, LeastRelaxations * model.RelaxationSteps);
        int quarter = first <= model.MostSteps ? (int)Math.Ceiling(first / 4) : throw OutOfReach(model, Invariant($"would take at least {first:G3} steps"));
        control = control with { Ledger = null, Progress = null };
        var pilots = new LocalCommunity[Pilots];
        var before = Watch(control, quarter, (pilot, inner) =>
        {
            // No run of an ensemble has a negative index.
            var random = new Xoshiro256(seed, -1 - pilot);
            pilots[pilot] = model.Start(ref random);
            pilots[pilot].Advance(quarter, inner);
            return pilots[pilot];
        });
        for (int half = 2 * quarter; ; half *= 2)
        {
            var after = Watch(control, half, (pilot, _) => pilots[pilot]);
            if (!Drifts(before.Richness, after.Richness) && !Drifts(before.Shannon, after.Shannon))
            {
                return 2 * half;
            }

            before = 4L * half <= model.MostSteps ? after : throw OutOfReach(model, Invariant($"was not reached in {2 * half} steps"));
        }
    }

    private static (double[] Richness, double[] Shannon) Watch(RunControl control, int steps, Func<int, RunControl, LocalCommunity> pilot)
    {
        double[] richness = new double[Pilots], shannon = new double[Pilots];
        Work.InOrder(control, Pilots, (i, inner) => (richness[i], shannon[i]) = pilot(i, inner).Watch(steps, Moments, inner), _ => { });
        return (richness, shannon);
    }

    private static bool Drifts(double[] before, double[] after)
    {
        Estimate change = default, level = default;
        int lean = 0;
        for (int i = 0; i < Pilots; i++)
        {
            (change, level) = (change.Add(after[i] - before[i]), level.Add(after[i]));
            lean += Math.Sign(after[i] - before[i]);
        }

        // One large sweep of a fitter species can swell the standard error, so it also counts if all pilots but one move the same way.
        return Math.Abs(change.Mean) > (Material * level.StandardDeviation) + 1e-12
            && (Math.Abs(change.Mean) > Significant * change.StandardError || lean * Math.Sign(change.Mean) >= Pilots - 2);
    }

    private static LimitException OutOfReach(LocalModel model, string finding) => new(Invariant(
        $"Equilibrium of {model.Kind} {finding}; at J = {model.J} the search is limited to {model.MostSteps}. Choose the length with --set steps=N, or raise m."));
}
