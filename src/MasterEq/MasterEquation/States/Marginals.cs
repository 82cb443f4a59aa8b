using System.Numerics;
using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation.States;

/// <summary>Each species' own distribution, from weights on lattice points.</summary>
internal static class Marginals
{
    // A cap further out than this is not worth a list of zeros.
    private const double FurthestPadding = 3e7;

    /// <summary>A species' distribution from count 0 up to its cap, or with none up to the largest count held or trusted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PaddedList<T> Of<T>(Lattice lattice, int species, int[] points, T[] weights, Box? trusted = null)
        where T : struct, IAdditionOperators<T, T, T>
    {
        double[] counts = GC.AllocateUninitializedArray<double>(weights.Length);
        lattice.FillCounts(species, points, counts);
        double least = double.MaxValue, most = 0;
        foreach (double count in counts)
        {
            (least, most) = (count < least ? count : least, count > most ? count : most);
        }

        if (most > int.MaxValue - 1 || counts.Length == 0 || !double.IsInteger(least))
        {
            return new([], 0, 0);
        }

        var sums = new T[(int)(most - least) + 1];
        for (int i = 0; i < counts.Length; i++)
        {
            sums[(int)(counts[i] - least)] += weights[i];
        }

        int axis = Array.IndexOf(lattice.Free, species), last = axis >= 0 && trusted is not null ? (int)Math.Clamp(trusted.High[axis], least, most) : (int)most;
        double cap = lattice.Model.Caps[species];
        return cap <= FurthestPadding ? new(sums, (int)least, (int)cap + 1) : new(sums, (int)least, last + 1);
    }

    /// <summary>The least entry of any species' distribution that is not impossible; or 1, where every weight is above the floor.</summary>
    public static WideDouble SmallestShare(Lattice lattice, int[] points, WideDouble[] weights, double floor)
    {
        if (floor == 0 || weights.Least() > floor)
        {
            return 1;
        }

        // A weight that underflowed must not pass for an impossible count.
        WideDouble trace = (WideDouble)floor * floor, smallest = 1;
        WideDouble[] positive = Array.ConvertAll(weights, weight => weight + trace);
        for (int species = 0; species < lattice.Model.Species.Count; species++)
        {
            foreach (WideDouble share in Of(lattice, species, points, positive))
            {
                smallest = !share.IsZero && !(share > smallest) ? share : smallest;
            }
        }

        return smallest;
    }
}
