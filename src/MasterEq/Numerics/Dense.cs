using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MasterEq.Numerics;

/// <summary>Kernels on vectors and on matrices stored by rows. TensorPrimitives has some, but takes longer to compile than most solves take to run.</summary>
internal static class Dense
{
    /// <summary>The spacing of doubles at 1.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    /// <summary>target += factor × source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ref double to = ref MemoryMarshal.GetReference(target), from = ref MemoryMarshal.GetReference(source[..target.Length]);
        int i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector.MultiplyAddEstimate(new Vector<double>(factor), Vector.LoadUnsafe(ref from, (nuint)i), Vector.LoadUnsafe(ref to, (nuint)i))
                .StoreUnsafe(ref to, (nuint)i);
        }

        for (; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>The largest change of an entry, as a share of what it was.</summary>
    public static double LargestShare(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        Vector<double> shares = default;
        int i = 0;
        for (; i <= from.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            shares = Vector.Max(shares, Vector.Abs((new Vector<double>(to[i..]) / new Vector<double>(from[i..])) - Vector<double>.One));
        }

        double largest = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            largest = Math.Max(largest, shares[lane]);
        }

        for (; i < from.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs((to[i] / from[i]) - 1));
        }

        return largest;
    }

    /// <summary>The product, entry by entry.</summary>
    public static void MultiplyEach(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> result)
    {
        int i = 0;
        for (; i <= left.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(left[i..]) * new Vector<double>(right[i..])).CopyTo(result[i..]);
        }

        for (; i < left.Length; i++)
        {
            result[i] = left[i] * right[i];
        }
    }

    /// <summary>The quotient, entry by entry.</summary>
    public static void DivideEach(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> result)
    {
        int i = 0;
        for (; i <= left.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(left[i..]) / new Vector<double>(right[i..])).CopyTo(result[i..]);
        }

        for (; i < left.Length; i++)
        {
            result[i] = left[i] / right[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ref double a = ref MemoryMarshal.GetReference(left), b = ref MemoryMarshal.GetReference(right[..left.Length]);
        Vector<double> sums = default;
        int i = 0;
        for (; i <= left.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref a, (nuint)i), Vector.LoadUnsafe(ref b, (nuint)i), sums);
        }

        double sum = Vector.Sum(sums);
        for (; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>The product of two matrices; the right one has this many rows.</summary>
    public static double[] Multiply(double[] left, double[] right, int inner)
    {
        var product = new double[inner == 0 ? 0 : left.Length / inner * (right.Length / inner)];
        Multiply(left, right, inner, product);
        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(double[] left, double[] right, int inner, double[] product)
    {
        Array.Clear(product);
        for (int at = 0; at < left.Length; at++)
        {
            if (left[at] != 0)
            {
                int width = right.Length / inner;
                AddScaled(product.AsSpan(at / inner * width, width), left[at], right.AsSpan(at % inner * width));
            }
        }
    }

    /// <summary>M S Mᵀ, exactly symmetric, for a symmetric S of this size.</summary>
    public static double[] Congruence(double[] matrix, double[] symmetric, int size)
    {
        int rows = matrix.Length / size;
        double[] half = Multiply(matrix, symmetric, size), result = new double[rows * rows];
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                result[(i * rows) + j] = result[(j * rows) + i] = Dot(half.AsSpan(i * size, size), matrix.AsSpan(j * size));
            }
        }

        return result;
    }

    public static double[] Transpose(double[] square, int size)
    {
        var result = new double[square.Length];
        for (int at = 0; at < result.Length; at++)
        {
            result[at] = square[(at % size * size) + (at / size)];
        }

        return result;
    }

    /// <summary>start + factor × direction.</summary>
    public static double[] Along(ReadOnlySpan<double> start, double factor, ReadOnlySpan<double> direction)
    {
        double[] result = start.ToArray();
        AddScaled(result, factor, direction);
        return result;
    }

    /// <summary>The sum of the magnitudes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SumNorm(ReadOnlySpan<double> vector)
    {
        Vector<double> sums = default;
        int i = 0;
        for (; i <= vector.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums += Vector.Abs(Vector.LoadUnsafe(ref MemoryMarshal.GetReference(vector), (nuint)i));
        }

        double sum = Vector.Sum(sums);
        for (; i < vector.Length; i++)
        {
            sum += Math.Abs(vector[i]);
        }

        return sum;
    }

    /// <summary>The largest magnitude; NaN if any entry is.</summary>
    public static double MaxNorm(ReadOnlySpan<double> vector)
    {
        double largest = 0;
        foreach (double entry in vector)
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        return largest;
    }
}
