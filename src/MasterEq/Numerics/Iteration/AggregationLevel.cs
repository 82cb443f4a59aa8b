using MasterEq.Numerics.Elimination;

namespace MasterEq.Numerics.Iteration;

/// <summary>
/// One level of multilevel aggregation (Horton and Leutenegger 1994). Blocks of states form a smaller chain, weighted by the
/// present solution, whose own solution rescales each block. Nothing is subtracted, so rare states keep their digits.
/// </summary>
internal sealed class AggregationLevel
{
    private const int CoarsestSize = 700;

    // Blocks that move as a whole are stiffer than their states, so their changes of shape fall short.
    private const double Overshoot = 0.4;

    private readonly GaussSeidel smoother;
    private readonly AggregationLevel? coarse;
    private readonly Aggregates? blocks;
    private readonly EliminationPlan? plan;

    public AggregationLevel(RateMatrix matrix, Coarsening coarsening)
    {
        smoother = new(matrix);
        if (matrix.Size <= CoarsestSize)
        {
            plan = EliminationPlan.For(matrix, double.PositiveInfinity);
            return;
        }

        blocks = new Aggregates(matrix, smoother.Inflows, coarsening);
        coarse = new AggregationLevel(blocks.Matrix, coarsening.Next());
    }

    public Span<double> Solution => smoother.Solution;

    /// <summary>The right-hand side. After changing it, call <see cref="PassOnSupply"/>.</summary>
    public Span<double> Supply => smoother.Supply;

    /// <summary>Takes up new values of the matrix's rates. The coarsest level is factored afresh instead.</summary>
    public void Refresh()
    {
        if (coarse is not null)
        {
            smoother.Refresh();
        }
    }

    public void PassOnSupply()
    {
        if (coarse is not null)
        {
            blocks!.Sum(Supply, coarse.Supply);
            coarse.PassOnSupply();
        }
    }

    /// <summary>Improves the solution by one W-cycle. Overshooting saves a quarter of the cycles, but may keep them from settling.</summary>
    public void Cycle(bool overshoots, bool isFinest = true)
    {
        if (coarse is null)
        {
            using Factorisation factors = plan!.Factor(0, wide: false, new RunControl { Threads = 1 });
            Supply.CopyTo(Solution);
            factors.SolveLeft(Solution, 1);
            return;
        }

        // The finest level waits on memory, so more sweeps in the same pass cost it little.
        int sweeps = isFinest ? 2 : 1;
        bool isMuchCoarser = 3 * coarse.Solution.Length < Solution.Length;
        smoother.Sweep(sweeps, forwards: true);
        blocks!.Gather(Solution, coarse.Solution);
        coarse.Refresh();
        for (int visits = isMuchCoarser && coarse.coarse?.coarse is not null ? 2 : 1; visits > 0; visits--)
        {
            coarse.Cycle(overshoots, isFinest: false);
        }

        blocks.Rescale(Solution, coarse.Solution, overshoots && isMuchCoarser ? Overshoot : 0);
        smoother.Sweep(sweeps + 1, forwards: false);
    }
}
