using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MasterEq.Numerics;

/// <summary>
/// A dense matrix in bands of sixteen rows, so that its product with a vector reads whole cache lines in order. Reading the
/// entries is what takes the time, so they are also kept as floats where that loses nothing, as for whole numbers.
/// </summary>
internal sealed class PackedMatrix
{
    private const int Band = 16, Half = Band / 2, CacheLine = 64;

    private readonly ArraySegment<double> entries;
    private ArraySegment<float> narrow;

    public PackedMatrix(int rows, int columns)
    {
        (Rows, Columns) = ((rows + Band - 1) / Band * Band, columns);
        entries = Aligned<double>(Rows * columns);
    }

    /// <summary>Rounded up to whole bands.</summary>
    public int Rows { get; }

    public int Columns { get; }

    public ref double this[int row, int column] => ref entries.Array![entries.Offset + (row / Band * Band * Columns) + (column * Band) + (row % Band)];

    public PackedMatrix Copy()
    {
        var copy = new PackedMatrix(Rows, Columns);
        entries.CopyTo(copy.entries);
        return copy;
    }

    /// <summary>Declares the entries final, which lets them be narrowed.</summary>
    public void Freeze()
    {
        ReadOnlySpan<double> wide = entries;
        foreach (double entry in wide)
        {
            if ((float)entry != entry)
            {
                return;
            }
        }

        narrow = Aligned<float>(wide.Length);
        Span<float> copy = narrow;
        for (int i = 0; i < wide.Length; i++)
        {
            copy[i] = (float)wide[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(ReadOnlySpan<double> vector, Span<double> product)
    {
        if (narrow.Count > 0)
        {
            Multiply(narrow.Array!, narrow.Offset, vector, product);
        }
        else
        {
            Multiply(entries.Array!, entries.Offset, vector, product);
        }
    }

    private static ArraySegment<T> Aligned<T>(int count)
    {
        T[] array = GC.AllocateArray<T>(count + CacheLine, pinned: true);
        return new(array, (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (CacheLine - 1)) / Unsafe.SizeOf<T>(), count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Load<T>(ref T band, nuint at) => typeof(T) == typeof(float)
        ? Vector512.WidenLower(Vector256.LoadUnsafe(ref Unsafe.As<T, float>(ref band), at).ToVector512Unsafe())
        : Vector512.LoadUnsafe(ref Unsafe.As<T, double>(ref band), at);

    /// <summary>Adds one column of a band, times its entry of the vector, to the sums of the band's two halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<T>(ref T band, ref double x, int column, ref Vector512<double> upper, ref Vector512<double> lower)
    {
        var factor = Vector512.Create(Unsafe.Add(ref x, column));
        upper = Vector512.MultiplyAddEstimate(Load(ref band, (nuint)column * Band), factor, upper);
        lower = Vector512.MultiplyAddEstimate(Load(ref band, ((nuint)column * Band) + Half), factor, lower);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply<T>(T[] matrix, int start, ReadOnlySpan<double> vector, Span<double> product)
    {
        int columns = Columns;
        ref double first = ref MemoryMarshal.GetReference(vector[..columns]);
        for (int row = 0; row < Rows; row += Band)
        {
            ref T band = ref matrix[start + (row * columns)];
            ref double x = ref first;
            Vector512<double> a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
            for (int rest = columns / 4; rest > 0; rest--)
            {
                Accumulate(ref band, ref x, 0, ref a, ref e);
                Accumulate(ref band, ref x, 1, ref b, ref f);
                Accumulate(ref band, ref x, 2, ref c, ref g);
                Accumulate(ref band, ref x, 3, ref d, ref h);
                band = ref Unsafe.Add(ref band, 4 * Band);
                x = ref Unsafe.Add(ref x, 4);
            }

            for (int j = 0; j < columns % 4; j++)
            {
                Accumulate(ref band, ref x, j, ref a, ref e);
            }

            (a + b + (c + d)).CopyTo(product[row..]);
            (e + f + (g + h)).CopyTo(product[(row + Half)..]);
        }
    }
}
