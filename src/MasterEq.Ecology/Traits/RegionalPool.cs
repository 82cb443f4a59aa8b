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

    private const int GuideBits = 9;

    // The first slot whose stretch reaches into each equal part of the pool (Chen and Asau 1974).
    private readonly int[] guide = new int[(1 << GuideBits) + 1];

    // Where each slot's stretch ends; the entry after the last slot is Whole.
    private long[] ends = [Whole];
    private long[] shares = [0];

    /// <summary>The first slot whose stretch ends after the position; for the unassigned rest, the number of slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(long position)
    {
        int slot = guide[position >> (62 - GuideBits)];

        // The first step is as likely as not, so it is taken without a branch.
        slot += (int)(~(position - ends[slot]) >>> 63);
        while (ends[slot] <= position)
        {
            slot++;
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
        if (slotCount >= ends.Length)
        {
            ends = new long[2 * slotCount];
            Array.Resize(ref shares, ends.Length);
        }

        shares[species] = (long)(share * Whole);
        (long[] limits, long[] all, int[] starts, long end) = (ends, shares, guide, 0);
        Array.Clear(starts);
        for (int j = 0; j < slotCount; j++)
        {
            limits[j] = end += all[j];
            starts[Math.Min((end >> (62 - GuideBits)) + 1, 1 << GuideBits)] = j + 1;
        }

        for (int part = 0, first = 0; part < starts.Length; part++)
        {
            starts[part] = first += (starts[part] - first) & (-starts[part] >> 31);
        }

        limits[slotCount] = Whole;
    }
}
