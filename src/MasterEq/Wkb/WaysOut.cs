using MasterEq.MeanField;
using MasterEq.Models.Functions;
using MasterEq.Numerics;

namespace MasterEq.Wkb;

/// <summary>Where a path from a stable point may end, and the stable point to which that leads: null for extinction.</summary>
internal sealed record WayOut(double[] End, double[]? Leads, double[]? Normal = null);

/// <summary>The ways out of a stable point's basin in two or more dimensions.</summary>
internal sealed class WaysOut(Landscape landscape, Subspace space, double[] well)
{
    private const double Nudge = 1e-3;

    private readonly Flow flow = landscape.Flow;

    public IEnumerable<WayOut> Find() => Saddles().Concat(Thresholds());

    /// <summary>The fixed points on the basin's edge that have one unstable direction, among them those where a species is absent.</summary>
    private IEnumerable<WayOut> Saddles()
    {
        var search = new EquilibriumSearch(flow, space, well, new EquilibriaOptions().Starts, landscape.Control with { Progress = null });
        foreach (Equilibrium saddle in search.Run().Where(point => point.Growing == 1 || !point.IsDifferentiable))
        {
            double[] point = saddle.Point, toward = Dense.Along(well, -1, point);
            double[] near = Dense.Along(point, Nudge, toward), far = Dense.Along(point, -Nudge, toward);
            bool isEdge = far.Where((value, i) => value < 0 && !space.IsConstant[i]).Any();
            double[]?[] ends = [Settle(near), Settle(isEdge ? point : far)];
            if (Attractor.PastCap(flow, point) >= 0 || Array.FindAll(ends, IsWell).Length != 1)
            {
                continue;
            }

            double[]? beyond = IsWell(ends[0]) ? ends[1] : ends[0];
            if (landscape.IsExtinct(point) || (beyond is not null && landscape.IsExtinct(beyond)))
            {
                yield return new(point, null);
            }
            else if (beyond is not null)
            {
                yield return new(point, beyond);
            }
            else
            {
                landscape.WarnOfEscape(point);
            }
        }

        if (!search.TriedEveryFace)
        {
            landscape.Warn("There are too many sets of species to try each, so a likelier way out may have been missed.");
        }
    }

    /// <summary>The planes in the condition, such as A + B &lt; 10, unless the process stays on them once there: those hold a saddle.</summary>
    private IEnumerable<WayOut> Thresholds()
    {
        var comparisons = Conditions.Within([landscape.Condition], flow.Size);
        var gaps = new Evaluator(comparisons.Gaps, flow.Model, Evaluation.Careful);
        var facts = new ExpressionFacts(flow.Model, _ => false);
        double[] values = gaps.Evaluate(0, well), normals = new double[values.Length * flow.Size];
        gaps.Jacobian(0, well, normals);
        for (int k = 0; k < values.Length; k++)
        {
            double[] normal = normals[(k * flow.Size)..((k + 1) * flow.Size)], steepest = new PathGeometry(space).Steepest(well, normal);
            double rise = Dense.Dot(normal, steepest);
            if (!(rise > 1e-12 * Dense.Dot(normal, normal)))
            {
                continue;
            }

            if (facts.Degree(comparisons.GapExpressions[k]) > 1)
            {
                throw new InputException("In two or more dimensions wkb needs a condition made of linear comparisons, such as \"A == 0\" or \"A + B < 10\".");
            }

            double[] end = [.. Dense.Along(well, -values[k] / rise, steepest).Select((value, i) => Math.Abs(value) < 1e-9 * space.Scale[i] ? 0 : value)];
            double[] rates = flow.Rates.Evaluate(0, end);
            bool isLeft = flow.Dynamics.Jumps.Where((jumps, e) => rates[e] > 0 && jumps.Sum(jump => jump.Size * normal[jump.Species]) != 0).Any();
            if (isLeft && end.Min() >= 0 && Attractor.PastCap(flow, end) < 0)
            {
                yield return new(end, null, normal);
            }
        }
    }

    private bool IsWell(double[]? state) => state is not null && new FixedPointSolver(flow, space).AreClose(state, well, 1e-6);

    private double[]? Settle(double[] start)
    {
        try
        {
            return Attractor.Find(flow, Subspace.Reachable(flow, start), start, landscape.Control).Point;
        }
        catch (AccuracyException)
        {
            return null;
        }
    }
}
