using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Simulation;

/// <summary>The times at which the clock alone may change a condition. With no last time, they are found as the runs need them.</summary>
internal sealed class ConditionBreaks(Model model, Expr[] conditions, double end)
{
    private const double LatestTime = 1e300;

    private readonly Lock gate = new();
    private double[] breaks = [];
    private double searched;

    /// <summary>The first break after a time, or else the end.</summary>
    public double NextAfter(double time)
    {
        if (conditions.Length == 0)
        {
            return end;
        }

        lock (gate)
        {
            while ((breaks.Length == 0 || breaks[^1] <= time) && searched < Math.Min(end, LatestTime))
            {
                double to = double.IsFinite(end) ? end : Math.Max(1, 2 * searched);
                breaks = [.. breaks, .. TimeBreaks.Find(model, conditions, searched, to)];
                searched = to;
            }

            int index = Array.BinarySearch(breaks, time);
            index = index < 0 ? ~index : index + 1;
            return index == breaks.Length ? end : model.IsDiscreteTime ? Math.Ceiling(breaks[index]) : breaks[index];
        }
    }
}
