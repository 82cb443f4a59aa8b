using System.Runtime.CompilerServices;

namespace MasterEq.Numerics;

/// <summary>A local maximum of a function of one variable.</summary>
internal readonly record struct Maximum(double At, double Value)
{
    private const double GoldenSection = 0.3819660112501051, DifferenceStep = 0.002;
    private const int MostSteps = 200;

    /// <summary>Newton's method by central differences, for a smooth function with one peak that varies on a scale of about 1.</summary>
    /// <param name="function">The function.</param>
    /// <param name="start">A first guess.</param>
    /// <param name="gain">The search ends with a step that gains less than this.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Maximum Near(Func<double, double> function, double start, double gain)
    {
        double x = start;
        for (int i = 0; i < MostSteps; i++)
        {
            double below = function(x - DifferenceStep), here = function(x), above = function(x + DifferenceStep);
            double slope = (above - below) / (2 * DifferenceStep), bend = ((2 * here) - above - below) / (DifferenceStep * DifferenceStep);
            double step = bend > Math.Abs(slope) ? slope / bend : Math.CopySign(1, slope);
            if (slope * step / 2 < gain)
            {
                return new Maximum(x + step, here + (slope * step / 2));
            }

            // Rounding noise could keep full steps hopping across the peak.
            x += i < MostSteps / 2 ? step : step / 2;
            gain *= i < MostSteps / 2 ? 1 : 2;
        }

        throw new AccuracyException(Invariant($"The search for a maximum did not settle; it had reached {x:G6}."));
    }

    /// <summary>Parabolic steps inside a bracket, and golden sections where they fail to shrink it. The function may be −∞ away from the peak.</summary>
    /// <param name="function">The function.</param>
    /// <param name="low">The lower end.</param>
    /// <param name="start">A point between the ends that is higher than both.</param>
    /// <param name="high">The upper end.</param>
    /// <param name="tolerance">How closely to place the maximum.</param>
    public static Maximum Between(Func<double, double> function, double low, double start, double high, double tolerance)
    {
        Maximum left = new(low, function(low)), best = new(start, function(start)), right = new(high, function(high));
        double last = high - low, beforeLast = last;
        while (right.At - left.At > 3 * tolerance)
        {
            double toLeft = left.At - best.At, toRight = right.At - best.At, wider = toRight > -toLeft ? toRight : toLeft;
            double leftward = toLeft * (best.Value - right.Value), rightward = toRight * (best.Value - left.Value);
            double step = ((toRight * rightward) - (toLeft * leftward)) / (2 * (rightward - leftward));
            if (!(Math.Abs(step) < beforeLast / 2))
            {
                step = GoldenSection * wider;
            }

            step = Math.Abs(step) < tolerance ? Math.CopySign(tolerance, wider) : step;
            (beforeLast, last) = (last, Math.Abs(step));
            var tried = new Maximum(best.At + step, function(best.At + step));
            (left, best, right) = tried.Value > best.Value
                ? step > 0 ? (best, tried, right) : (left, tried, best)
                : step > 0 ? (left, best, tried) : (tried, best, right);
        }

        return best;
    }
}
