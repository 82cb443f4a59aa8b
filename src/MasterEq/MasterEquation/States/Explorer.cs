using System.Runtime.CompilerServices;
using MasterEq.Numerics;
using MasterEq.Numerics.Elimination;

namespace MasterEq.MasterEquation.States;

/// <summary>Finds a <see cref="Chain"/> breadth first, and numbers its states in lattice order.</summary>
internal sealed unsafe class Explorer
{
    private readonly Lattice lattice;
    private readonly Box box;
    private readonly PointIndex index;
    private readonly int slots, dimensions;

    // By order of discovery. A stop's first target is its code.
    private readonly int* targets;
    private readonly double* rates;
    private readonly List<int> stops = [];

    private Explorer(Lattice lattice, Box box, NativeBuffer targets, NativeBuffer rates)
    {
        (this.lattice, this.box, index, slots, dimensions) = (lattice, box, new PointIndex(box), lattice.Jumps.Length, lattice.Dimensions);
        this.targets = (int*)targets.Start;
        this.rates = (double*)rates.Start;
    }

    /// <summary>The most states that the options allow for this model.</summary>
    public static int MostStates(Lattice lattice, SolverOptions options)
    {
        // The chain, twice while it is renumbered, and a few vectors of wide numbers.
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
        int mostStates = MostStates(lattice, options);
        long room = (long)Math.Min(box.Volume, mostStates) * lattice.Jumps.Length;
        using NativeBuffer targets = new(room * sizeof(int)), rates = new(room * sizeof(double));
        var explorer = new Explorer(lattice, box, targets, rates);
        var found = new int[seeds.Length / lattice.Dimensions];
        for (int i = 0; i < found.Length; i++)
        {
            found[i] = explorer.index.Add(seeds.Slice(i * lattice.Dimensions, lattice.Dimensions));
        }

        return explorer.Search(mostStates, control) ? explorer.Renumber(found) : throw TooLarge(lattice, options);
    }

    private bool Search(int mostStates, RunControl control)
    {
        var evaluator = new SlotRates(lattice);
        bool checksRates = !lattice.UsesTime;
        int[] next = new int[dimensions];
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
                    stops.Add(done + i);
                    targets[(done + i) * slots] = stopped[i] == 1 ? Chain.Met : Chain.GivenUp;
                }
                else if (checksRates && evaluator.IsFaulty(i))
                {
                    evaluator.Refuse(point, lattice.FrozenAt);
                }
                else
                {
                    Expand(point, (done + i) * slots, next, evaluator, i);
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Expand(ReadOnlySpan<int> point, int at, int[] next, SlotRates evaluator, int inBatch)
    {
        for (int slot = 0; slot < slots; slot++, at++)
        {
            int[] jump = lattice.Jumps[slot];
            for (int axis = 0; axis < next.Length; axis++)
            {
                next[axis] = point[axis] + jump[axis];
            }

            int face = box.FacePassed(next);
            targets[at] = (rates[at] = evaluator.Rate(inBatch, slot)) == 0 ? Chain.Off : face >= 0 ? Chain.CodeOfFace(face) : index.Add(next);
        }
    }

    private Chain Renumber(int[] seeds)
    {
        var number = new int[index.Count];
        foreach (int stop in stops)
        {
            number[stop] = targets[stop * slots];
        }

        int[] order = index.InLatticeOrder();
        int size = 0;
        foreach (int found in order)
        {
            if (number[found] == 0)
            {
                (order[size], number[found]) = (found, size++);
            }
        }

        int[] coordinates = GC.AllocateUninitializedArray<int>(size * dimensions), target = GC.AllocateUninitializedArray<int>(size * slots);
        double[] rate = GC.AllocateUninitializedArray<double>(size * slots), exit = new double[size];
        ReadOnlySpan<int> points = index.Points;
        List<int> departures = [];
        for (int state = 0, at = 0; state < size; state++)
        {
            for (int axis = 0; axis < dimensions; axis++)
            {
                coordinates[(state * dimensions) + axis] = points[(order[state] * dimensions) + axis];
            }

            for (int from = order[state] * slots, end = from + slots; from < end; from++, at++)
            {
                (target[at], rate[at]) = (targets[from] < 0 ? targets[from] : number[targets[from]], rates[from]);
                if (target[at] < Chain.Off)
                {
                    departures.Add(at);
                    exit[state] += target[at] >= Chain.GivenUp ? rate[at] : 0;
                }
            }
        }

        for (int i = 0; i < seeds.Length; i++)
        {
            seeds[i] = number[seeds[i]];
        }

        return new(lattice, box, new RateMatrix(size, lattice.Jumps, coordinates, target, rate, exit), seeds, [.. departures]);
    }
}
