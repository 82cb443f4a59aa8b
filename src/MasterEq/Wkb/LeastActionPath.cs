using MasterEq.MeanField;
using MasterEq.Numerics;

namespace MasterEq.Wkb;

/// <summary>
/// The path of least action between two states, as a polygon whose nodes move across it by damped Newton steps. With a
/// normal, the last node slides in that plane. Doubling the nodes gives the action by extrapolation, and its error.
/// </summary>
internal sealed class LeastActionPath(Landscape landscape, Subspace space, double[] start, double[] end, double[]? endNormal)
{
    private const int FewestSegments = 16, MostSegments = 4096, MostRounds = 60, StepsPerRound = 4;
    private const double Settled = 1e-8;

    private readonly SegmentCost cost = new(landscape.Flow, space);
    private readonly PathGeometry geometry = new(space);
    private double[][] nodes = [start, end], momenta = [new double[space.Dimension]];
    private double action = double.NaN, damping = 1e-3;

    /// <summary>The action, extrapolated to infinitely many nodes.</summary>
    public double Action { get; private set; } = double.NaN;

    /// <summary>The change that the last doubling made, and any that was still going on.</summary>
    public double Error { get; private set; } = double.PositiveInfinity;

    public int Segments => momenta.Length;

    public bool CanRefine => Segments < MostSegments && !double.IsNaN(action);

    public double[] End => nodes[^1];

    public void Refine()
    {
        (int segments, double coarse, double change) = (Math.Max(FewestSegments, 2 * Segments), action, double.PositiveInfinity);
        momenta = [.. Enumerable.Range(0, segments).Select(k => (double[])momenta[k * momenta.Length / segments].Clone())];
        for (int round = 0; round == 0 || (round < MostRounds && change > Settled * action); round++)
        {
            landscape.Control.Cancellation.ThrowIfCancellationRequested();
            double before = action;
            nodes = geometry.Respace(nodes, segments);
            action = Total(nodes, momenta);
            bool isFalling = space.Dimension > 1 && !double.IsNaN(action);
            for (int step = 0; step < StepsPerRound && isFalling; step++)
            {
                isFalling = Descend();
            }

            change = round == 0 ? double.PositiveInfinity : Math.Abs(action - before);
        }

        (Action, Error) = (action + ((action - coarse) / 3), Math.Abs(action - coarse) + (MostRounds * change));
    }

    public OptimalPath ToPath()
    {
        var actions = new double[nodes.Length];
        var atNodes = new double[nodes.Length][];
        for (int k = 0; k < nodes.Length; k++)
        {
            actions[k] = k == 0 ? 0 : actions[k - 1] + (cost.Of(nodes[k - 1], nodes[k], momenta[k - 1]) * Action / action);
            atNodes[k] = new double[start.Length];
            for (int a = 0; a < space.Dimension && k > 0; a++)
            {
                atNodes[k][space.Free[a]] = (momenta[k - 1][a] + momenta[Math.Min(k, Segments - 1)][a]) / 2;
            }
        }

        return new(nodes, atNodes, actions);
    }

    private double Total(double[][] path, double[][] guesses)
    {
        double sum = 0;
        for (int k = 0; k < guesses.Length && !double.IsNaN(sum); k++)
        {
            sum += cost.Of(path[k], path[k + 1], guesses[k]);
        }

        return sum;
    }

    /// <summary>One step downhill; false once there is nothing left to gain.</summary>
    private bool Descend()
    {
        var across = new double[nodes.Length][][];
        for (int k = 0; k < nodes.Length; k++)
        {
            double[]? normal = k == 0 ? null : k == Segments ? endNormal : PathGeometry.Tangent(nodes[k - 1], nodes[k], nodes[k + 1]);
            across[k] = normal is null ? [] : geometry.Across(nodes[k], normal);
        }

        (double[] gradient, BandMatrix hessian) = Expand(across);
        for (; damping < 1e6; damping *= 5)
        {
            if (hessian.Solve(gradient, damping) is not { } step)
            {
                continue;
            }

            double[][] trial = [.. nodes.Select((node, k) => Moved(node, across[k], k == 0 ? [] : step.AsSpan((k - 1) * across[1].Length)))];
            double[][] guesses = Array.ConvertAll(momenta, momentum => (double[])momentum.Clone());
            double reached = Total(trial, guesses), gain = action - reached;
            if (gain >= -1e-14 * action)
            {
                (nodes, momenta, action, damping) = (trial, guesses, reached, Math.Max(damping / 10, 1e-10));
                return gain > Settled * action / 10;
            }
        }

        damping = 1e-3;
        return false;
    }

    /// <summary>A node moved against a step, but by no more than four segments' length or most of the way to zero.</summary>
    private double[] Moved(double[] node, double[][] across, ReadOnlySpan<double> step)
    {
        var move = new double[node.Length];
        for (int a = 0; a < across.Length; a++)
        {
            Dense.AddScaled(move, -step[a], across[a]);
        }

        double share = Math.Min(1, 4 * PathGeometry.Distance(nodes[0], nodes[1]) / Dense.MaxNorm(step[..across.Length]));
        for (int i = 0; i < node.Length; i++)
        {
            move[i] = node[i] == 0 ? 0 : move[i];
            share = move[i] < 0 ? Math.Min(share, 0.9 * node[i] / -move[i]) : share;
        }

        return Dense.Along(node, share, move);
    }

    /// <summary>The action's gradient in the moves across the path, and its Hessian by differences. A segment couples only its two ends.</summary>
    private (double[] Gradient, BandMatrix Hessian) Expand(double[][][] across)
    {
        int width = space.Dimension - 1, size = across.Sum(moves => moves.Length);
        (double[] gradient, BandMatrix hessian) = (new double[size], new(size, 2 * width));
        for (int k = 0; k < Segments; k++)
        {
            int first = Math.Max(0, k - 1) * width, ofFrom = across[k].Length;
            double[] slopes = Slopes(nodes[k], nodes[k + 1], k, across);
            Dense.AddScaled(gradient.AsSpan(first, slopes.Length), 1, slopes);
            for (int a = 0; a < slopes.Length; a++)
            {
                (double[] node, double[] direction) = a < ofFrom ? (nodes[k], across[k][a]) : (nodes[k + 1], across[k + 1][a - ofFrom]);
                double nudge = 1e-5 * Math.Min(PathGeometry.Distance(nodes[k], nodes[k + 1]), Room(nodes[k], nodes[k + 1], direction));
                double[] moved = Dense.Along(node, nudge, direction);
                double[] changed = a < ofFrom ? Slopes(moved, nodes[k + 1], k, across) : Slopes(nodes[k], moved, k, across);
                for (int b = 0; b < slopes.Length; b++)
                {
                    hessian[first + Math.Max(a, b), first + Math.Min(a, b)] += (changed[b] - slopes[b]) / nudge / (a == b ? 1 : 2);
                }
            }
        }

        return (gradient, hessian);
    }

    /// <summary>How far a segment can move in a direction before a count doubles or vanishes.</summary>
    private static double Room(double[] from, double[] to, double[] direction)
    {
        double room = double.PositiveInfinity;
        for (int i = 0; i < direction.Length; i++)
        {
            room = direction[i] == 0 ? room : Math.Min(room, (from[i] + to[i]) / Math.Abs(direction[i]));
        }

        return room;
    }

    /// <summary>The derivatives of one segment's action along the moves of its first end, and then of its second.</summary>
    private double[] Slopes(double[] from, double[] to, int segment, double[][][] across)
    {
        double[] momentum = (double[])momenta[segment].Clone(), ofFrom = new double[from.Length], ofTo = new double[from.Length];
        cost.Of(from, to, momentum);
        cost.Gradients(momentum, ofFrom, ofTo);
        return [.. Array.ConvertAll(across[segment], move => Dense.Dot(move, ofFrom)), .. Array.ConvertAll(across[segment + 1], move => Dense.Dot(move, ofTo))];
    }
}
