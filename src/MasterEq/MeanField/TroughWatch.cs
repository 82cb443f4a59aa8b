using MasterEq.Numerics.Ode;

namespace MasterEq.MeanField;

/// <summary>
/// Notices a value so small that the absolute tolerance swamps it. A population that recovers from such a trough would
/// grow from the error, so the run is repeated under the relative tolerance alone.
/// </summary>
internal sealed class TroughWatch
{
    /// <summary>An absolute tolerance that leaves the control to the relative one.</summary>
    public const double Floor = 1e-280;

    // Enough steps to follow some hundreds of e-foldings on each of several time scales, where steps are cheap.
    private const long MostExtraSteps = 30_000, MostExtraWork = 3_000_000_000;

    private readonly bool[] hasRisen;
    private readonly double level, settled;
    private long evaluations;
    private bool sawTrough;

    private TroughWatch(int count, double level, double end) => (hasRisen, this.level, settled) = (new bool[count], level, end / 100);

    /// <summary>Solves with the caller's absolute tolerance, or else with the usual one and, if there was a trough, again with next to none.</summary>
    /// <param name="options">The caller's options.</param>
    /// <param name="count">How many of the first unknowns to watch.</param>
    /// <param name="work">About how many operations one derivative takes.</param>
    /// <param name="end">The last time.</param>
    /// <param name="solve">One whole integration.</param>
    /// <param name="warnings">Says so if a trough could not be followed.</param>
    public static T Follow<T>(OdeOptions options, int count, double work, double end, Func<OdeOptions, T> solve, out string[] warnings)
        where T : class
    {
        warnings = [];
        if (options.AbsoluteTolerance is not null)
        {
            return solve(options);
        }

        var watch = new TroughWatch(count, options.Absolute / (100 * options.RelativeTolerance), end);
        T rough;
        try
        {
            rough = solve(options with { Troughs = watch });
        }
        catch (Exception fault) when (watch.sawTrough && fault is AccuracyException or (InputException and not LimitException))
        {
            if (watch.Repeat(options, work, solve) is { } mended)
            {
                return mended;
            }

            throw;
        }

        T? fine = watch.sawTrough ? watch.Repeat(options, work, solve) : rough;
        warnings = fine is not null ? [] : [Invariant(
            $"Values near zero are good only to about {options.Absolute:G2}, so any growth from there is unreliable. Set --atol lower to follow them.")];
        return fine ?? rough;
    }

    public OdeSystem Watch(OdeSystem system) => system with
    {
        Derivative = (time, state, slope) =>
        {
            Observe(time, state);
            system.Derivative(time, state, slope);
        },
    };

    /// <summary>A value on its first way up from zero is fed by the others, and is in no trough unless it lingers.</summary>
    private void Observe(double time, ReadOnlySpan<double> state)
    {
        for (int i = 0; i < hasRisen.Length && !sawTrough; i++)
        {
            double size = Math.Abs(state[i]);
            sawTrough = size > 0 && size < level && (hasRisen[i] || evaluations == 0 || time > settled);
            hasRisen[i] |= size >= level;
        }

        evaluations++;
    }

    /// <summary>Null if the run fails, as it does where a value is rounding noise around zero.</summary>
    private T? Repeat<T>(OdeOptions options, double work, Func<OdeOptions, T> solve)
        where T : class
    {
        long steps = evaluations + (long)Math.Min(MostExtraSteps, MostExtraWork / work);
        try
        {
            return solve(options with { AbsoluteTolerance = Floor, MaxSteps = Math.Min(options.MaxSteps, steps) });
        }
        catch (Exception fault) when (fault is AccuracyException or InputException)
        {
            return null;
        }
    }
}
