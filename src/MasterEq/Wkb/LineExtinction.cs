using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Numerics.Ode;

namespace MasterEq.Wkb;

/// <summary>
/// WKB in one dimension, for any jumps (after Assaf and Meerson 2010). Around a stable point the distribution is
/// A e^(−S − F) / G_p, with S' = p, F' = −p' G_pp / 2G_p, and A from its Gaussian peak.
/// </summary>
internal sealed class LineExtinction(LatticeLine line, Landscape landscape)
{
    private const int PathPoints = 200, ShapePointsPerSide = 1000, ThickestLayer = 25_000;
    private const double Accuracy = 1e-10;

    public WkbEstimate Solve()
    {
        LineSide[] sides = [new(line, landscape, -1), new(line, landscape, 1)];
        var passages = new List<Passage>();
        int wells = 1;
        foreach (LineSide side in sides)
        {
            (int from, double well) = (0, line.Stable);
            for (int k = 0; k + 1 < side.Rests.Count; k += 2, wells++)
            {
                passages.AddRange(OverSaddle(from, wells, well, side.Rests[k]), OverSaddle(wells, from, side.Rests[k + 1], side.Rests[k]));
                (from, well) = (wells, side.Rests[k + 1]);
            }

            bool endsDownhill = side.Rests.Count % 2 == 1;
            if (side.Exit is { } exit)
            {
                passages.Add(endsDownhill ? OverSaddle(from, WellChain.Extinct, well, side.Rests[^1]) : ToBoundary(from, well, side, exit));
            }
            else if (endsDownhill)
            {
                landscape.WarnOfEscape(line.State(side.Rests[^1]));
            }
        }

        double depth = 10 + passages.Where(passage => passage.From == 0).Select(passage => passage.Path.Action).DefaultIfEmpty().Min();
        return new(landscape.Flow.Model.Species, passages, landscape.Warnings)
        {
            Error = Accuracy,
            Shape = [.. Shape(sides[0], depth).AsEnumerable().Reverse(), .. Shape(sides[1], depth)],
        };
    }

    /// <summary>Kramers's rate: half of what diffuses to the saddle goes over.</summary>
    private Passage OverSaddle(int from, int to, double well, double saddle)
    {
        OptimalPath path = Path(well, saddle);
        double curvature = Math.Abs(line.Expand(saddle).Slope);
        return new(from, to, path, LogAmplitude(well) - path.Action - Climb(well, saddle)[1] + (Math.Log(curvature / (2 * Math.PI)) / 2));
    }

    /// <summary>
    /// The current to a boundary that the flow leaves is |H_p| × probability × the chance of dying out from there, at any
    /// position. With single steps and rates that are linear near zero, the boundary itself gives it in closed form.
    /// Otherwise WKB fails close to the boundary, and the chance is solved for exactly in a layer beside it.
    /// </summary>
    private Passage ToBoundary(int from, double well, LineSide side, double exit)
    {
        OptimalPath path = Path(well, side.End);
        (int outward, double length) = (side.Direction, Math.Abs(exit - well));
        double edge = side.End - (outward * 1e-8 * length);
        bool isLinear = exit == side.End && line.RateOfMoving(exit, outward) + line.RateOfMoving(exit, -outward) == 0
            && line.RateOfMoving(well, outward, least: 2) == 0 && Math.Abs(line.Momentum(edge) - line.Momentum(exit - outward)) < 0.5;
        double thickness = Math.Max(Math.Abs(exit - side.End) + 1, Math.Min(Math.Floor(length / 4), ThickestLayer));
        if (isLinear || thickness >= length - 1)
        {
            return new(from, WellChain.Extinct, path, LogAmplitude(well) - path.Action - Climb(well, edge)[1] + Math.Log(Math.Abs(line.Momentum(edge))));
        }

        double matched = exit - (outward * thickness), safe = exit - (outward * Math.Min(Math.Ceiling(length), 4 * ThickestLayer));
        double logCurrent = LogAmplitude(well) - Climb(well, matched).Sum() + Math.Log(Math.Abs(line.Momentum(matched)));
        return new(from, WellChain.Extinct, path, logCurrent + LogChance(matched, safe));
    }

    /// <summary>The logarithm of the chance of dying out from one position before reaching another.</summary>
    private double LogChance(double from, double safe)
    {
        double[] start = line.State(from), goal = line.State(safe);
        Model model = landscape.Flow.Model;
        int i = Enumerable.Range(0, start.Length).First(species => start[species] != goal[species]);
        Expr isSafe = goal[i] > start[i] ? Expr.Apply(Op.LessOrEqual, goal[i], Expr.Species(i)) : Expr.Apply(Op.LessOrEqual, Expr.Species(i), goal[i]);
        model = model.With(model.Species.Zip(start, KeyValuePair.Create));
        return Math.Log(10) * Extinction.Chance(model, landscape.Condition, isSafe, new(), landscape.Control with { Progress = null, Ledger = null }).Log10;
    }

    private double LogAmplitude(double well)
    {
        (_, double slope, double spread, _) = line.Expand(well);
        return Math.Log(spread * Math.Sqrt(slope / (2 * Math.PI)));
    }

    private OptimalPath Path(double well, double end)
    {
        // The last point stops just short, for the momentum may be 0/0 or infinite at the end itself.
        double length = Math.Abs(end - well), direction = Math.Sign(end - well);
        double[] distances = [.. Enumerable.Range(0, PathPoints + 1).Select(k => length * Math.Min((double)k / PathPoints, 1 - 1e-12))];
        var actions = new double[distances.Length];
        var system = new OdeSystem((s, _, slope) => slope[0] = direction * line.Momentum(well + (direction * s)));
        system = system with { RelativeTolerance = Accuracy / 100, AbsoluteTolerance = 1e-14 * (1 + length) };
        Integrate(system, 1, well, end, distances, (k, value) => actions[k] = value[0]);
        double[][] states = Array.ConvertAll(distances, s => line.State(well + (direction * s)));
        if (landscape.Flow.SwitchesBetween(states[0], states[^2]))
        {
            landscape.Warn("A rate jumps along the optimal path. The action holds, but the prefactor leaves the jump out.");
        }

        states[^1] = line.State(end);
        return new(states, Array.ConvertAll(distances, s => line.Momenta(line.Momentum(well + (direction * s)))), actions);
    }

    /// <summary>S and F at a position, measured from a stable point.</summary>
    private double[] Climb(double well, double end) => Integrate(Exponents(well, end), 2, well, end, [Math.Abs(end - well)], (_, _) => { }).State.ToArray();

    private List<StateProbability> Shape(LineSide side, double depth)
    {
        // The count at the stable point itself goes to the upper side.
        double first = Math.Ceiling(line.Stable) - (side.Direction < 0 ? 1 : 0), last = side.Rests.Count > 0 ? side.Rests[0] : side.End - side.Direction;
        var shape = new List<StateProbability>();
        if ((last - first) * side.Direction < 0)
        {
            return shape;
        }

        OdeSystem system = Exponents(line.Stable, last);
        double reach = Integrate(system, 2, line.Stable, last, [Math.Abs(last - line.Stable)], (_, _) => { }, new StopWatcher((_, y) => y[0] > depth)).Time;
        double counts = Math.Max(0, Math.Floor(reach - Math.Abs(first - line.Stable) + 1e-9));
        double stride = Math.Ceiling((counts + 1) / ShapePointsPerSide), amplitude = LogAmplitude(line.Stable);
        double[] positions = [.. Enumerable.Range(0, (int)(counts / stride) + 1).Select(k => first + (side.Direction * k * stride))];
        Integrate(system, 2, line.Stable, last, Array.ConvertAll(positions, q => Math.Abs(q - line.Stable)), (k, y) =>
            shape.Add(new(line.State(positions[k]), WideDouble.Exp(amplitude - y[0] - y[1]) / line.Expand(positions[k]).Spread)));
        return shape;
    }

    private OdeSystem Exponents(double well, double end)
    {
        int direction = Math.Sign(end - well);
        return new((s, _, slopes) =>
        {
            (double p, double slope, double spread, double skew) = line.Expand(well + (direction * s));
            (slopes[0], slopes[1]) = (direction * p, -direction * slope * skew / (2 * spread));
        })
        { RelativeTolerance = Accuracy / 100, AbsoluteTolerance = 1e-9 + (1e-15 * well) };
    }

    private Integration Integrate(OdeSystem system, int size, double well, double end, double[] distances, StateObserver observe, IOdeWatcher? watcher = null)
    {
        try
        {
            system = system with { Method = OdeMethod.Explicit, MaxSteps = 100_000 };
            return Integration.Run(system, new double[size], distances, observe, landscape.Control with { Progress = null }, watcher);
        }
        catch (Exception fault) when (fault is AccuracyException or LimitException)
        {
            throw new AccuracyException(
                $"The optimal path from {landscape.Flow.Describe(line.State(well))} to {landscape.Flow.Describe(line.State(end))} does not converge: "
                + "somewhere between them a rate is not finite, or no event leads one of the two ways.");
        }
    }
}
