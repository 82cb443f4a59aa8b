using System.Runtime.CompilerServices;

namespace MasterEq.Numerics;

/// <summary>LU factors with row pivoting, made again and again in the same storage. Math.NET's allocate, and are ten times slower.</summary>
internal sealed class DenseLu(int size)
{
    private readonly int[] pivots = new int[size];

    /// <summary>The matrix by rows, to be filled before <see cref="Factor"/>, which overwrites it.</summary>
    public double[] Matrix { get; } = new double[size * size];

    /// <summary>False if the matrix is singular or not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor()
    {
        double[] a = Matrix;
        int n = size;
        for (int k = 0; k < n; k++)
        {
            int best = k;
            for (int i = k + 1; i < n; i++)
            {
                best = Math.Abs(a[(i * n) + k]) > Math.Abs(a[(best * n) + k]) ? i : best;
            }

            SwapRows(a, n, k, pivots[k] = best);
            double inverse = a[(k * n) + k] = 1 / a[(k * n) + k];
            if (!double.IsFinite(inverse))
            {
                return false;
            }

            for (int i = k + 1; i < n; i++)
            {
                double share = a[(i * n) + k] *= inverse;
                if (share != 0)
                {
                    Dense.AddScaled(a.AsSpan((i * n) + k + 1, n - k - 1), -share, a.AsSpan((k * n) + k + 1));
                }
            }
        }

        return true;
    }

    /// <summary>Replaces a right-hand side by the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> x)
    {
        double[] a = Matrix;
        int n = size;
        for (int i = 0; i < n; i++)
        {
            double sum = x[pivots[i]];
            x[pivots[i]] = x[i];
            for (int j = 0; j < i; j++)
            {
                sum -= a[(i * n) + j] * x[j];
            }

            x[i] = sum;
        }

        for (int i = n - 1; i >= 0; i--)
        {
            double sum = x[i];
            for (int j = i + 1; j < n; j++)
            {
                sum -= a[(i * n) + j] * x[j];
            }

            x[i] = sum * a[(i * n) + i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void SwapRows(double[] matrix, int width, int first, int second)
    {
        for (int j = 0; first != second && j < width; j++)
        {
            (matrix[(first * width) + j], matrix[(second * width) + j]) = (matrix[(second * width) + j], matrix[(first * width) + j]);
        }
    }
}
