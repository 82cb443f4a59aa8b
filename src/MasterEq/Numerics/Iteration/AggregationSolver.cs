using MasterEq.Numerics.Elimination;

namespace MasterEq.Numerics.Iteration;

/// <summary>Solves by accelerated cycles of multilevel aggregation, where a factorisation would be too large. Each solve starts from the last.</summary>
internal sealed class AggregationSolver : IRateSolver, IRatioMap
{
    private const int MostCycles = 1000, MostOvershootingCycles = 40;

    private readonly AggregationLevel finest;
    private readonly double[] solution;
    private readonly double tolerance, fastestRate;
    private readonly RunControl control;
    private int cycles;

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
        Span<double> supply = finest.Supply;
        for (int i = 0; i < vector.Length; i++)
        {
            supply[i] = (vector[i] / unit).ToDouble();
        }

        finest.PassOnSupply();
        cycles = 0;
        Error = Math.Max(Error, PositiveFixedPoint.Solve(this, solution.Length, tolerance, MostCycles, control));
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] = unit * solution[i];
        }
    }

    void IRatioMap.Apply(double[] ratios, double[] image)
    {
        Dense.MultiplyEach(solution, ratios, finest.Solution);
        finest.Cycle(overshoots: ++cycles <= MostOvershootingCycles);
        Dense.DivideEach(finest.Solution, solution, image);
    }

    void IRatioMap.Rebase(double[] ratios) => Dense.MultiplyEach(solution, ratios, solution);

    public void Dispose()
    {
    }
}
