using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MasterEq.Numerics;

/// <summary>A dense matrix in bands of eight rows, so that its product with a vector reads whole cache lines in order.</summary>
internal sealed class PackedMatrix
{
    private const int Band = 8;

    private readonly double[] entries;
    private readonly int start;

    public PackedMatrix(int rows, int columns)
    {
        (Rows, Columns) = ((rows + Band - 1) / Band * Band, columns);
        entries = GC.AllocateArray<double>((Rows * columns) + Band, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(entries, 0) & ((Band * sizeof(double)) - 1)) / sizeof(double);
    }

    /// <summary>Rounded up to whole bands.</summary>
    public int Rows { get; }

    public int Columns { get; }

    public ref double this[int row, int column] => ref entries[start + (row / Band * Band * Columns) + (column * Band) + (row % Band)];

    public PackedMatrix Copy()
    {
        var copy = new PackedMatrix(Rows, Columns);
        Array.Copy(entries, start, copy.entries, copy.start, Rows * Columns);
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(ReadOnlySpan<double> vector, Span<double> product)
    {
        int columns = Columns;
        ref double x = ref MemoryMarshal.GetReference(vector[..columns]);
        for (int row = 0; row < Rows; row += Band)
        {
            ref double band = ref entries[start + (row * columns)];
            Vector512<double> a = default, b = default, c = default, d = default;
            nint j = 0;
            for (; j + 4 <= columns; j += 4)
            {
                a = Accumulate(ref band, ref x, j, a);
                b = Accumulate(ref band, ref x, j + 1, b);
                c = Accumulate(ref band, ref x, j + 2, c);
                d = Accumulate(ref band, ref x, j + 3, d);
            }

            for (; j < columns; j++)
            {
                a = Accumulate(ref band, ref x, j, a);
            }

            (a + b + (c + d)).CopyTo(product[row..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Accumulate(ref double band, ref double x, nint column, Vector512<double> sum) =>
        Vector512.MultiplyAddEstimate(Vector512.LoadUnsafe(ref band, (nuint)column * Band), Vector512.Create(Unsafe.Add(ref x, column)), sum);
}
