using System.Runtime.CompilerServices;

namespace MasterEq.Numerics;

/// <summary>A symmetric matrix whose entries lie within a distance of the diagonal. Only the lower half is kept.</summary>
internal sealed class BandMatrix(int size, int reach)
{
    private readonly double[] entries = new double[size * (reach + 1)];

    public ref double this[int row, int column] => ref entries[At(row, column)];

    /// <summary>Solves by Cholesky's method, with the diagonal raised by a share of its size; null if that is not positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[]? Solve(double[] rightSide, double damping)
    {
        double[] factor = (double[])entries.Clone(), x = (double[])rightSide.Clone();
        for (int i = 0; i < size; i++)
        {
            int first = Math.Max(0, i - reach);
            factor[At(i, i)] += damping * Math.Abs(factor[At(i, i)]);
            for (int j = first; j <= i; j++)
            {
                double rest = factor[At(i, j)] - Dense.Dot(factor.AsSpan(At(i, first), j - first), factor.AsSpan(At(j, first)));
                factor[At(i, j)] = j < i ? rest / factor[At(j, j)] : Math.Sqrt(rest);
            }

            if (!(factor[At(i, i)] > 0))
            {
                return null;
            }

            x[i] = (x[i] - Dense.Dot(factor.AsSpan(At(i, first), i - first), x.AsSpan(first))) / factor[At(i, i)];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            int first = Math.Max(0, i - reach);
            x[i] /= factor[At(i, i)];
            Dense.AddScaled(x.AsSpan(first, i - first), -x[i], factor.AsSpan(At(i, first)));
        }

        return x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int At(int row, int column) => ((row + 1) * reach) + column;
}
