using System.Runtime.CompilerServices;
using MasterEq.Numerics;
using MasterEq.Numerics.Elimination;

namespace MasterEq.MasterEquation.States;

/// <summary>Finds a <see cref="Chain"/> breadth first, and numbers its states in lattice order.</summary>
internal sealed class Explorer
{
    private readonly Lattice lattice;
    private readonly Box box;
    private readonly PointIndex index;
    private readonly SlotRates evaluator;
    private readonly int dimensions;
    private readonly long[] shifts;
    private readonly int[] next;

    // No jump from here leaves the box.
    private readonly Box interior;

    private readonly List<Stop> stops = [];

    private Explorer(Lattice lattice, Box box)
    {
        (this.lattice, this.box, index, evaluator, dimensions) = (lattice, box, new(box), new(lattice), lattice.Dimensions);
        (shifts, next, interior) = (new long[lattice.Jumps.Length], new int[dimensions], new([.. box.Low], [.. box.High]));
        for (int slot = 0; slot < shifts.Length; slot++)
        {
            int[] jump = lattice.Jumps[slot];
            shifts[slot] = index.Shift(jump);
            for (int axis = 0; axis < dimensions; axis++)
            {
                interior.Low[axis] = Math.Max(interior.Low[axis], box.Low[axis] - jump[axis]);
                interior.High[axis] = Math.Min(interior.High[axis], box.High[axis] - jump[axis]);
            }
        }
    }

    /// <summary>The most states that the options allow for this model.</summary>
    public static int MostStates(Lattice lattice, SolverOptions options)
    {
        // The chain with its links both ways, and a few vectors of wide numbers.
        double bytesEach = (24 * lattice.Jumps.Length) + (8 * lattice.Dimensions) + 60;
        double asked = options.MaxStates ?? (lattice.Dimensions == 1 ? 25_000_000 : 5_000_000);
        return (int)Math.Min(Math.Min(asked, options.MemoryBytes / bytesEach), int.MaxValue / (4.0 * Math.Max(lattice.Jumps.Length, lattice.Dimensions)));
    }

    public static LimitException TooLarge(Lattice lattice, SolverOptions options) => new(
        Invariant($"The master equation of this model, with {lattice.Dimensions} species changing freely, needs more than {MostStates(lattice, options):N0} states. ")
        + "Use simulate, lna or wkb, or smaller counts or caps, or raise --max-states and --max-memory.");

    /// <summary>Explores from some points of the box, given one after another.</summary>
    public static Chain Explore(Lattice lattice, Box box, ReadOnlySpan<int> seeds, SolverOptions options, RunControl control)
    {
        var explorer = new Explorer(lattice, box);
        var found = new int[seeds.Length / lattice.Dimensions];
        for (int i = 0; i < found.Length; i++)
        {
            found[i] = explorer.index.Add(seeds.Slice(i * lattice.Dimensions, lattice.Dimensions));
        }

        return explorer.Search(MostStates(lattice, options), control) ? explorer.Link(found) : throw TooLarge(lattice, options);
    }

    private bool Search(int mostStates, RunControl control)
    {
        bool checksRates = !lattice.UsesTime;
        var targets = new int[shifts.Length];
        for (int done = 0, count; (count = Math.Min(BatchTape.Capacity, index.Count - done)) > 0; done += count)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            if (index.Count > mostStates)
            {
                return false;
            }

            ReadOnlySpan<int> points = index.Points.Slice(done * dimensions, count * dimensions);
            evaluator.Evaluate(points, count, null);
            ReadOnlySpan<double> stopped = evaluator.Stops;
            for (int i = 0; i < count; i++)
            {
                ReadOnlySpan<int> point = points.Slice(i * dimensions, dimensions);
                if (stopped[i] != 0)
                {
                    stops.Add(new(done + i, stopped[i] == 1 ? Chain.Met : Chain.GivenUp));
                }
                else if (checksRates && evaluator.IsFaulty(i))
                {
                    evaluator.Refuse(point, lattice.FrozenAt);
                }
                else
                {
                    Follow(point, i, targets);
                }
            }
        }

        return true;
    }

    // Writes where each jump from a point of the last batch leads: a code, or a point's number in order of discovery.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(ReadOnlySpan<int> point, int inBatch, Span<int> targets)
    {
        bool isInterior = interior.FacePassed(point) < 0;
        long key = index.Key(point);
        for (int slot = 0; slot < targets.Length; slot++)
        {
            targets[slot] = evaluator.Rate(inBatch, slot) == 0 ? Chain.Off
                : isInterior && index.Known(key + shifts[slot]) is >= 0 and int known ? known
                : Land(point, lattice.Jumps[slot]);
        }
    }

    private int Land(ReadOnlySpan<int> point, int[] jump)
    {
        for (int axis = 0; axis < next.Length; axis++)
        {
            next[axis] = point[axis] + jump[axis];
        }

        return box.FacePassed(next) is >= 0 and int face ? Chain.CodeOfFace(face) : index.Add(next);
    }

    // The coordinates of the states in lattice order; and for each point found, its state or its code.
    private int[] Number(out int[] number)
    {
        number = new int[index.Count];
        foreach (Stop stop in stops)
        {
            number[stop.Found] = stop.Code;
        }

        int[] coordinates = GC.AllocateUninitializedArray<int>((index.Count - stops.Count) * dimensions);
        ReadOnlySpan<int> points = index.Points;
        int state = 0, at = 0;
        foreach (int found in index.InLatticeOrder())
        {
            if (number[found] == 0)
            {
                number[found] = state++;
                foreach (int coordinate in points.Slice(found * dimensions, dimensions))
                {
                    coordinates[at++] = coordinate;
                }
            }
        }

        return coordinates;
    }

    // Evaluating the rates again is quicker than keeping them and putting them in order.
    private Chain Link(int[] seeds)
    {
        int[] coordinates = Number(out int[] number);
        int size = coordinates.Length / dimensions, slots = shifts.Length;
        int[] target = GC.AllocateUninitializedArray<int>(size * slots);
        double[] rate = GC.AllocateUninitializedArray<double>(size * slots), exit = new double[size];
        List<int> departures = [];
        for (int state = 0, at = 0; state < size; state++)
        {
            int inBatch = state % BatchTape.Capacity;
            if (inBatch == 0)
            {
                evaluator.Evaluate(coordinates.AsSpan(state * dimensions), Math.Min(BatchTape.Capacity, size - state), null);
            }

            Follow(coordinates.AsSpan(state * dimensions, dimensions), inBatch, target.AsSpan(at, slots));
            for (int slot = 0; slot < slots; slot++, at++)
            {
                int to = target[at] < 0 ? target[at] : number[target[at]];
                (target[at], rate[at]) = (to, evaluator.Rate(inBatch, slot));
                if (to < Chain.Off)
                {
                    departures.Add(at);
                    exit[state] += to >= Chain.GivenUp ? rate[at] : 0;
                }
            }
        }

        for (int i = 0; i < seeds.Length; i++)
        {
            seeds[i] = number[seeds[i]];
        }

        return new(lattice, box, new RateMatrix(size, lattice.Jumps, coordinates, target, rate, exit), seeds, [.. departures]);
    }

    private readonly record struct Stop(int Found, int Code);
}
