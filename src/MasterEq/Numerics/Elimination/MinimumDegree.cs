namespace MasterEq.Numerics.Elimination;

/// <summary>Fronts for graphs that slabs cut badly: many dimensions, or long jumps. CSparse gives the order, but not its tree.</summary>
internal static class MinimumDegree
{
    // A front takes in the next column if that adds no more than this many zeros to each of its rows.
    private const int ToleratedZeros = 8;

    /// <summary>The ordering, or null if its factors would need more entries than allowed.</summary>
    public static Ordering? Order(RateMatrix matrix, double mostEntries)
    {
        int[] states = SparsePattern.MinimumDegree(matrix);
        if (Columns(matrix, states, mostEntries) is not var (parent, count))
        {
            return null;
        }

        List<int> ends = [];
        var frontOf = new int[states.Length];
        for (int column = 0, first = 0; column < states.Length; column++)
        {
            frontOf[column] = ends.Count;
            if (parent[column] != column + 1 || count[column + 1] + (column + 1 - first) - count[first] > ToleratedZeros)
            {
                ends.Add(first = column + 1);
            }
        }

        return new(states, [.. ends], [.. ends.ConvertAll(end => parent[end - 1] < 0 ? -1 : frontOf[parent[end - 1]])]);
    }

    // Each column's parent and number of entries, by walking from each row's entries up the tree built so far (Liu 1990).
    private static (int[] Parent, int[] Count)? Columns(RateMatrix matrix, int[] states, double mostEntries)
    {
        int[] position = new int[states.Length], parent = new int[states.Length], count = new int[states.Length], seenBy = new int[states.Length];
        for (int i = 0; i < states.Length; i++)
        {
            (position[states[i]], parent[i]) = (i, -1);
        }

        long entries = 0;
        for (int row = 0; row < states.Length && entries <= mostEntries; row++)
        {
            seenBy[row] = row;
            for (int link = 0, slots = matrix.Slots; link < 2 * slots; link++)
            {
                int state = (link < slots ? matrix.Target : matrix.Source)[(states[row] * slots) + (link % slots)];
                for (int column = state < 0 ? row : position[state]; column < row && seenBy[column] != row; column = parent[column])
                {
                    (seenBy[column], parent[column]) = (row, parent[column] < 0 ? row : parent[column]);
                    count[column]++;
                    entries += 2;
                }
            }
        }

        return entries <= mostEntries ? (parent, count) : null;
    }
}
