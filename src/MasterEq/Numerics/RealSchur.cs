using System.Numerics;
using System.Runtime.CompilerServices;

namespace MasterEq.Numerics;

/// <summary>A = Q T Qᵀ, with T block triangular in blocks of one or two, by Francis's double-shift QR steps (Golub and Van Loan, 7.5).</summary>
internal sealed class RealSchur
{
    private const int MostStepsPerBlock = 300;

    private readonly int n;
    private readonly double[] t, axis, sums;

    public RealSchur(double[] matrix, int size, bool withBasis)
    {
        (n, t, axis, sums) = (size, (double[])matrix.Clone(), new double[size], new double[size]);
        Basis = new double[withBasis ? n * n : 0];
        for (int i = 0; i < Basis.Length; i += n + 1)
        {
            Basis[i] = 1;
        }

        for (int column = 0; column < n - 2; column++)
        {
            ClearColumn(column, n - column - 1, n - 1);
        }

        Iterate();
    }

    /// <summary>T by rows. An entry below the diagonal is zero unless it lies in a block of two.</summary>
    public double[] Triangle => t;

    /// <summary>Qᵀ by rows.</summary>
    public double[] Basis { get; }

    /// <summary>The eigenvalues, descending by real part and then by imaginary part.</summary>
    public Complex[] Eigenvalues()
    {
        var values = new Complex[n];
        for (int i = 0; i < n; i++)
        {
            values[i] = T(i, i);
            if (i > 0 && T(i, i - 1) != 0)
            {
                double d = T(i, i), half = (T(i - 1, i - 1) - d) / 2, cross = T(i, i - 1) * T(i - 1, i), square = (half * half) + cross;
                double root = Math.Sqrt(Math.Abs(square)), far = half + Math.CopySign(root, half);
                (values[i - 1], values[i]) = square < 0 ? (new Complex(d + half, root), new Complex(d + half, -root)) : (d + far, far == 0 ? d : d - (cross / far));
            }
        }

        Array.Sort(values, (a, b) => a.Real != b.Real ? b.Real.CompareTo(a.Real) : b.Imaginary.CompareTo(a.Imaginary));
        return values;
    }

    private double T(int row, int column) => t[(row * n) + column];

    private bool IsNegligible(int row, double floor) =>
        Math.Abs(T(row, row - 1)) <= Dense.Epsilon * (Math.Abs(T(row, row)) + Math.Abs(T(row - 1, row - 1)) + floor);

    private void Iterate()
    {
        double norm = Dense.MaxNorm(t);
        for (int last = n - 1, steps = 0; last > 0;)
        {
            // Once the steps drag on, an entry is judged against the whole matrix.
            int first = last;
            while (first > 0 && !IsNegligible(first, steps > 20 ? norm : 0))
            {
                first--;
            }

            if (first > 0)
            {
                t[(first * n) + first - 1] = 0;
            }

            if (last - first < 2)
            {
                (last, steps) = (first - 1, 0);
            }
            else if (++steps <= MostStepsPerBlock)
            {
                FrancisStep(first, last, isExceptional: steps % 10 == 0);
            }
            else
            {
                throw new AccuracyException("The eigenvalues of the Jacobian did not converge.");
            }
        }
    }

    private void FrancisStep(int first, int last, bool isExceptional)
    {
        // The shifts are the eigenvalues of the last block of two; now and then others break a cycle.
        double x = T(last, last), y = T(last - 1, last - 1), cross = T(last, last - 1) * T(last - 1, last);
        if (isExceptional)
        {
            double size = Math.Abs(T(last, last - 1)) + Math.Abs(T(last - 1, last - 2));
            (x, y, cross) = (x + (0.75 * size), x + (0.75 * size), -0.4375 * size * size);
        }

        double corner = T(first, first), below = T(first + 1, first);
        axis[0] = ((corner - x) * (corner - y)) - cross + (T(first, first + 1) * below);
        axis[1] = below * (corner - x + (T(first + 1, first + 1) - y));
        axis[2] = below * T(first + 2, first + 1);
        Reflect(first, 3, first, Math.Min(first + 3, last));
        for (int column = first; column < last - 1; column++)
        {
            ClearColumn(column, Math.Min(3, last - column), Math.Min(column + 4, last));
        }
    }

    /// <summary>Reflects the entries of a column below the diagonal onto the first of them.</summary>
    private void ClearColumn(int column, int length, int lastRow)
    {
        for (int k = 0; k < length; k++)
        {
            axis[k] = T(column + 1 + k, column);
        }

        Reflect(column + 1, length, column, lastRow);
        for (int k = 1; k < length; k++)
        {
            t[((column + 1 + k) * n) + column] = 0;
        }
    }

    /// <summary>Applies, on both sides, the Householder reflection that takes the vector in <see cref="axis"/> to its first coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reflect(int at, int length, int firstColumn, int lastRow)
    {
        Span<double> v = axis.AsSpan(0, length);
        double scale = Dense.MaxNorm(v[1..]);
        if (scale == 0)
        {
            return;
        }

        scale += Math.Abs(v[0]);
        foreach (ref double entry in v)
        {
            entry /= scale;
        }

        v[0] += Math.CopySign(Math.Sqrt(Dense.Dot(v, v)), v[0]);
        double weight = -2 / Dense.Dot(v, v);
        ReflectRows(t, v, weight, at, firstColumn);
        if (Basis.Length > 0)
        {
            ReflectRows(Basis, v, weight, at, 0);
        }

        for (int i = 0; i <= lastRow; i++)
        {
            Span<double> row = t.AsSpan((i * n) + at, length);
            if (length == 3)
            {
                double share = weight * ((row[0] * v[0]) + (row[1] * v[1]) + (row[2] * v[2]));
                (row[0], row[1], row[2]) = (row[0] + (share * v[0]), row[1] + (share * v[1]), row[2] + (share * v[2]));
            }
            else
            {
                Dense.AddScaled(row, weight * Dense.Dot(row, v), v);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReflectRows(double[] matrix, ReadOnlySpan<double> v, double weight, int at, int firstColumn)
    {
        Span<double> sum = sums.AsSpan(firstColumn);
        sum.Clear();
        for (int k = 0; k < v.Length; k++)
        {
            Dense.AddScaled(sum, v[k], matrix.AsSpan(((at + k) * n) + firstColumn));
        }

        for (int k = 0; k < v.Length; k++)
        {
            Dense.AddScaled(matrix.AsSpan(((at + k) * n) + firstColumn, sum.Length), weight * v[k], sum);
        }
    }
}
