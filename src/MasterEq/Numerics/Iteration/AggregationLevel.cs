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
    public unsafe void Refresh()
    {
        if (coarse is null)
        {
            return;
        }

        fixed (double* rate = matrix.Rate, shares = share)
        fixed (int* from = matrix.Source)
        {
            for (nint state = 0, at = 0, slots = matrix.Slots; state < matrix.Size; state++)
            {
                double inverse = inverseLeaving[state] = 1 / matrix.Leaving((int)state);
                for (nint slot = 0; slot < slots; slot++, at++)
                {
                    shares[at] = from[at] < 0 ? 0 : rate[(from[at] * slots) + slot] * inverse;
                }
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

        Sweep(forwards: true);
        blocks!.Gather(Solution, Supply, coarse.Solution, coarse.Supply);
        coarse.Solution.CopyTo(coarse.before, 0);
        coarse.Refresh();
        coarse.Cycle();
        if (coarse.coarse is not null && 3 * coarse.matrix.Size < matrix.Size)
        {
            coarse.Cycle();
        }

        blocks.Rescale(Solution, coarse.before, coarse.Solution);
        Sweep(forwards: false);
        Sweep(forwards: true);
    }

    // Gauss–Seidel: each state in turn is set to balance what flows in. Each waits on its neighbour, so two halves run side by side.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Sweep(bool forwards)
    {
        nint slots = matrix.Slots, half = (matrix.Size + 1) / 2, apart = matrix.Size - half, step = forwards ? 1 : -1;
        fixed (double* x = Solution, supply = Supply, inverse = inverseLeaving, shares = share)
        fixed (int* sources = matrix.Source)
        {
            for (nint done = 0, state = forwards ? 0 : half - 1, offset = apart * slots; done < half; done++, state += step)
            {
                double low = (supply[state] * inverse[state]) + Least, high = (supply[state + apart] * inverse[state + apart]) + Least;
                for (nint at = state * slots, end = at + slots; at < end; at++)
                {
                    low = Math.FusedMultiplyAdd(shares[at], x[AtLeastZero(sources[at])], low);
                    high = Math.FusedMultiplyAdd(shares[at + offset], x[AtLeastZero(sources[at + offset])], high);
                }

                (x[state], x[state + apart]) = (low, high);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint AtLeastZero(nint index) => index & ~(index >> 31);
}
