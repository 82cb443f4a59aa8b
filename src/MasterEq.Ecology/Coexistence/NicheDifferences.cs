using MasterEq.Models;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Coexistence;

/// <summary>The niche and relative fitness differences of a Lotka-Volterra community: Carroll and Nisbet (2015), Eq 1-3.</summary>
public sealed class NicheDifferences
{
    // Past the first condition number the residents are solved for one by one; past the second their equilibrium is not unique.
    private const double WellConditioned = 1e5, Singular = 1e12;
    private const double Rounding = 1e-10;

    private NicheDifferences(double[] sensitivities, string? fault)
    {
        Sensitivities = sensitivities;
        double[] logs = Array.ConvertAll(sensitivities, Math.Log);
        double mean = logs.Average(), variance = logs.Average(log => (log - mean) * (log - mean));
        NicheDifference = double.IsNaN(mean) ? null : 1 - Math.Exp(mean);
        FitnessDifference = double.IsFinite(variance) ? Math.Exp(Math.Sqrt(variance)) : null;
        int unharmed = Array.FindIndex(sensitivities, sensitivity => sensitivity <= 0);
        WhyUndefined = fault ?? (unharmed < 0 ? null : Invariant($"species {unharmed + 1} is not harmed by the others, so its sensitivity has no logarithm"));
    }

    /// <summary>The share of each species' growth rate that it loses when invading the others at their equilibrium; NaN where they have none.</summary>
    public IReadOnlyList<double> Sensitivities { get; }

    /// <summary>ND: one minus the geometric mean of the sensitivities; null where that is undefined.</summary>
    public double? NicheDifference { get; }

    /// <summary>RFD: the geometric standard deviation of the sensitivities, dividing by their number; null where that is undefined.</summary>
    public double? FitnessDifference { get; }

    /// <summary>Why either difference is undefined; null if both are defined.</summary>
    public string? WhyUndefined { get; }

    /// <summary>The differences in a model whose per capita growth rates are linear in the abundances, however it is written.</summary>
    /// <exception cref="InputException">They are not linear, or a species cannot grow alone.</exception>
    public static NicheDifferences Of(Model model) => Of(CompetitionMatrix.Of(model));

    /// <summary>The differences for dNᵢ/dt = rᵢ Nᵢ (1 − Σⱼ αᵢⱼ Nⱼ), from the matrix α.</summary>
    /// <exception cref="InputException">The matrix is not square, or a species does not limit itself.</exception>
    public static NicheDifferences Of(double[,] competition)
    {
        double[][] alpha = WithUnitDiagonal(competition);
        int n = alpha.Length;
        var sensitivities = new double[n];
        if (n == 1 || Array.TrueForAll(alpha, row => Array.TrueForAll(row, entry => Math.Abs(entry - 1) < 1 / Singular)))
        {
            // Neutral residents have a continuum of equilibria, and each of them stops an invader exactly.
            Array.Fill(sensitivities, n == 1 ? 0 : 1);
            return new(sensitivities, null);
        }

        string? fault = null;
        double[][]? inverse = InverseColumns(alpha, WellConditioned);
        double[] together = inverse is null ? [] : SumOf(inverse);
        for (int i = 0; i < n; i++)
        {
            double[]? residents = Downdated(inverse, together, i) ?? Solved(alpha, i);
            string? why = residents is null ? "have no single equilibrium"
                : residents.Min() < -Rounding * residents.Max() ? "have no equilibrium at which all are present"
                : null;
            fault ??= why is null ? null : Invariant($"without species {i + 1} the others {why}");
            sensitivities[i] = why is null ? Dense.Dot(alpha[i], residents) : double.NaN;
        }

        return new(sensitivities, fault);
    }

    /// <summary>The differences from sensitivities that are already known.</summary>
    internal static NicheDifferences FromSensitivities(double[] sensitivities) => new(sensitivities, null);

    // Measures each abundance against its carrying capacity, as Eq 1 does.
    private static double[][] WithUnitDiagonal(double[,] competition)
    {
        int n = CompetitionMatrix.SizeOf(competition);
        double[] own = [.. Enumerable.Range(0, n).Select(i => Require.Positive(competition[i, i], Invariant($"The effect of species {i + 1} on itself")))];
        return [.. Enumerable.Range(0, n)
            .Select(i => own.Select((scale, j) => Require.Finite(competition[i, j] / scale, "A competition coefficient")).ToArray())];
    }

    // Removing a species is a rank-one change to the whole community's solution, which makes all n of them O(n³).
    private static double[]? Downdated(double[][]? inverse, double[] together, int absent)
    {
        if (inverse is null || Math.Abs(inverse[absent][absent]) * WellConditioned < inverse[absent].Max(Math.Abs))
        {
            return null;
        }

        double[] column = inverse[absent];
        return [.. together.Select((abundance, j) => j == absent ? 0 : abundance - (column[j] * together[absent] / column[absent]))];
    }

    private static double[]? Solved(double[][] alpha, int absent)
    {
        double[][] others = [.. alpha.Where((_, i) => i != absent).Select(row => (double[])[.. row[..absent], .. row[(absent + 1)..]])];
        return InverseColumns(others, Singular) is { } inverse && SumOf(inverse) is var residents ? [.. residents[..absent], 0, .. residents[absent..]] : null;
    }

    private static double[] SumOf(double[][] columns) => [.. columns.Select((_, i) => columns.Sum(column => column[i]))];

    private static double[][]? InverseColumns(double[][] rows, double worstCondition)
    {
        int n = rows.Length;
        var factors = new DenseLu(n);
        for (int i = 0; i < n; i++)
        {
            rows[i].CopyTo(factors.Matrix, i * n);
        }

        if (!factors.Factor())
        {
            return null;
        }

        var columns = new double[n][];
        for (int j = 0; j < n; j++)
        {
            (columns[j] = new double[n])[j] = 1;
            factors.Solve(columns[j]);
        }

        return Norm(rows) * Norm(columns) < worstCondition ? columns : null;

        static double Norm(double[][] matrix) => matrix.Max(line => line.Sum(Math.Abs));
    }
}
