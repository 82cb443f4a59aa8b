using MasterEq.Models;
using MasterEq.Numerics;
using MasterEq.Numerics.Ode;

namespace MasterEq.MeanField;

/// <summary>The flow around some fixed points, in terms of the first two free species, for drawing.</summary>
internal sealed class PhasePortrait
{
    private const int MostSteps = 400, PointsPerStep = 4;
    private const double EndOfTime = 1e30;

    private readonly Flow flow;
    private readonly Subspace space;
    private readonly double[] start;

    public PhasePortrait(Model model, IReadOnlyList<Equilibrium> points)
    {
        flow = new(model);
        start = flow.Start();
        space = Subspace.Whole(flow, start);
        Axes = space.Dimension == 0 ? [0] : space.Free[..Math.Min(2, space.Dimension)];
        Orbit = Follow(start);

        // An orbit that runs away must not shrink the fixed points to a corner.
        double Largest(int i) => points.Select(point => point.Point[i]).Append(Math.Abs(start[i])).Max() is > 0 and double largest ? largest : 1;
        Highs = Array.ConvertAll(Axes, i => Math.Min(model.Caps[i], 1.2 * Math.Clamp(Orbit.Max(state => state[i]), Largest(i), 3 * Largest(i))));
        Lows = Array.ConvertAll(Axes, i => flow.IsCounted(i) ? 0 : 1.2 * Math.Clamp(Orbit.Min(state => state[i]) + 1e-6, -3 * Largest(i), 0));
    }

    public int Dimension => space.Dimension;

    /// <summary>The species on each axis.</summary>
    public int[] Axes { get; }

    public double[] Lows { get; }

    public double[] Highs { get; }

    /// <summary>The states through which the initial state flows.</summary>
    public List<double[]> Orbit { get; }

    /// <summary>The drift along an axis at a point; NaN where a total leaves another species negative.</summary>
    public double Drift(int axis, ReadOnlySpan<double> point)
    {
        var change = new double[space.Dimension];
        for (int a = 0; a < Math.Min(point.Length, change.Length); a++)
        {
            change[a] = point[a] - start[Axes[a]];
        }

        double[] state = Dense.Along(start, 1, space.Expand(change));
        bool isOutside = state.Where((value, i) => value < -1e-9 * space.Scale[i] && !space.IsConstant[i] && !Axes.Contains(i)).Any();
        return isOutside ? double.NaN : flow.Drift.Evaluate(0, state)[Axes[axis]];
    }

    private List<double[]> Follow(double[] from)
    {
        List<double[]> states = [from];
        try
        {
            var integrator = new Integrator(flow.System() with { RelativeTolerance = 1e-7 }, from.Length);
            integrator.Restart(0, from, EndOfTime);
            while (integrator.Steps < MostSteps && integrator.Time < EndOfTime)
            {
                integrator.Step(EndOfTime);
                for (int k = PointsPerStep - 1; k >= 0; k--)
                {
                    states.Add(integrator.At(integrator.Time - ((integrator.Time - integrator.PreviousTime) * k / PointsPerStep)).ToArray());
                }
            }
        }
        catch (AccuracyException)
        {
            // An orbit that blows up is drawn as far as it goes.
        }

        return states;
    }
}
