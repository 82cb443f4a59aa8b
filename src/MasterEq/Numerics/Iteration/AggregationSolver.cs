using MasterEq.Numerics.Elimination;

namespace MasterEq.Numerics.Iteration;

/// <summary>Solves by accelerated cycles of multilevel aggregation, where a factorisation would be too large. Each solve starts from the last.</summary>
internal sealed class AggregationSolver : IRateSolver, IRatioMap
{
    private const int MostCycles = 1000;

    private readonly AggregationLevel finest;
    private readonly double[] solution;
    private readonly double tolerance, fastestRate;
    private readonly RunControl control;

    public AggregationSolver(RateMatrix matrix, double tolerance, RunControl control)
    {
        (this.tolerance, this.control, fastestRate) = (tolerance, control, matrix.FastestLeaving());
        finest = new AggregationLevel(matrix, Coarsening.Of(matrix));
        finest.Refresh();
        solution = new double[matrix.Size];
        solution.AsSpan().Fill(1);
    }

    public string Method => "multilevel aggregation";

    public double Error { get; private set; }

    public double Floor => 1e-250;

    public void SolveLeft(WideDouble[] vector)
    {
        // With this supply the solution adds up to at least 1, which is what the least entry is measured against.
        WideDouble unit = vector.Sum() / fastestRate;
        for (int i = 0; i < vector.Length; i++)
        {
            finest.Supply[i] = (vector[i] / unit).ToDouble();
        }

        Error = Math.Max(Error, PositiveFixedPoint.Solve(this, solution.Length, tolerance, MostCycles, control));
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] = unit * solution[i];
        }
    }

    void IRatioMap.Apply(double[] ratios, double[] image)
    {
        double[] x = finest.Solution, basis = solution;
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = basis[i] * ratios[i];
        }

        finest.Cycle();
        for (int i = 0; i < x.Length; i++)
        {
            image[i] = x[i] / basis[i];
        }
    }

    void IRatioMap.Rebase(double[] ratios)
    {
        for (int i = 0; i < ratios.Length; i++)
        {
            solution[i] *= ratios[i];
        }
    }

    public void Dispose()
    {
    }
}
