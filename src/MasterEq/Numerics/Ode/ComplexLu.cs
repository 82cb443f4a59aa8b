using System.Runtime.CompilerServices;

namespace MasterEq.Numerics.Ode;

/// <summary>The LU factors of (α + iβ)I − J for a real J, with real and imaginary parts kept apart so that rows vectorise.</summary>
internal sealed class ComplexLu(int size)
{
    private const int ShortRow = 16;

    private readonly double[] real = new double[size * size], imaginary = new double[size * size];
    private readonly int[] pivots = new int[size];

    /// <summary>False if the matrix is singular or not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(double alpha, double beta, double[] jacobian)
    {
        (double[] re, double[] im, int n) = (real, imaginary, size);
        for (int i = 0, diagonal = 0; i < re.Length; i++)
        {
            (re[i], im[i]) = i == diagonal ? (alpha - jacobian[i], beta) : (-jacobian[i], 0);
            diagonal += i == diagonal ? n + 1 : 0;
        }

        for (int k = 0; k < n; k++)
        {
            (int best, double largest) = (k, 0);
            for (int i = k; i < n; i++)
            {
                double magnitude = Math.Abs(re[(i * n) + k]) + Math.Abs(im[(i * n) + k]);
                (best, largest) = magnitude > largest ? (i, magnitude) : (best, largest);
            }

            DenseLu.SwapRows(re, n, k, pivots[k] = best);
            DenseLu.SwapRows(im, n, k, best);
            int pivot = (k * n) + k, rest = n - k - 1;
            double unit = 1 / largest, p = re[pivot] * unit, q = im[pivot] * unit, scale = unit / ((p * p) + (q * q));
            (p, q) = (re[pivot], im[pivot]) = (p * scale, -q * scale);
            if (!double.IsFinite(scale))
            {
                return false;
            }

            for (int at = pivot + n; at < re.Length; at += n)
            {
                (double a, double b) = (re[at], im[at]) = ((re[at] * p) - (im[at] * q), (re[at] * q) + (im[at] * p));
                if (rest < ShortRow)
                {
                    for (int j = 1; j <= rest; j++)
                    {
                        re[at + j] -= (a * re[pivot + j]) - (b * im[pivot + j]);
                        im[at + j] -= (a * im[pivot + j]) + (b * re[pivot + j]);
                    }
                }
                else if (a != 0 || b != 0)
                {
                    Dense.AddScaled(re.AsSpan(at + 1, rest), -a, re.AsSpan(pivot + 1));
                    Dense.AddScaled(im.AsSpan(at + 1, rest), -a, im.AsSpan(pivot + 1));
                    Dense.AddScaled(re.AsSpan(at + 1, rest), b, im.AsSpan(pivot + 1));
                    Dense.AddScaled(im.AsSpan(at + 1, rest), -b, re.AsSpan(pivot + 1));
                }
            }
        }

        return true;
    }

    /// <summary>Replaces the right-hand side x + iy by the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> x, Span<double> y)
    {
        (double[] re, double[] im, int n) = (real, imaginary, size);
        for (int i = 0; i < n; i++)
        {
            (double a, double b) = (x[pivots[i]], y[pivots[i]]);
            (x[pivots[i]], y[pivots[i]]) = (x[i], y[i]);
            for (int j = 0, at = i * n; j < i; j++, at++)
            {
                a -= (re[at] * x[j]) - (im[at] * y[j]);
                b -= (re[at] * y[j]) + (im[at] * x[j]);
            }

            (x[i], y[i]) = (a, b);
        }

        for (int i = n - 1; i >= 0; i--)
        {
            (double a, double b, int pivot) = (x[i], y[i], (i * n) + i);
            for (int j = i + 1, at = pivot + 1; j < n; j++, at++)
            {
                a -= (re[at] * x[j]) - (im[at] * y[j]);
                b -= (re[at] * y[j]) + (im[at] * x[j]);
            }

            (x[i], y[i]) = ((a * re[pivot]) - (b * im[pivot]), (a * im[pivot]) + (b * re[pivot]));
        }
    }
}
