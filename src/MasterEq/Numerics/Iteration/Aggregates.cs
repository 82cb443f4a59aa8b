using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MasterEq.Numerics.Elimination;

namespace MasterEq.Numerics.Iteration;

/// <summary>A chain's states merged into blocks, and the smaller chain that these blocks form.</summary>
internal sealed class Aggregates
{
    private readonly RateMatrix fine;
    private readonly Inflows inflows;
    private readonly int[] blockOf;
    private readonly List<Crossings> crossings = [];

    // The blocks' sums when they were last gathered.
    private readonly double[] before;

    public Aggregates(RateMatrix fine, Inflows inflows, Coarsening coarsening)
    {
        (this.fine, this.inflows, blockOf) = (fine, inflows, new int[fine.Size]);
        Matrix = Link(Merge(coarsening));
        before = new double[Matrix.Size];
    }

    public RateMatrix Matrix { get; }

    public void Sum(ReadOnlySpan<double> values, Span<double> sums)
    {
        sums.Clear();
        int[] blocks = blockOf;
        for (int state = 0; state < blocks.Length; state++)
        {
            sums[blocks[state]] += values[state];
        }
    }

    /// <summary>Sums the solution over each block, and sets the blocks' rates to their states' weighted means.</summary>
    public unsafe void Gather(ReadOnlySpan<double> solution, Span<double> blockSolution)
    {
        double[] exit = Matrix.Exit, fineExit = fine.Exit;
        Sum(solution, before);
        before.CopyTo(blockSolution);
        Array.Clear(exit);
        Array.Clear(Matrix.Rate);
        for (int state = 0; fineExit.AsSpan(state).IndexOfAnyExcept(0) is >= 0 and int skipped; state++)
        {
            state += skipped;
            exit[blockOf[state]] += solution[state] * fineExit[state];
        }

        fixed (double* x = solution, rate = Matrix.Rate, fineRate = inflows.Rates)
        fixed (int* block = blockOf)
        {
            nint slots = Matrix.Slots;
            foreach (Crossings links in CollectionsMarshal.AsSpan(crossings))
            {
                double* sums = rate + links.CoarseSlot, rates = fineRate + inflows.Place(links.Slot, links.Offset);
                for (nint state = links.First, last = links.Last, step = links.Step; state <= last; state += step)
                {
                    sums[block[state] * slots] += x[state] * rates[state];
                }
            }

            for (nint i = 0, at = 0; i < exit.Length; i++)
            {
                double inverse = 1 / before[i];
                exit[i] *= inverse;
                for (nint end = at + slots; at < end; at++)
                {
                    rate[at] *= inverse;
                }
            }
        }
    }

    /// <summary>Scales each block's states by the block's change since it was gathered, and by a share more of how that differs from the whole's.</summary>
    public void Rescale(Span<double> solution, ReadOnlySpan<double> after, double overshoot)
    {
        double[] changes = before;
        double shrink = Dense.SumNorm(before) / Dense.SumNorm(after);
        for (int block = 0; block < changes.Length; block++)
        {
            double change = after[block] / before[block];
            changes[block] = change * (1 + (overshoot * double.ClampNative((change * shrink) - 1, -0.6, 0.6)));
        }

        int[] blocks = blockOf;
        for (int state = 0; state < blocks.Length; state++)
        {
            solution[state] *= changes[blocks[state]];
        }
    }

    // Finds each state's block, and returns the blocks' coordinates.
    private int[] Merge(Coarsening coarsening)
    {
        int dimensions = fine.Dimensions;
        var point = new int[dimensions];
        var index = new PointIndex(coarsening.Coarse);
        for (int state = 0; state < fine.Size; state++)
        {
            for (int axis = 0; axis < dimensions; axis++)
            {
                point[axis] = coarsening.Merged(axis, fine.Coordinates[(state * dimensions) + axis]);
            }

            blockOf[state] = index.Add(point);
        }

        return index.Points.ToArray();
    }

    private RateMatrix Link(int[] coordinates)
    {
        int dimensions = fine.Dimensions, size = coordinates.Length / dimensions;
        int[] jump = new int[dimensions], fineTarget = fine.Target, blocks = blockOf;
        var open = new Crossings[fine.Slots];
        List<int[]> jumps = [];
        for (int state = 0, at = 0; state < blocks.Length; state++)
        {
            for (int slot = 0, from = blocks[state]; slot < open.Length; slot++, at++)
            {
                if (fineTarget[at] >= 0 && blocks[fineTarget[at]] is var to && to != from)
                {
                    for (int axis = 0; axis < jump.Length; axis++)
                    {
                        jump[axis] = coordinates[(to * dimensions) + axis] - coordinates[(from * dimensions) + axis];
                    }

                    Extend(ref open[slot], state, slot, fineTarget[at] - state, SlotOf(jumps, jump, open[slot].CoarseSlot));
                }
            }
        }

        foreach (Crossings links in open)
        {
            Close(links);
        }

        var target = new int[size * jumps.Count];
        target.AsSpan().Fill(-1);
        foreach (Crossings links in crossings)
        {
            for (int state = links.First; state <= links.Last; state += links.Step)
            {
                target[(blocks[state] * jumps.Count) + links.CoarseSlot] = blocks[state + links.Offset];
            }
        }

        return new(size, [.. jumps], coordinates, target, new double[target.Length], new double[size]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Extend(ref Crossings links, int state, int slot, int offset, int coarseSlot)
    {
        if (links.Step > 0 && links.Offset == offset && links.CoarseSlot == coarseSlot && (links.First == links.Last || state - links.Last == links.Step))
        {
            (links.Step, links.Last) = (state - links.Last, state);
            return;
        }

        Close(links);
        links = new(state, state, 1, slot, offset, coarseSlot);
    }

    private void Close(Crossings links)
    {
        if (links.Step > 0)
        {
            crossings.Add(links);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(List<int[]> jumps, int[] jump, int guess)
    {
        for (int tried = 0, slot = guess; tried < jumps.Count; tried++, slot = slot + 1 == jumps.Count ? 0 : slot + 1)
        {
            if (jumps[slot].AsSpan().SequenceEqual(jump))
            {
                return slot;
            }
        }

        jumps.Add((int[])jump.Clone());
        return jumps.Count - 1;
    }

    /// <summary>Links between blocks by one slot, from evenly spaced states to those at one offset from them. Step 0 stands for none.</summary>
    private record struct Crossings(int First, int Last, int Step, int Slot, int Offset, int CoarseSlot);
}
