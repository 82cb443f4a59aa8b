using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MasterEq.Ecology.Communities;

namespace MasterEq.Ecology.Traits;

/// <summary>
/// The sums c⁰ᵢ = Σⱼ qᵢⱼ nⱼ at the last refresh, where q is α rounded down to whole quanta. Being integers, they never drift,
/// and they do not depend on the vector width. What the rounding leaves out is <see cref="Remainder"/>.
/// </summary>
/// <param name="axis">The source of α.</param>
/// <param name="bits">α = 1 is 2 to this power of quanta; at most 15.</param>
/// <param name="mostSpecies">The number of slots past which the run is refused.</param>
internal sealed class CompetitionSums(TraitAxis axis, int bits, int mostSpecies)
{
    /// <summary>The most events between refreshes, so that a sum's change fits in 32 bits.</summary>
    public const int MostEvents = 32_000;

    // The columns of one vector. Rows are a whole number of strips.
    private const int Strip = 32;

    private double[] traits = [], alpha = [];
    private long[] sums = [], counted = [];
    private bool[] taken = [];
    private int[] rowStarts = [], changes = [], sumChanges = [];

    /// <summary>q, with <see cref="Stride"/> entries to a row.</summary>
    public ushort[] Quanta { get; private set; } = [];

    public int Stride { get; private set; }

    /// <summary>The slots in use are all below this.</summary>
    public int SlotCount { get; private set; }

    public long Sum(int species) => sums[species];

    public double Trait(int species) => traits[species];

    /// <summary>The part of a quantum by which α exceeds q.</summary>
    public double Remainder(int species, int other)
    {
        Span<double> others = stackalloc double[Vector<double>.Count];
        others.Fill(traits[other]);
        axis.Competition(traits[species], others, alpha);
        return (alpha[0] * (1 << bits)) - Quanta[(species * Stride) + other];
    }

    /// <summary>Σⱼ qᵢⱼ nⱼ at the present abundances, in O(S).</summary>
    public long PresentSum(int species, Population.Slot[] slots)
    {
        long sum = 0;
        for (int j = 0; j < SlotCount; j++)
        {
            sum += Quanta[(species * Stride) + j] * slots[j].Count;
        }

        return sum;
    }

    /// <summary>Gives a slot to a species, which counts as absent at the last refresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(double trait)
    {
        int slot = taken.AsSpan(0, SlotCount).IndexOf(false) is >= 0 and int free ? free : Extend();
        (taken[slot], traits[slot]) = (true, trait);
        axis.Competition(trait, traits.AsSpan(0, Padded(SlotCount)), alpha);
        ushort[] quanta = Quanta;
        (long sum, double one, int stride) = (0, 1 << bits, Stride);
        for (int j = 0, count = SlotCount; j < count; j++)
        {
            ushort q = (ushort)double.ConvertToIntegerNative<int>(alpha[j] * one);
            quanta[(slot * stride) + j] = quanta[(j * stride) + slot] = q;
            sum += q * counted[j];
        }

        sums[slot] = sum;
        return slot;
    }

    /// <summary>Counts a founder's individuals at once, however many they are.</summary>
    public void Count(int species, int individuals)
    {
        counted[species] += individuals;
        for (int j = 0; j < SlotCount; j++)
        {
            sums[j] += (long)Quanta[(species * Stride) + j] * individuals;
        }
    }

    /// <summary>Brings the sums up to date, frees the slots of extinct species, and returns the largest sum of a living one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Refresh(Population.Slot[] slots)
    {
        AddRows(ListChanges(slots.AsSpan(0, SlotCount)));
        while (SlotCount > 0 && counted[SlotCount - 1] == 0)
        {
            SlotCount--;
        }

        Span<long> totals = sums.AsSpan(0, SlotCount), counts = counted.AsSpan(0, totals.Length);
        Span<int> shifts = sumChanges.AsSpan(0, totals.Length);
        Span<bool> used = taken.AsSpan(0, totals.Length);
        long largest = 0;
        for (int j = 0; j < totals.Length; j++)
        {
            used[j] = counts[j] > 0;
            largest = Math.Max(largest, (totals[j] += shifts[j]) & (-counts[j] >> 63));
        }

        return largest;
    }

    /// <summary>Sets each species' sure level to its sum, in quanta of the given size, above a base.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteLevels(Population.Slot[] slots, long lowest, long quantum)
    {
        ReadOnlySpan<long> totals = sums.AsSpan(0, SlotCount);
        for (int j = 0; j < totals.Length; j++)
        {
            slots[j].Sure = lowest + (totals[j] * quantum);
        }
    }

    // Lists the rows of the species whose abundance has changed, without a branch, and returns their number.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListChanges(ReadOnlySpan<Population.Slot> slots)
    {
        Span<long> counts = counted.AsSpan(0, slots.Length);
        (int[] starts, int[] by, int stride, int changed) = (rowStarts, changes, Stride, 0);
        for (int j = 0; j < slots.Length; j++)
        {
            int change = (int)(slots[j].Count - counts[j]);
            (starts[changed], by[changed], counts[j]) = (j * stride, change, slots[j].Count);
            changed += (change | -change) >>> 31;
        }

        return changed;
    }

    private static int Padded(int count) => (count + Strip - 1) & -Strip;

    // Sums change × row over the changed species, a strip of columns at a time so that the totals stay in registers.
    // Two neighbours are multiplied as one 32-bit number, and the upper one's share is taken out at the end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void AddRows(int changed)
    {
        fixed (ushort* quanta = Quanta)
        fixed (int* starts = rowStarts, by = changes, totals = sumChanges)
        {
            for (int column = 0; column < SlotCount; column += Strip)
            {
                Vector512<uint> pairs = default, uppers = default;
                for (long k = 0; k < changed; k++)
                {
                    Vector512<uint> change = Vector512.Create((uint)by[k]), pair = Vector512.Load((uint*)(quanta + column + starts[k]));
                    (pairs, uppers) = (pairs + (pair * change), uppers + ((pair >>> 16) * change));
                }

                Vector512<uint> lowers = pairs - (uppers << 16);
                (Vector512.WidenLower(lowers) | (Vector512.WidenLower(uppers) << 32)).Store((ulong*)(totals + column));
                (Vector512.WidenUpper(lowers) | (Vector512.WidenUpper(uppers) << 32)).Store((ulong*)(totals + column + (Strip / 2)));
            }
        }
    }

    private int Extend()
    {
        if (SlotCount == mostSpecies)
        {
            throw new LimitException(Invariant($"The community has passed the limit of {mostSpecies} species. Lower theta or J, or raise --max-species."));
        }

        if (SlotCount == Stride)
        {
            int stride = Padded(Math.Min(mostSpecies, (Stride * 5 / 4) + 1));
            var quanta = new ushort[stride * stride];
            for (int i = 0; i < Stride; i++)
            {
                Quanta.AsSpan(i * Stride, Stride).CopyTo(quanta.AsSpan(i * stride));
            }

            (Quanta, Stride) = (quanta, stride);
            (alpha, rowStarts, changes, sumChanges) = (new double[stride], new int[stride], new int[stride], new int[stride]);
            Array.Resize(ref traits, stride);
            Array.Resize(ref sums, stride);
            Array.Resize(ref counted, stride);
            Array.Resize(ref taken, stride);
        }

        return SlotCount++;
    }
}
