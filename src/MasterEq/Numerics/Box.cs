using System.Runtime.CompilerServices;

namespace MasterEq.Numerics;

/// <summary>The lattice points between two corners, both included.</summary>
internal sealed record Box(int[] Low, int[] High)
{
    public int Dimensions => Low.Length;

    public double Volume
    {
        get
        {
            double volume = 1;
            for (int axis = 0; axis < Dimensions; axis++)
            {
                volume *= Extent(axis);
            }

            return volume;
        }
    }

    /// <summary>The least box that holds some points, given one after another.</summary>
    public static Box Around(ReadOnlySpan<int> points, int dimensions)
    {
        int[] low = points[..dimensions].ToArray(), high = points[..dimensions].ToArray();
        for (int axis = 0; axis < dimensions; axis++)
        {
            int least = low[axis], most = least;
            for (int at = axis; at < points.Length; at += dimensions)
            {
                (least, most) = (Math.Min(least, points[at]), Math.Max(most, points[at]));
            }

            (low[axis], high[axis]) = (least, most);
        }

        return new(low, high);
    }

    public long Extent(int axis) => (long)High[axis] - Low[axis] + 1;

    /// <summary>The axes from the shortest to the longest.</summary>
    public int[] AxesByExtent()
    {
        var axes = new int[Dimensions];
        for (int axis = 0; axis < axes.Length; axis++)
        {
            int shorter = 0;
            for (int other = 0; other < axes.Length; other++)
            {
                shorter += Extent(other) < Extent(axis) || (Extent(other) == Extent(axis) && other > axis) ? 1 : 0;
            }

            axes[shorter] = axis;
        }

        return axes;
    }

    /// <summary>The face beyond which a point lies (2 × axis below, 2 × axis + 1 above), or −1 if it is inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FacePassed(ReadOnlySpan<int> point)
    {
        for (int axis = 0; axis < point.Length; axis++)
        {
            if (point[axis] < Low[axis] || point[axis] > High[axis])
            {
                return (2 * axis) + (point[axis] < Low[axis] ? 0 : 1);
            }
        }

        return -1;
    }
}
