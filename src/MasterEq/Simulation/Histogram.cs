using MasterEq.Execution;

namespace MasterEq.Simulation;

/// <summary>How many runs had each value.</summary>
public sealed class Histogram
{
    private readonly double[] values;
    private readonly int[] runs;

    private Histogram(double[] values, int[] runs) => (this.values, this.runs) = (values, runs);

    /// <summary>The values that occurred, ascending.</summary>
    public IReadOnlyList<double> Values => values;

    /// <summary>The number of runs with each value.</summary>
    public IReadOnlyList<int> Runs => runs;

    internal static Histogram Of(double[] sample)
    {
        double[] sorted = [.. sample];
        var ones = new int[sorted.Length];
        Array.Sort(sorted);
        Array.Fill(ones, 1);
        return new Histogram([], []).Merge(new(sorted, ones));
    }

    internal static Histogram Read(BinaryReader reader) => new(reader.ReadDoubles(), reader.ReadList(from => from.Read7BitEncodedInt()));

    internal void Write(BinaryWriter writer)
    {
        writer.WriteDoubles(values);
        writer.WriteList(runs, writer.Write7BitEncodedInt);
    }

    internal Histogram Merge(Histogram other)
    {
        var merged = new double[values.Length + other.values.Length];
        var totals = new int[merged.Length];
        int size = 0;
        for (int i = 0, j = 0; i + j < merged.Length;)
        {
            bool mine = j == other.values.Length || (i < values.Length && values[i].CompareTo(other.values[j]) <= 0);
            double value = mine ? values[i] : other.values[j];
            if (size == 0 || !merged[size - 1].Equals(value))
            {
                merged[size++] = value;
            }

            totals[size - 1] += mine ? runs[i++] : other.runs[j++];
        }

        return new(merged[..size], totals[..size]);
    }
}
