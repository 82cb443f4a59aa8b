using MasterEq.Numerics.Elimination;

namespace MasterEq.Numerics.Iteration;

/// <summary>
/// The rates into each state, a row for each slot. In lattice order, long runs of states find their sources at the same
/// offsets, so a product with the matrix is a vector loop with no indices, whatever the region's shape.
/// </summary>
internal sealed class Inflows
{
    /// <summary>How far a vector loop may read beyond either end of a run.</summary>
    public const int Overrun = 16;

    private readonly RateMatrix matrix;

    public Inflows(RateMatrix matrix)
    {
        (this.matrix, RowLength) = (matrix, matrix.Size + Overrun);
        Rates = new double[Overrun + (matrix.Slots * RowLength)];
        int[] source = matrix.Source, offsets = new int[matrix.Slots];
        List<int> runs = [];
        int start = 0, furthest = 0;
        for (int state = 0; state < matrix.Size; state++)
        {
            ReadOnlySpan<int> sources = source.AsSpan(state * offsets.Length, offsets.Length);
            bool fits = true;
            for (int slot = 0; slot < sources.Length; slot++)
            {
                fits &= sources[slot] - state == offsets[slot] || sources[slot] < 0 || offsets[slot] == 0;
            }

            if (!fits)
            {
                runs.Add(start);
                runs.Add(start = state);
                runs.AddRange(offsets);
                Array.Clear(offsets);
            }

            for (int slot = 0; slot < sources.Length; slot++)
            {
                if (sources[slot] >= 0 && offsets[slot] == 0)
                {
                    offsets[slot] = sources[slot] - state;
                    furthest = Math.Max(furthest, Math.Abs(offsets[slot]));
                }
            }
        }

        Runs = [.. runs, start, matrix.Size, .. offsets];
        Margin = Overrun + furthest;
    }

    /// <summary>For each run its start, its end and then each slot's offset, which is 0 if it has no such link.</summary>
    public int[] Runs { get; }

    /// <summary>The rates as last read, at their <see cref="Place"/>; 0 for an absent link.</summary>
    public double[] Rates { get; }

    public int RowLength { get; }

    /// <summary>The zeros that a vector needs before and after its states.</summary>
    public int Margin { get; }

    public int Place(int slot, int state) => Overrun + (slot * RowLength) + state;

    /// <summary>Takes up the matrix's rates, and writes each state's total rate of leaving.</summary>
    public unsafe void Read(Span<double> leaving)
    {
        fixed (double* rates = matrix.Rate, first = Rates.AsSpan(Place(0, 0)))
        fixed (int* targets = matrix.Target)
        {
            double[] exit = matrix.Exit;
            nint at = 0, rowLength = RowLength, slots = matrix.Slots;
            for (int state = 0; state < leaving.Length; state++)
            {
                double total = exit[state];
                double* row = first;
                for (nint end = at + slots; at < end; at++, row += rowLength)
                {
                    if (targets[at] >= 0)
                    {
                        total += row[targets[at]] = rates[at];
                    }
                }

                leaving[state] = total;
            }
        }
    }
}
