using System.Runtime.CompilerServices;

namespace MasterEq.Numerics.Elimination;

/// <summary>C += A B for blocks of one row-major matrix. Rows come in fours, and columns in whole vectors.</summary>
internal static unsafe class ProductKernel<TLanes, TVector>
    where TLanes : ILanes<TVector>
    where TVector : struct
{
    // A block of A this size stays in the second-level cache while strips of B pass through the first.
    private const int DepthBlock = 128, RowBlock = 192;
    private const long LeastSharedWork = 1 << 24;

    public static void Add(double* c, double* a, double* b, int rows, int columns, int depth, int stride, int threads)
    {
        if (threads > 1 && (long)rows * columns * depth >= LeastSharedWork)
        {
            AddOnThreads(c, a, b, rows, columns, depth, stride, threads);
        }
        else
        {
            Add(c, a, b, rows, columns, depth, stride);
        }
    }

    private static void AddOnThreads(double* c, double* a, double* b, int rows, int columns, int depth, int stride, int threads)
    {
        int share = Math.Min(RowBlock, Front.Pad((rows / threads) + 1));
        Parallel.For(0, (rows + share - 1) / share, new ParallelOptions { MaxDegreeOfParallelism = threads }, part =>
        {
            long offset = (long)part * share * stride;
            Add(c + offset, a + offset, b, Math.Min(share, rows - (part * share)), columns, depth, stride);
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(double* c, double* a, double* b, int rows, int columns, int depth, nint stride)
    {
        for (int k = 0; k < depth; k += DepthBlock)
        {
            int steps = Math.Min(DepthBlock, depth - k);
            for (int top = 0; top < rows; top += RowBlock)
            {
                int height = Math.Min(RowBlock, rows - top), j = 0;
                double* target = c + (top * stride), left = a + (top * stride) + k, right = b + (k * stride);
                for (; j + (3 * TLanes.Count) <= columns; j += 3 * TLanes.Count)
                {
                    WideStrip(target + j, left, right + j, height, steps, stride);
                }

                for (; j < columns; j += TLanes.Count)
                {
                    NarrowStrip(target + j, left, right + j, height, steps, stride);
                }
            }
        }
    }

    // Tiles of four rows by three vectors fill the sixteen registers of AVX2, and hide the latency of an FMA.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WideStrip(double* c, double* a, double* b, int rows, int depth, nint stride)
    {
        nint one = TLanes.Count, two = 2 * one;
        for (; rows > 0; rows -= 4, c += 4 * stride, a += 4 * stride)
        {
            double* c1 = c + stride, c2 = c1 + stride, c3 = c2 + stride, a1 = a + stride, a2 = a1 + stride, a3 = a2 + stride, right = b;
            TVector s00 = TLanes.Load(c), s01 = TLanes.Load(c + one), s02 = TLanes.Load(c + two);
            TVector s10 = TLanes.Load(c1), s11 = TLanes.Load(c1 + one), s12 = TLanes.Load(c1 + two);
            TVector s20 = TLanes.Load(c2), s21 = TLanes.Load(c2 + one), s22 = TLanes.Load(c2 + two);
            TVector s30 = TLanes.Load(c3), s31 = TLanes.Load(c3 + one), s32 = TLanes.Load(c3 + two);
            for (nint k = 0; k < depth; k++, right += stride)
            {
                TVector b0 = TLanes.Load(right), b1 = TLanes.Load(right + one), b2 = TLanes.Load(right + two), x = TLanes.Broadcast(a[k]);
                s00 = TLanes.MultiplyAdd(x, b0, s00);
                s01 = TLanes.MultiplyAdd(x, b1, s01);
                s02 = TLanes.MultiplyAdd(x, b2, s02);
                x = TLanes.Broadcast(a1[k]);
                s10 = TLanes.MultiplyAdd(x, b0, s10);
                s11 = TLanes.MultiplyAdd(x, b1, s11);
                s12 = TLanes.MultiplyAdd(x, b2, s12);
                x = TLanes.Broadcast(a2[k]);
                s20 = TLanes.MultiplyAdd(x, b0, s20);
                s21 = TLanes.MultiplyAdd(x, b1, s21);
                s22 = TLanes.MultiplyAdd(x, b2, s22);
                x = TLanes.Broadcast(a3[k]);
                s30 = TLanes.MultiplyAdd(x, b0, s30);
                s31 = TLanes.MultiplyAdd(x, b1, s31);
                s32 = TLanes.MultiplyAdd(x, b2, s32);
            }

            StoreRow(c, s00, s01, s02);
            StoreRow(c1, s10, s11, s12);
            StoreRow(c2, s20, s21, s22);
            StoreRow(c3, s30, s31, s32);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void NarrowStrip(double* c, double* a, double* b, int rows, int depth, nint stride)
    {
        for (; rows > 0; rows -= 4, c += 4 * stride, a += 4 * stride)
        {
            double* a1 = a + stride, a2 = a1 + stride, a3 = a2 + stride, right = b;
            TVector s0 = TLanes.Load(c), s1 = TLanes.Load(c + stride), s2 = TLanes.Load(c + (2 * stride)), s3 = TLanes.Load(c + (3 * stride));
            for (nint k = 0; k < depth; k++, right += stride)
            {
                TVector row = TLanes.Load(right);
                s0 = TLanes.MultiplyAdd(TLanes.Broadcast(a[k]), row, s0);
                s1 = TLanes.MultiplyAdd(TLanes.Broadcast(a1[k]), row, s1);
                s2 = TLanes.MultiplyAdd(TLanes.Broadcast(a2[k]), row, s2);
                s3 = TLanes.MultiplyAdd(TLanes.Broadcast(a3[k]), row, s3);
            }

            TLanes.Store(s0, c);
            TLanes.Store(s1, c + stride);
            TLanes.Store(s2, c + (2 * stride));
            TLanes.Store(s3, c + (3 * stride));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreRow(double* row, TVector first, TVector second, TVector third)
    {
        TLanes.Store(first, row);
        TLanes.Store(second, row + TLanes.Count);
        TLanes.Store(third, row + (2 * TLanes.Count));
    }
}
