using CSparse;
using CSparse.Double;
using CSparse.Ordering;
using CSparse.Storage;

namespace MasterEq.Numerics.Elimination;

/// <summary>The graph algorithms that CSparse provides, applied to the links of a <see cref="RateMatrix"/>.</summary>
internal static class SparsePattern
{
    /// <summary>The sets of states that all lead to each other, each in ascending order.</summary>
    public static int[][] StrongComponents(RateMatrix matrix)
    {
        StronglyConnectedComponents found = StronglyConnectedComponents.Generate(Of(matrix));
        var components = new int[found.Blocks][];
        for (int i = 0; i < components.Length; i++)
        {
            components[i] = found.Indices[found.BlockPointers[i]..found.BlockPointers[i + 1]];
            Array.Sort(components[i]);
        }

        return components;
    }

    /// <summary>The states in approximate minimum degree order.</summary>
    public static int[] MinimumDegree(RateMatrix matrix) => AMD.Generate(Of(matrix), ColumnOrdering.MinimumDegreeAtPlusA)[..matrix.Size];

    private static CompressedColumnStorage<double> Of(RateMatrix matrix)
    {
        var starts = new int[matrix.Size + 1];
        var rows = new List<int>();
        for (int state = 0; state < matrix.Size; state++)
        {
            rows.Add(state);
            foreach (int target in matrix.Target.AsSpan(state * matrix.Slots, matrix.Slots))
            {
                if (target >= 0)
                {
                    rows.Add(target);
                }
            }

            starts[state + 1] = rows.Count;
        }

        return new SparseMatrix(matrix.Size, matrix.Size, new double[rows.Count], [.. rows], starts);
    }
}
