using System.Numerics;
using System.Runtime.CompilerServices;
using MasterEq.Ecology.Communities;

namespace MasterEq.Ecology.Traits;

/// <summary>
/// The shares of the regional pool that belong to the local species, laid end to end on [0, 1). The rest belongs to absent species,
/// and so does the stretch of a species that has died out.
/// </summary>
internal sealed class RegionalPool
{
    // Shares are whole multiples of 1/Whole, so that their sums are exact.
    public const long Whole = 1L << 62;

    private long[] shares = new long[1];

    /// <summary>Where each slot's stretch ends. The length is a power of two, and the entries past the last slot are <see cref="Whole"/>.</summary>
    public long[] Ends { get; private set; } = [Whole];

    /// <summary>The first slot whose stretch ends after the position, by a search without branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe long Find(long* ends, long length, long position)
    {
        long slot = 0;
        for (long half = length >> 1; half > 0; half >>= 1)
        {
            slot += half & ~((position - ends[slot + half - 1]) >> 63);
        }

        return slot;
    }

    public double Share(int species) => (double)shares[species] / Whole;

    /// <summary>The share of the species that are not in the community.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Unassigned(Population.Slot[] slots)
    {
        long[] all = shares;
        long rest = Whole;
        for (int j = 0, count = Math.Min(all.Length, slots.Length); j < count; j++)
        {
            rest -= all[j] &= -slots[j].Count >> 63;
        }

        return (double)Math.Max(rest, 0) / Whole;
    }

    /// <summary>Gives a species its share, and lays the stretches out afresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(int species, double share, int slotCount)
    {
        if (slotCount >= Ends.Length)
        {
            Ends = new long[BitOperations.RoundUpToPowerOf2((uint)slotCount + 1)];
            Array.Resize(ref shares, Ends.Length);
        }

        shares[species] = (long)(share * Whole);
        (long[] ends, long[] all, long end) = (Ends, shares, 0);
        for (int j = 0; j < slotCount; j++)
        {
            ends[j] = end += all[j];
        }

        ends.AsSpan(slotCount).Fill(Whole);
    }
}
