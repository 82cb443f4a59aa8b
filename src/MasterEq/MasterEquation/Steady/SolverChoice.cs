using MasterEq.Numerics;
using MasterEq.Numerics.Elimination;
using MasterEq.Numerics.Iteration;

namespace MasterEq.MasterEquation.Steady;

/// <summary>What came of using a solver.</summary>
/// <param name="Value">The answer.</param>
/// <param name="SmallestShare">The least share of a solution on which the answer rests, to set against the solver's floor.</param>
/// <param name="Error">The answer's relative error.</param>
internal sealed record Solved<T>(T Value, WideDouble SmallestShare, double Error)
{
    public string Method { get; init; } = "";
}

/// <summary>Tries the solvers from the cheapest up, until one has both the accuracy and the range that an answer needs.</summary>
internal static class SolverChoice
{
    // In three dimensions and more, a slab of this many states takes longer to eliminate than the iteration to converge.
    private const double WidestCheapSlab = 1100;
    private const double MostMultiplyAdds = 5e12, MostWideMultiplyAdds = 2e11;

    public static Solved<T> Run<T>(RateMatrix matrix, SolverOptions options, RunControl control, Func<IRateSolver, Solved<T>> use)
    {
        Solved<T>? best = null;
        if (PrefersIteration(matrix) && (best = Iterate()).Error <= options.Tolerance)
        {
            return best;
        }

        if (EliminationPlan.For(matrix, options.MemoryBytes) is not { MultiplyAdds: <= MostMultiplyAdds } plan)
        {
            return best ?? Iterate();
        }

        if (!plan.IsBanded && ((best = Try(plan.Factor(0, wide: false, control))).Error < 1 || !plan.FitsWide || plan.MultiplyAdds > MostWideMultiplyAdds))
        {
            return best;
        }

        return Try(plan.Factor(0, wide: true, control));

        Solved<T> Iterate() => Try(new AggregationSolver(matrix, options.Tolerance / 3, control));

        Solved<T> Try(IRateSolver solver)
        {
            using (solver)
            {
                Solved<T> solved = use(solver);
                bool inRange = solver.Floor == 0 || solved.SmallestShare > solver.Floor;
                return solved with { Method = solver.Method, Error = inRange && solved.Error < 1 ? solved.Error : 1 };
            }
        }
    }

    private static bool PrefersIteration(RateMatrix matrix)
    {
        if (matrix.Dimensions < 3)
        {
            return false;
        }

        var bounds = Box.Around(matrix.Coordinates, matrix.Dimensions);
        int[] axes = bounds.AxesByExtent();
        return matrix.Size > WidestCheapSlab * bounds.Extent(axes[^1]) && matrix.Size > 8 * bounds.Extent(axes[^1]) * bounds.Extent(axes[^2]);
    }
}
