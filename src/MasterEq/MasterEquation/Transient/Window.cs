using MasterEq.MasterEquation.States;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation.Transient;

/// <summary>A box that follows the probability as it moves, with a margin beyond each face that widens whenever too much leaks through.</summary>
internal sealed class Window
{
    // The tails that are cut when the box moves hold no more than this.
    private const double Dropped = 1e-18;

    private const double CountWorthScouting = 1000;

    private readonly Lattice lattice;
    private readonly double[] margins;
    private readonly double statesKeptFromZero;
    private int stepsHeld;

    /// <summary>The box reaches down to zero, where the rare events are, as long as it then has no more than so many states.</summary>
    public Window(Lattice lattice, double statesKeptFromZero)
    {
        (this.lattice, this.statesKeptFromZero, margins) = (lattice, statesKeptFromZero, new double[2 * lattice.Dimensions]);
        for (int face = 0; face < margins.Length; face++)
        {
            margins[face] = LeastMargin(face);
        }
    }

    /// <summary>Notes that the box has held for another step.</summary>
    public void Held() => stepsHeld++;

    /// <summary>Widens the margin of a face through which a distribution leaks, unless no box could hold it for the time left.</summary>
    public void Widen(int face, Chain chain, double[] mass, double timeLeft)
    {
        // A move costs less than a step, so a margin need last for only one or two.
        margins[face] = Math.Max(LeastMargin(face), margins[face] * (stepsHeld == 0 ? 1.6 : stepsHeld == 1 ? 1 : 0.6));
        int[] onFace = Array.ConvertAll(Array.FindAll(chain.Departures, at => chain.FaceOf(at) == face), chain.StateOf);
        if (chain.Box.High[face / 2] < CountWorthScouting || face % 2 == 0 || chain.Lattice.UsesTime)
        {
            return;
        }

        Fate fate = new Drift(chain.Lattice).Follow(Array.ConvertAll(chain.Point(onFace.MaxBy(state => mass[state])).ToArray(), count => (double)count));
        if (fate.Escapes && fate.Time < timeLeft)
        {
            string species = lattice.Model.Species[lattice.Free[face / 2]];
            throw fate.Explodes
                ? new AccuracyException($"'{species}' can explode to infinity before the last time, so it has no distribution there. Limit it with crowding or a cap.")
                : new LimitException($"'{species}' can grow past 1e13 before the last time. Ask for earlier times, give it a cap, or use lna.");
        }
    }

    /// <summary>The next box for a distribution whose probabilities count with a weight.</summary>
    public Box Around(int[] points, double[] mass, double weight)
    {
        int dimensions = lattice.Dimensions;
        int[] low = new int[dimensions], high = new int[dimensions];
        var held = Box.Around(points, dimensions);
        double dropped = Math.Min(Dropped / weight, 1e-4);
        stepsHeld = 0;
        for (int axis = 0; axis < dimensions; axis++)
        {
            PaddedList<double> marginal = Marginals.Of(lattice, lattice.Free[axis], points, mass);
            int first = Edge(marginal, held.Low[axis], 1, held.High[axis], dropped), last = Edge(marginal, held.High[axis], -1, first, dropped);
            low[axis] = (int)Math.Max(0, first - margins[2 * axis]);
            high[axis] = (int)Math.Min(Math.Min(lattice.Cap(axis), Lattice.LargestCount), last + margins[(2 * axis) + 1]);
        }

        var box = new Box(new int[dimensions], high);
        return box.Volume <= statesKeptFromZero ? box : box with { Low = low };
    }

    private double LeastMargin(int face) => (lattice.Dimensions > 2 ? 4.0 : 24.0) * lattice.LongestJump(face / 2);

    private static int Edge(PaddedList<double> marginal, int count, int step, int limit, double dropped)
    {
        for (double tail = marginal[count]; count != limit && tail < dropped; tail += marginal[count])
        {
            count += step;
        }

        return count;
    }
}
