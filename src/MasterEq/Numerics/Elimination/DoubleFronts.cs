using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MasterEq.Numerics.Elimination;

internal static class DoubleFronts
{
    /// <summary>2^-960. Smaller chances, and rates under this share of the fastest, are dropped.</summary>
    public const double Least = 1.0261342003245941e-289;

    public static ReadOnlySpan<double> LaneNumbers => [0, 1, 2, 3, 4, 5, 6, 7];
}

/// <summary>Blocked elimination of a front in doubles, nearly all of it as matrix products.</summary>
internal readonly unsafe struct DoubleFronts<TLanes, TVector> : IFrontArithmetic<double>
    where TLanes : ILanes<TVector>
    where TVector : struct
{
    private const int Panel = Front.Alignment;

    // The least rate kept is then 1, so that its product with the least chance is still a normal number.
    public static double Lift => 1 / DoubleFronts.Least;

    public static void Eliminate(double* entries, Front front, double* pivots, int threads)
    {
        nint width = front.Width, border = front.BorderStart;
        EliminateRange(entries, front, pivots, 0, front.BorderStart, threads);
        ProductKernel<TLanes, TVector>.Add(
            entries + (border * width) + border, entries + (border * width), entries + border, front.Rows - front.BorderStart, front.Width - front.BorderStart, front.Pivots, front.Width, threads);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(double* target, double factor, double* row, int length)
    {
        TVector factors = TLanes.Broadcast(factor);
        int i = 0;
        for (; i + TLanes.Count <= length; i += TLanes.Count)
        {
            TLanes.Store(TLanes.MultiplyAdd(factors, TLanes.Load(row + i), TLanes.Load(target + i)), target + i);
        }

        TLanes.Store(TLanes.MultiplyAdd(factors, Head(row + i, length - i), TLanes.Load(target + i)), target + i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(double* a, double* b, int length)
    {
        // From the far end, since a back substitution has only just written the near one.
        int i = length & -TLanes.Count;
        TVector sum = TLanes.MultiplyAdd(Head(a + i, length - i), Head(b + i, length - i), default);
        for (i -= TLanes.Count; i >= 0; i -= TLanes.Count)
        {
            sum = TLanes.MultiplyAdd(TLanes.Load(a + i), TLanes.Load(b + i), sum);
        }

        return TLanes.Sum(sum);
    }

    // The first few values, and zeros after them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Head(double* values, int count) => TLanes.ZeroWhereLess(
        TLanes.Load(values), TLanes.Broadcast(count - 1), TLanes.Load((double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(DoubleFronts.LaneNumbers))));

    // Finishes the rows and columns from..to, which earlier pivots have already updated.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void EliminateRange(double* entries, Front front, double* pivots, int from, int to, int threads)
    {
        if (to - from <= Panel)
        {
            EliminatePanel(entries, front, pivots, from);
            return;
        }

        int middle = from + Front.Pad((to - from) / 2), depth = middle - from;
        nint width = front.Width;
        double* chances = entries + (from * width) + middle, secondHalf = entries + (middle * width), rest = entries + (to * width);
        EliminateRange(entries, front, pivots, from, middle, threads);
        ProductKernel<TLanes, TVector>.Add(secondHalf + middle, secondHalf + from, chances, to - middle, front.Width - middle, depth, front.Width, threads);
        ProductKernel<TLanes, TVector>.Add(rest + middle, rest + from, chances, front.Rows - to, to - middle, depth, front.Width, threads);
        EliminateRange(entries, front, pivots, middle, to, threads);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void EliminatePanel(double* entries, Front front, double* pivots, int first)
    {
        // Row j of (I − P)⁻¹ for the pivots done so far: the chance of visiting each state of the panel from pivot j.
        double* visits = stackalloc double[Panel * Panel];
        int count = Math.Min(Panel, front.Pivots - first), length = front.Width - first;
        nint width = front.Width;
        double* corner = entries + (first * width) + first;
        for (int k = 0; k < count; k++)
        {
            double* row = corner + (k * width);
            double pivot = UpdatePanelPart(row, corner, k, width);
            TVector sum = default, ones = TLanes.Broadcast(1), least = TLanes.Broadcast(DoubleFronts.Least);
            for (int i = Panel; i < length; i += TLanes.Count)
            {
                TVector rates = TLanes.Load(row + i);
                for (int j = 0; j < k; j++)
                {
                    rates = TLanes.MultiplyAdd(TLanes.Broadcast(row[j]), TLanes.Load(corner + (j * width) + i), rates);
                }

                TLanes.Store(rates, row + i);
                sum = TLanes.MultiplyAdd(rates, ones, sum);
            }

            double inverse = 1 / (pivots[first + k] = pivot + TLanes.Sum(sum));
            for (int i = k + 1; i < Panel; i++)
            {
                row[i] = row[i] * inverse < DoubleFronts.Least ? 0 : row[i] * inverse;
            }

            for (int i = Panel; i < length; i += TLanes.Count)
            {
                TVector chances = TLanes.MultiplyAdd(TLanes.Load(row + i), TLanes.Broadcast(inverse), default);
                TLanes.Store(TLanes.ZeroWhereLess(chances, chances, least), row + i);
            }
        }

        for (int j = count - 1; j >= 0; j--)
        {
            Combine(visits + (j * Panel), corner + (j * width) + j + 1, visits + ((j + 1) * Panel), count - j - 1, DoubleFronts.Least);
            visits[(j * Panel) + j] = 1;
        }

        for (int i = first + Panel; i < front.ExitColumn; i++)
        {
            double* row = entries + (i * width) + first;
            Combine(row, row, visits, count, 1);
        }
    }

    // Applies the panel's earlier pivots to row k within the panel, and returns its rates to the panel's later states.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double UpdatePanelPart(double* row, double* corner, int k, nint width)
    {
        double onward = 0;
        for (int i = 0; i < Panel; i++)
        {
            double rate = row[i];
            for (int j = Math.Min(i, k) - 1; j >= 0; j--)
            {
                rate += row[j] * corner[(j * width) + i];
            }

            row[i] = i < k && rate < 1 ? 0 : rate;
            onward += i > k ? rate : 0;
        }

        return onward;
    }

    // target = weights × rows, a panel wide. The rows are upper triangular, so going leftwards the target may be the weights.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Combine(double* target, double* weights, double* rows, int count, double least)
    {
        for (int i = Panel - TLanes.Count; i >= 0; i -= TLanes.Count)
        {
            TVector sum = default;
            for (int j = 0; j < count; j++)
            {
                sum = TLanes.MultiplyAdd(TLanes.Broadcast(weights[j]), TLanes.Load(rows + (j * Panel) + i), sum);
            }

            TLanes.Store(TLanes.ZeroWhereLess(sum, sum, TLanes.Broadcast(least)), target + i);
        }
    }
}
