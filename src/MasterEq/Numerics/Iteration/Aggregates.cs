using System.Runtime.CompilerServices;
using MasterEq.Numerics.Elimination;

namespace MasterEq.Numerics.Iteration;

/// <summary>A chain's states merged into blocks, and the smaller chain that these blocks form.</summary>
internal sealed class Aggregates
{
    // Blocks that move as a whole are stiffer than their states, so their changes of shape fall short.
    private const double Overshoot = 0.5;

    private readonly RateMatrix fine;
    private readonly int[] blockOf;

    // Each link between two blocks: its state, its place among the fine rates, and its place among the coarse ones.
    private int[] crossings = [];
    private int crossingsEnd;

    public Aggregates(RateMatrix fine, Coarsening coarsening)
    {
        (this.fine, blockOf) = (fine, new int[fine.Size]);
        Matrix = Link(Merge(coarsening));
    }

    public RateMatrix Matrix { get; }

    /// <summary>Sums the solution and the supply over each block, and sets the blocks' rates to their states' weighted means.</summary>
    public unsafe void Gather(double[] solution, double[] supply, double[] blockSolution, double[] blockSupply)
    {
        double[] exit = Matrix.Exit, fineExit = fine.Exit;
        Array.Clear(blockSolution);
        Array.Clear(blockSupply);
        Array.Clear(exit);
        Array.Clear(Matrix.Rate);
        for (int state = 0; state < solution.Length; state++)
        {
            int block = blockOf[state];
            blockSolution[block] += solution[state];
            if (supply[state] + fineExit[state] > 0)
            {
                blockSupply[block] += supply[state];
                exit[block] += solution[state] * fineExit[state];
            }
        }

        fixed (double* x = solution, rate = Matrix.Rate, fineRate = fine.Rate)
        fixed (int* first = crossings)
        {
            for (int* link = first, end = first + crossingsEnd; link < end; link += 3)
            {
                rate[link[2]] += x[link[0]] * fineRate[link[1]];
            }

            for (int block = 0, at = 0, slots = Matrix.Slots; block < exit.Length; block++)
            {
                double inverse = 1 / blockSolution[block];
                exit[block] *= inverse;
                for (int slot = 0; slot < slots; slot++)
                {
                    rate[at++] *= inverse;
                }
            }
        }
    }

    /// <summary>Scales each block's states by the block's change, which overwrites what it was before.</summary>
    public void Rescale(double[] solution, double[] before, double[] after)
    {
        double overall = Dense.SumNorm(after) / Dense.SumNorm(before);
        for (int block = 0; block < before.Length; block++)
        {
            double change = after[block] / before[block];
            before[block] = change * (1 + (Overshoot * Math.Clamp((change / overall) - 1, -0.6, 0.6)));
        }

        for (int state = 0; state < solution.Length; state++)
        {
            solution[state] *= before[blockOf[state]];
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
        int dimensions = fine.Dimensions, size = coordinates.Length / dimensions, count = 0;
        int[] links = GC.AllocateUninitializedArray<int>(3 * fine.Target.Length), jump = new int[dimensions], recent = new int[fine.Slots];
        List<int[]> jumps = [];
        for (int state = 0, at = 0; state < fine.Size; state++)
        {
            for (int slot = 0; slot < recent.Length; slot++, at++)
            {
                int from = blockOf[state], to = fine.Target[at] < 0 ? from : blockOf[fine.Target[at]];
                if (to != from)
                {
                    for (int axis = 0; axis < dimensions; axis++)
                    {
                        jump[axis] = coordinates[(to * dimensions) + axis] - coordinates[(from * dimensions) + axis];
                    }

                    links[count++] = state;
                    links[count++] = at;
                    links[count++] = recent[slot] = SlotOf(jumps, jump, recent[slot]);
                }
            }
        }

        var target = new int[size * jumps.Count];
        target.AsSpan().Fill(-1);
        for (int link = 0; link < count; link += 3)
        {
            links[link + 2] += blockOf[links[link]] * jumps.Count;
            target[links[link + 2]] = blockOf[fine.Target[links[link + 1]]];
        }

        (crossings, crossingsEnd) = (links, count);
        return new(size, [.. jumps], coordinates, target, new double[target.Length], new double[size]);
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
}
