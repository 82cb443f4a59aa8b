using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MasterEq.Numerics.Elimination;

/// <summary>Elimination in the states' own order, for chains whose jumps stay within a narrow band of it.</summary>
internal sealed unsafe class BandFactorisation<T> : Factorisation<T>
    where T : unmanaged, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IDivisionOperators<T, T, T>
{
    private readonly int below, above;

    // Entry (i, j) is at i × (below + above) + below + j. The diagonal holds the exit rate, and then 1 / pivot.
    private readonly NativeBuffer band;

    public BandFactorisation(RateMatrix matrix, int below, int above, double shift)
        : base(matrix.Size, matrix.FastestLeaving() + shift)
    {
        (this.below, this.above) = (below, above);
        long bytes = (long)Size * (below + above + 1) * sizeof(T);
        band = new NativeBuffer(bytes);
        NativeMemory.Clear(band.Start, (nuint)bytes);
        Factor(matrix, shift);
    }

    public override string Method => "banded elimination";

    public override void Dispose()
    {
        band.Dispose();
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Solve(T[] vector, bool left)
    {
        T* entries = (T*)band.Start;
        int stride = below + above, size = vector.Length;

        // Going along a row of the band steps by 1, and down a column by the stride.
        (int forwardStep, int forwardReach, int backwardStep, int backwardReach) = left ? (1, above, stride, below) : (stride, below, 1, above);
        for (int k = 0, diagonal = below; k < size; k++, diagonal += stride + 1)
        {
            T value = vector[k] = Flush(left ? vector[k] : vector[k] * entries[diagonal]);
            for (int j = Math.Min(forwardReach, size - 1 - k); j > 0; j--)
            {
                vector[k + j] += value * entries[diagonal + (j * forwardStep)];
            }
        }

        for (int k = size - 1, diagonal = (k * (stride + 1)) + below; k >= 0; k--, diagonal -= stride + 1)
        {
            T sum = vector[k];
            for (int j = Math.Min(backwardReach, size - 1 - k); j > 0; j--)
            {
                sum += vector[k + j] * entries[diagonal + (j * backwardStep)];
            }

            vector[k] = Flush(left ? sum * entries[diagonal] : sum);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factor(RateMatrix matrix, double shift)
    {
        T* entries = (T*)band.Start;
        int stride = below + above, slots = matrix.Slots;
        T scale = From(RateScale);
        for (int i = 0; i < Size; i++)
        {
            int row = (i * stride) + below;
            entries[row + i] = From(matrix.Exit[i] + shift) * scale;
            for (int at = i * slots; at < (i + 1) * slots; at++)
            {
                if (matrix.Target[at] >= 0)
                {
                    entries[row + matrix.Target[at]] = From(matrix.Rate[at]) * scale;
                }
            }
        }

        for (int k = 0; k < Size; k++)
        {
            int diagonal = (k * (stride + 1)) + below, reach = Math.Min(above, Size - 1 - k);
            T pivot = entries[diagonal];
            for (int j = 1; j <= reach; j++)
            {
                pivot += entries[diagonal + j];
            }

            for (int j = 0; j <= reach; j++)
            {
                entries[diagonal + j] = Flush(entries[diagonal + j] / pivot);
            }

            for (int i = 1; i <= below && k + i < Size; i++)
            {
                int column = diagonal + (i * stride);
                T into = entries[column];
                for (int j = 0; j <= reach && !IsZero(into); j++)
                {
                    // The exit goes to row i's own diagonal, and a return to i is no jump at all.
                    if (j != i)
                    {
                        entries[column + (j == 0 ? i : j)] += into * entries[diagonal + j];
                    }
                }
            }

            entries[diagonal] = From(1) / pivot;
        }
    }
}
