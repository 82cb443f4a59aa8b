namespace MasterEq.Numerics.Elimination;

/// <summary>
/// Orders lattice states by cutting them in two with a slab that no jump crosses, again and again. Slabs may be diagonal:
/// where species change one at a time those hold fewer states, which about halves the work.
/// </summary>
internal sealed unsafe class NestedDissection
{
    private const int LeafSize = 5;
    private const int SampleSize = 24;

    private readonly int[] states;
    private readonly int* heights, spare;
    private readonly List<int> ends = [], parents = [];

    // For each direction, each state's height along it and the thickness of a slab across it.
    private readonly int* heightOf;
    private readonly int[] thickness;

    private NestedDissection(RateMatrix matrix, List<int[]> directions, int* workspace)
    {
        states = new int[matrix.Size];
        heights = workspace;
        spare = heights + matrix.Size;
        heightOf = spare + matrix.Size;
        for (int i = 0; i < states.Length; i++)
        {
            states[i] = i;
        }

        thickness = new int[directions.Count];
        for (int d = 0; d < thickness.Length; d++)
        {
            Project(matrix.Coordinates, directions[d], HeightsAlong(d));
            foreach (int[] jump in matrix.Jumps)
            {
                Project(jump, directions[d], heights);
                thickness[d] = Math.Max(thickness[d], Math.Abs(heights[0]));
            }
        }
    }

    public static Ordering Order(RateMatrix matrix)
    {
        List<int[]> directions = Directions(matrix.Dimensions);
        using var workspace = new NativeBuffer((directions.Count + 2L) * matrix.Size * sizeof(int));
        var dissection = new NestedDissection(matrix, directions, (int*)workspace.Start);
        dissection.Dissect(0, matrix.Size);
        return new(dissection.states, [.. dissection.ends], [.. dissection.parents]);
    }

    // The diagonals of the unit cube come first, so that they win ties against the axes.
    private static List<int[]> Directions(int dimensions)
    {
        List<int[]> directions = [];
        for (int signs = 0; dimensions is >= 2 and <= 4 && signs < 1 << (dimensions - 1); signs++)
        {
            directions.Add(new int[dimensions]);
            for (int axis = 0; axis < dimensions; axis++)
            {
                directions[^1][axis] = 1 - (2 * ((signs >> axis) & 1));
            }
        }

        for (int axis = 0; axis < dimensions; axis++)
        {
            directions.Add(new int[dimensions]);
            directions[^1][axis] = 1;
        }

        return directions;
    }

    private static void Project(int[] points, int[] direction, int* projected)
    {
        for (int i = 0, at = 0; at < points.Length; i++)
        {
            int height = 0;
            foreach (int weight in direction)
            {
                height += weight * points[at++];
            }

            projected[i] = height;
        }
    }

    private int* HeightsAlong(int direction) => heightOf + ((long)direction * states.Length);

    // Orders states[from..to] and returns their top front, or −1 if there are none.
    private int Dissect(int from, int to)
    {
        if (from == to)
        {
            return -1;
        }

        (int lowEnd, int highEnd) = to - from <= LeafSize ? (from, from) : Cut(from, to);
        int low = Dissect(from, lowEnd), high = Dissect(lowEnd, highEnd), front = ends.Count;
        ends.Add(to);
        parents.Add(-1);
        foreach (int child in (ReadOnlySpan<int>)[low, high])
        {
            if (child >= 0)
            {
                parents[child] = front;
            }
        }

        return front;
    }

    // Arranges the states as those below the slab, those above it, and the slab.
    private (int LowEnd, int HighEnd) Cut(int from, int to)
    {
        int direction = LongestDirection(from, to), width = Math.Max(1, thickness[direction]);
        int[] order = states;
        int* height = HeightsAlong(direction), held = heights, above = spare;
        long total = 0;
        for (int i = from; i < to; i++)
        {
            total += held[i] = height[order[i]];
        }

        int bottom = (int)Math.Floor(((double)total / (to - from)) + 1 - (width / 2.0)), lows = from, highs = 0, inside = from;
        for (int i = from; i < to; i++)
        {
            int state = order[i], offset = held[i] - bottom;
            order[lows] = above[highs] = held[inside] = state;
            lows += offset < 0 ? 1 : 0;
            highs += offset >= width ? 1 : 0;
            inside += (uint)offset < (uint)width ? 1 : 0;
        }

        new Span<int>(above, highs).CopyTo(order.AsSpan(lows));
        new Span<int>(held + from, inside - from).CopyTo(order.AsSpan(lows + highs));
        return (lows, lows + highs);
    }

    // The direction along which a sample of the states spreads over the most slabs.
    private int LongestDirection(int from, int to)
    {
        int count = to - from, samples = Math.Min(count, SampleSize + (count >> 5)), best = 0;
        double widest = -1;
        for (int d = 0; d < thickness.Length; d++)
        {
            int* height = HeightsAlong(d);
            double sum = 0, squares = 0, place = from, stride = (double)count / samples;
            for (int i = 0, origin = height[states[from]]; i < samples; i++, place += stride)
            {
                double offset = height[states[(int)place]] - origin;
                (sum, squares) = (sum + offset, squares + (offset * offset));
            }

            double spread = (squares - (sum * sum / samples)) / Math.Max(0.25, (double)thickness[d] * thickness[d]);
            (best, widest) = spread > 1.1 * widest ? (d, spread) : (best, widest);
        }

        return best;
    }
}
