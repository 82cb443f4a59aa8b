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
        (double[] lows, double[] highs) = lattice.CountsWithin(Box.Around(points, lattice.Dimensions));
        (double least, double most) = (Math.Floor(lows[species]), Math.Ceiling(highs[species]));
        if (most > int.MaxValue - 1 || !lattice.Model.Structure.IsCount[species])
        {
            return new([], 0, 0);
        }

        var sums = new T[(int)(most - least) + 1];
        var counts = new double[BatchTape.Capacity];
        most = least;
        for (int first = 0; first < weights.Length; first += counts.Length)
        {
            Span<double> batch = counts.AsSpan(0, Math.Min(counts.Length, weights.Length - first));
            lattice.FillCounts(species, points.AsSpan(first * lattice.Dimensions), batch);
            for (int i = 0; i < batch.Length; i++)
            {
                sums[(int)(batch[i] - least)] += weights[first + i];
                most = batch[i] > most ? batch[i] : most;
            }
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
