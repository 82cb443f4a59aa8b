using MasterEq.MeanField;
using MasterEq.Numerics;

namespace MasterEq.Wkb;

/// <summary>
/// A model with one free dimension, at a position q that counts lattice steps. Writing H = pG, with G = Σ rate (e^(jump p) − 1)/p,
/// removes the root p = 0, and G rises with p, so the optimal path is its one root.
/// </summary>
internal sealed class LatticeLine
{
    private readonly Flow flow;
    private readonly double[] origin, unit, rates, gradients;
    private readonly int[] jumps;
    private readonly int free;
    private double momentum;

    public LatticeLine(Flow flow, Subspace space, double[] stable)
    {
        (this.flow, free) = (flow, space.Free[0]);
        int[] changes = Array.ConvertAll(flow.Dynamics.Events, e => space.Events.Contains(e) ? e.Change[free] : 0);
        int spacing = changes.Aggregate(0, (divisor, change) => (int)System.Numerics.BigInteger.GreatestCommonDivisor(divisor, change));
        (jumps, unit) = (Array.ConvertAll(changes, change => change / spacing), Array.ConvertAll(space.Expand([spacing]), Math.Round));
        (rates, gradients) = (new double[jumps.Length], new double[jumps.Length * flow.Size]);

        // The start fixes which lattice the jumps keep to.
        origin = Array.ConvertAll(Dense.Along(stable, (Math.Round(flow.Model.InitialValues[free]) - stable[free]) / spacing, unit), Math.Round);
        origin = State(Wall(-1));
        Stable = (stable[free] - origin[free]) / spacing;
    }

    /// <summary>The position of the stable point that the start flows to. The lowest state is at 0.</summary>
    public double Stable { get; }

    public double[] State(double q) => Dense.Along(origin, q, unit);

    /// <summary>The last position in a direction with every count from 0 to its cap; infinite if there is none.</summary>
    public double Wall(int direction) => direction * Enumerable.Range(0, unit.Length).Where(i => unit[i] != 0)
        .Min(i => Math.Floor((direction * unit[i] < 0 ? origin[i] : flow.Model.Caps[i] - origin[i]) / Math.Abs(unit[i])));

    public double Drift(double q)
    {
        Load(q);
        return G(0, 0);
    }

    /// <summary>The total rate of jumps in a direction, of at least some size.</summary>
    public double RateOfMoving(double q, int direction, int least = 1)
    {
        Load(q);
        return rates.Where((_, e) => jumps[e] * direction >= least).Sum();
    }

    public int LongestJump(int direction) => jumps.Max(jump => jump * direction);

    /// <summary>The momentum p on the optimal path; NaN where the population cannot move both ways.</summary>
    public double Momentum(double q)
    {
        Load(q);
        double low = -600.0 / LongestJump(-1), high = 600.0 / LongestJump(1), p = momentum, width = high - low;
        if (!(G(0, low) < 0 && G(0, high) > 0) || !HasRate(-1) || !HasRate(1))
        {
            return double.NaN;
        }

        for (int iteration = 0; iteration < 300; iteration++)
        {
            double value = G(0, p), step = value / G(1, p);
            (low, high) = value < 0 ? (p, high) : (low, p);
            if (Math.Abs(step) <= 1e-9 * Math.Abs(p) || Math.Abs(step) < 1e-15)
            {
                return momentum = p - step;
            }

            // Newton's method crawls down an exponential, so it must keep up with bisection.
            bool keepsUp = p - step > low && p - step < high && Math.Abs(step) < width / 2;
            (p, width) = keepsUp ? (p - step, Math.Abs(step)) : ((low + high) / 2, high - low);
        }

        return double.NaN;
    }

    /// <summary>The optimal path at a position: p, dp/dq, ∂G/∂p and ∂²G/∂p².</summary>
    public (double P, double Slope, double Spread, double Skew) Expand(double q)
    {
        double p = Momentum(q), change = 0;
        flow.Rates.Jacobian(0, State(q), gradients);
        for (int e = 0; e < jumps.Length; e++)
        {
            change += rates[e] == 0 ? 0 : Dense.Dot(unit, gradients.AsSpan(e * unit.Length)) * jumps[e] * Moment(0, jumps[e] * p);
        }

        return (p, -change / G(1, p), G(1, p), G(2, p));
    }

    /// <summary>Each species' momentum, given that of the position.</summary>
    public double[] Momenta(double p) => [.. unit.Select((size, i) => i == free ? p / size : 0)];

    /// <summary>A derivative of (e^z − 1)/z, which is the integral of s^order e^(zs) from 0 to 1.</summary>
    private static double Moment(int order, double z)
    {
        if (Math.Abs(z) > 1)
        {
            return (Math.Exp(z) - (order == 0 ? 1 : order * Moment(order - 1, z))) / z;
        }

        double sum = 0, term = 1;
        for (int k = 0; Math.Abs(term) > 1e-17; term *= z / ++k)
        {
            sum += term / (k + order + 1);
        }

        return sum;
    }

    private bool HasRate(int direction)
    {
        bool found = false;
        for (int e = 0; e < jumps.Length; e++)
        {
            found |= jumps[e] * direction > 0 && rates[e] > 0;
        }

        return found;
    }

    /// <summary>A rate such as N(N − 1) dips below zero between two counts, where it is off.</summary>
    private void Load(double q)
    {
        flow.Rates.Evaluate(0, State(q), rates);
        for (int e = 0; e < rates.Length; e++)
        {
            rates[e] = Math.Max(rates[e], 0);
        }
    }

    /// <summary>A derivative of G with respect to p, at the position last loaded.</summary>
    private double G(int order, double p)
    {
        double sum = 0;
        for (int e = 0; e < jumps.Length; e++)
        {
            sum += rates[e] * Math.Pow(jumps[e], order + 1) * Moment(order, jumps[e] * p);
        }

        return sum;
    }
}
