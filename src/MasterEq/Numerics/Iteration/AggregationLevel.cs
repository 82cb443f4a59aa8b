using System.Runtime.CompilerServices;
using MasterEq.Numerics.Elimination;

namespace MasterEq.Numerics.Iteration;

/// <summary>
/// One level of multilevel aggregation (Horton and Leutenegger 1994). Blocks of states form a smaller chain, weighted by the
/// present solution, whose own solution rescales each block. Nothing is subtracted, so rare states keep their digits.
/// </summary>
internal sealed class AggregationLevel
{
    /// <summary>No entry falls below this, so that weights never vanish.</summary>
    public const double Least = 1e-280;

    private const int CoarsestSize = 700;

    private readonly RateMatrix matrix;
    private readonly AggregationLevel? coarse;
    private readonly Aggregates? blocks;
    private readonly EliminationPlan? plan;

    // Each link into a state as a share of that state's rate of leaving; an absent link has share 0.
    private readonly double[] share, inverseLeaving, before;

    public AggregationLevel(RateMatrix matrix, Coarsening coarsening)
    {
        this.matrix = matrix;
        (Solution, Supply, inverseLeaving, before) = (new double[matrix.Size], new double[matrix.Size], new double[matrix.Size], new double[matrix.Size]);
        if (matrix.Size <= CoarsestSize)
        {
            (plan, share) = (EliminationPlan.For(matrix, double.PositiveInfinity), []);
            return;
        }

        share = GC.AllocateUninitializedArray<double>(matrix.Target.Length);
        blocks = new Aggregates(matrix, coarsening);
        coarse = new AggregationLevel(blocks.Matrix, coarsening.Next());
    }

    public double[] Solution { get; }

    /// <summary>The right-hand side.</summary>
    public double[] Supply { get; }

    /// <summary>Takes up new values of the matrix's rates.</summary>
    public void Refresh()
    {
        int[] from = matrix.Source;
        double[] rate = matrix.Rate;
        for (int state = 0, at = 0, slots = matrix.Slots; coarse is not null && state < matrix.Size; state++)
        {
            double inverse = inverseLeaving[state] = 1 / matrix.Leaving(state);
            for (int slot = 0; slot < slots; slot++, at++)
            {
                share[at] = from[at] < 0 ? 0 : rate[(from[at] * slots) + slot] * inverse;
            }
        }
    }

    /// <summary>Improves the solution by one W-cycle.</summary>
    public void Cycle()
    {
        if (coarse is null)
        {
            using Factorisation factors = plan!.Factor(0, wide: false, new RunControl { Threads = 1 });
            Supply.CopyTo(Solution, 0);
            factors.SolveLeft(Solution, 1);
            return;
        }

        Sweep(0, 1);
        blocks!.Gather(Solution, Supply, coarse.Solution, coarse.Supply);
        coarse.Solution.CopyTo(coarse.before, 0);
        coarse.Refresh();
        coarse.Cycle();
        if (coarse.coarse is not null && 3 * coarse.matrix.Size < matrix.Size)
        {
            coarse.Cycle();
        }

        blocks.Rescale(Solution, coarse.before, coarse.Solution);
        Sweep(matrix.Size - 1, -1);
        Sweep(0, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AtLeastZero(int index) => index & ~(index >> 31);

    // Gauss–Seidel: each state in turn is set to balance what flows in.
    private unsafe void Sweep(int first, int step)
    {
        fixed (double* x = Solution, supply = Supply, inverse = inverseLeaving, shares = share)
        fixed (int* sources = matrix.Source)
        {
            for (nint done = 0, state = first, size = matrix.Size, slots = matrix.Slots; done < size; done++, state += step)
            {
                double even = supply[state] * inverse[state], odd = Least;
                nint at = state * slots, end = at + slots;
                for (; at + 1 < end; at += 2)
                {
                    even += shares[at] * x[AtLeastZero(sources[at])];
                    odd += shares[at + 1] * x[AtLeastZero(sources[at + 1])];
                }

                x[state] = at < end ? even + odd + (shares[at] * x[AtLeastZero(sources[at])]) : even + odd;
            }
        }
    }
}
