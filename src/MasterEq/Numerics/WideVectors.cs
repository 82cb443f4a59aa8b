namespace MasterEq.Numerics;

/// <summary>Sums and scalings of vectors of wide numbers.</summary>
internal static class WideVectors
{
    // Summing in blocks keeps the rounding of ten million terms near that of a few thousand.
    private const int Block = 2048;

    public static WideDouble Sum(this WideDouble[] values)
    {
        WideDouble total = default;
        for (int first = 0; first < values.Length; first += Block)
        {
            WideDouble part = default;
            foreach (WideDouble value in values.AsSpan(first, Math.Min(Block, values.Length - first)))
            {
                part += value;
            }

            total += part;
        }

        return total;
    }

    /// <summary>Divides non-negative values by their sum, and returns the sum.</summary>
    public static WideDouble Normalise(this WideDouble[] values)
    {
        WideDouble total = values.Sum(), inverse = 1 / total;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] *= inverse;
        }

        return total;
    }

    /// <summary>The least value, or one that is not a number.</summary>
    public static WideDouble Least(this WideDouble[] values)
    {
        WideDouble least = values[0];
        foreach (WideDouble value in values)
        {
            least = value < least || double.IsNaN(value.ToDouble()) ? value : least;
        }

        return least;
    }

    /// <summary>A vector of some length that holds the values at the given ascending places.</summary>
    public static WideDouble[] Scatter(WideDouble[] values, int[] places, int length)
    {
        if (values.Length == length)
        {
            return values;
        }

        var whole = new WideDouble[length];
        for (int i = 0; i < places.Length; i++)
        {
            whole[places[i]] = values[i];
        }

        return whole;
    }

    public static WideDouble[] Unit(int length, int index)
    {
        var values = new WideDouble[length];
        values[index] = 1;
        return values;
    }
}
