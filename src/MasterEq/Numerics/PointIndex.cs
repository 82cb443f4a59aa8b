using System.Runtime.CompilerServices;

namespace MasterEq.Numerics;

/// <summary>Numbers points of a box as they are first seen: through a table over the whole box if it is small enough, else by hashing.</summary>
internal sealed class PointIndex
{
    private const double LargestTable = 1 << 26;

    private readonly int[] low;
    private readonly long[] strides;
    private readonly long corner;
    private readonly bool hashed;

    // A point's number plus one, or zero.
    private int[] table;
    private int[] points;

    public PointIndex(Box box)
    {
        (low, strides, hashed) = (box.Low, new long[box.Dimensions], box.Volume > LargestTable);
        long stride = 1;
        for (int axis = box.Dimensions - 1; axis >= 0; axis--)
        {
            strides[axis] = stride;
            stride *= hashed ? 0x2545F4914F6CDD1D : box.Extent(axis);
        }

        corner = Key(low);
        table = new int[hashed ? 1024 : stride];
        points = GC.AllocateUninitializedArray<int>((int)Math.Min(box.Volume, 1 << 20) * box.Dimensions);
    }

    public int Count { get; private set; }

    /// <summary>The points in the order of their numbers, one after another.</summary>
    public ReadOnlySpan<int> Points => points.AsSpan(0, Count * low.Length);

    /// <summary>The number of a point of the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<int> point)
    {
        int place = hashed ? Probe(point) : (int)Key(point), number = table[place] - 1;
        return number >= 0 ? number : Append(point, place);
    }

    /// <summary>A point's place in the table, or its hash. It is linear: a jump shifts it by the same amount from anywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Key(ReadOnlySpan<int> point)
    {
        long key = -corner;
        for (int axis = 0; axis < point.Length; axis++)
        {
            key += point[axis] * strides[axis];
        }

        return key;
    }

    /// <summary>How a jump changes the key.</summary>
    public long Shift(int[] jump) => Key(jump) + corner;

    /// <summary>The number of the point with a key, or −1 if it is new or only <see cref="Add"/> can tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Known(long key) => hashed ? -1 : table[key] - 1;

    /// <summary>The points' numbers, sorted with the longest axis changing slowest, which keeps neighbours closest together.</summary>
    public int[] InLatticeOrder()
    {
        int dimensions = low.Length;
        var bounds = Box.Around(Points, dimensions);
        int[] order = GC.AllocateUninitializedArray<int>(Count), sorted = GC.AllocateUninitializedArray<int>(Count), all = points;
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        // A stable counting sort on each axis, sixteen bits at a time.
        foreach (int axis in bounds.AxesByExtent())
        {
            for (int shift = 0, least = bounds.Low[axis]; shift < 32 && (bounds.Extent(axis) - 1) >> shift > 0; shift += 16)
            {
                var starts = new int[Math.Min(1 << 16, ((bounds.Extent(axis) - 1) >> shift) + 1) + 1];
                for (int i = 0; i < order.Length; i++)
                {
                    starts[(ushort)((all[(i * dimensions) + axis] - least) >> shift) + 1]++;
                }

                for (int digit = 1; digit < starts.Length; digit++)
                {
                    starts[digit] += starts[digit - 1];
                }

                foreach (int i in order)
                {
                    sorted[starts[(ushort)((all[(i * dimensions) + axis] - least) >> shift)]++] = i;
                }

                (order, sorted) = (sorted, order);
            }
        }

        return order;
    }

    private int Probe(ReadOnlySpan<int> point)
    {
        int mask = table.Length - 1, place = (int)(((ulong)Key(point) * 0x9E3779B97F4A7C15) >> 33) & mask;
        while (table[place] != 0 && !point.SequenceEqual(points.AsSpan((table[place] - 1) * point.Length, point.Length)))
        {
            place = (place + 1) & mask;
        }

        return place;
    }

    private int Append(ReadOnlySpan<int> point, int place)
    {
        if ((Count + 1) * point.Length > points.Length)
        {
            Array.Resize(ref points, 2 * points.Length);
        }

        for (int axis = 0; axis < point.Length; axis++)
        {
            points[(Count * point.Length) + axis] = point[axis];
        }

        table[place] = ++Count;
        if (hashed && 2 * Count > table.Length)
        {
            table = new int[4 * table.Length];
            for (int i = 0; i < Count; i++)
            {
                table[Probe(points.AsSpan(i * point.Length, point.Length))] = i + 1;
            }
        }

        return Count - 1;
    }
}
