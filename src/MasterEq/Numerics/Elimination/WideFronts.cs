namespace MasterEq.Numerics.Elimination;

/// <summary>Elimination of a front in wide numbers, for answers that doubles cannot span.</summary>
internal readonly unsafe struct WideFronts : IFrontArithmetic<WideDouble>
{
    private const long LeastSharedWork = 1 << 20;

    public static double Lift => 1;

    public static void Eliminate(WideDouble* entries, Front front, WideDouble* pivots, int threads)
    {
        for (int k = 0; k < front.Pivots; k++)
        {
            WideDouble* row = Update(entries, front, k, k);
            WideDouble pivot = default;
            for (int j = k + 1; j <= front.ExitColumn; j++)
            {
                pivot += row[j];
            }

            for (int j = k + 1; j <= front.ExitColumn; j++)
            {
                row[j] /= pivot;
            }

            pivots[k] = pivot;
        }

        if (threads > 1 && (long)front.Border * front.Pivots * front.Width >= LeastSharedWork)
        {
            Parallel.For(front.BorderStart, front.ExitColumn, new ParallelOptions { MaxDegreeOfParallelism = threads }, i => Update(entries, front, i, front.Pivots));
            return;
        }

        for (int i = front.BorderStart; i < front.ExitColumn; i++)
        {
            Update(entries, front, i, front.Pivots);
        }
    }

    public static void AddScaled(WideDouble* target, WideDouble factor, WideDouble* row, int length)
    {
        for (int i = factor.IsZero ? length : 0; i < length; i++)
        {
            target[i] += factor * row[i];
        }
    }

    public static WideDouble Dot(WideDouble* a, WideDouble* b, int length)
    {
        WideDouble sum = default;
        for (int i = 0; i < length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    // Applies the first few pivots to one row, and returns it.
    private static WideDouble* Update(WideDouble* entries, Front front, int index, int pivots)
    {
        WideDouble* row = entries + ((long)index * front.Width);
        for (int k = 0; k < pivots; k++)
        {
            AddScaled(row + k + 1, row[k], entries + ((long)k * front.Width) + k + 1, front.ExitColumn - k);
        }

        return row;
    }
}
