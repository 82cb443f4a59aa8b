using System.Numerics;
using MasterEq.Numerics.Elimination;

namespace MasterEq.MasterEquation.Transient;

/// <summary>
/// One jump of the chain I + Q / rate. In lattice order, long runs of states find their neighbours at the same offsets,
/// so the product is a vector loop with no indices, whatever the region's shape.
/// </summary>
internal sealed class Stencil
{
    // Probabilities below this are dropped, before they turn subnormal and slow.
    private const double Least = 1e-290;

    private readonly int size, slots, rowLength;

    // A row of chances of staying, then for each slot a row of chances of arriving by it.
    private readonly double[] chances;

    // For each run, its end and then each slot's offset.
    private readonly int[] runs;

    public Stencil(RateMatrix matrix, double rate)
    {
        (size, slots, rowLength) = (matrix.Size, matrix.Slots, matrix.Size + Vector<double>.Count);
        chances = new double[(slots + 1) * rowLength];
        int[] source = matrix.Source, offsets = new int[slots];
        List<int> found = [];
        for (int state = 0; state < size; state++)
        {
            bool fits = true;
            for (int slot = 0; slot < slots; slot++)
            {
                fits &= source[(state * slots) + slot] is var from && (from < 0 || offsets[slot] == 0 || offsets[slot] == from - state);
            }

            if (!fits)
            {
                found.Add(state);
                found.AddRange(offsets);
                Array.Clear(offsets);
            }

            chances[state] = Math.Max(0, 1 - (matrix.Leaving(state) / rate));
            for (int slot = 0; slot < slots; slot++)
            {
                if (source[(state * slots) + slot] is >= 0 and int from)
                {
                    (offsets[slot], chances[((slot + 1) * rowLength) + state]) = (from - state, matrix.Rate[(from * slots) + slot] / rate);
                    Margin = Math.Max(Margin, Math.Abs(from - state) + Vector<double>.Count);
                }
            }
        }

        runs = [.. found, size, .. offsets];
    }

    /// <summary>The zeros that a vector needs before and after its states.</summary>
    public int Margin { get; } = Vector<double>.Count;

    /// <summary>Sets next to one jump from now, and adds weight × next to the sum. All three have margins.</summary>
    public unsafe void Jump(double[] now, double[] next, double weight, double[] sum)
    {
        Vector<double> least = new(Least), weights = new(weight);
        nint row = rowLength, count = slots, start = 0;
        fixed (double* from = &now[Margin], to = &next[Margin], total = &sum[Margin], stay = chances)
        fixed (int* first = runs)
        {
            // A run's last vector may spill into the next run, which then overwrites it.
            for (int* run = first; run < first + runs.Length; start = run[0], run += count + 1)
            {
                for (nint state = start, end = run[0]; state < end; state += Vector<double>.Count)
                {
                    double* chance = stay + state, here = from + state;
                    Vector<double> mass = Vector.Load(chance) * Vector.Load(here);
                    for (nint slot = 1; slot <= count; slot++)
                    {
                        mass = Vector.FusedMultiplyAdd(Vector.Load(chance += row), Vector.Load(here + run[slot]), mass);
                    }

                    Vector.AndNot(mass, Vector.LessThan<double>(mass, least)).Store(to + state);
                }
            }

            for (nint state = 0; weight > 0 && state < size; state += Vector<double>.Count)
            {
                Vector.FusedMultiplyAdd(weights, Vector.Load(to + state), Vector.Load(total + state)).Store(total + state);
            }
        }
    }
}
