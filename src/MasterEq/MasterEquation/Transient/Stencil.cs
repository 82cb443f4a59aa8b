using System.Numerics;
using MasterEq.Numerics.Elimination;
using MasterEq.Numerics.Iteration;

namespace MasterEq.MasterEquation.Transient;

/// <summary>One jump of the chain I + Q / rate.</summary>
internal sealed class Stencil
{
    // Probabilities below this are dropped, before they turn subnormal and slow.
    private const double Least = 1e-290;

    private readonly int size, slots;

    // The chances of arriving by each slot, and of staying.
    private readonly Inflows arriving;
    private readonly double[] staying;

    public Stencil(RateMatrix matrix, double rate)
    {
        (size, slots, arriving, staying) = (matrix.Size, matrix.Slots, new(matrix), new double[matrix.Size + Inflows.Overrun]);
        arriving.Read(staying.AsSpan(0, size));
        foreach (ref double chance in staying.AsSpan(0, size))
        {
            chance = Math.Max(0, 1 - (chance / rate));
        }

        foreach (ref double chance in arriving.Rates.AsSpan())
        {
            chance /= rate;
        }
    }

    /// <summary>The zeros that a vector needs before and after its states.</summary>
    public int Margin => arriving.Margin;

    /// <summary>Sets next to one jump from now, and adds weight × next to the sum. All three have margins.</summary>
    public unsafe void Jump(double[] now, double[] next, double weight, double[] sum)
    {
        Vector<double> least = new(Least), weights = new(weight);
        nint row = arriving.RowLength, length = slots + 2;
        fixed (double* from = &now[Margin], to = &next[Margin], total = &sum[Margin], stay = staying, arrive = arriving.Rates.AsSpan(arriving.Place(0, 0)))
        fixed (int* first = arriving.Runs)
        {
            // A run's last vector may spill into the next run, which then overwrites it.
            for (int* run = first, last = first + arriving.Runs.Length; run < last; run += length)
            {
                for (nint state = run[0], end = run[1]; state < end; state += Vector<double>.Count)
                {
                    double* chance = arrive + state, here = from + state;
                    Vector<double> mass = Vector.Load(stay + state) * Vector.Load(here);
                    for (nint slot = 2; slot < length; slot++, chance += row)
                    {
                        mass = Vector.FusedMultiplyAdd(Vector.Load(chance), Vector.Load(here + run[slot]), mass);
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
