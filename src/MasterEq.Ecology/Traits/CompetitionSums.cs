using System.Numerics;
using System.Runtime.CompilerServices;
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

    // Rows are a whole number of any vector.
    private const int Padding = 32;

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
        int changed = 0;
        for (int j = 0; j < SlotCount; j++)
        {
            int change = (int)(slots[j].Count - counted[j]);
            (rowStarts[changed], changes[changed], counted[j]) = (j * Stride, change, slots[j].Count);
            changed += change != 0 ? 1 : 0;
        }

        AddRows(changed);
        long largest = 0;
        for (int j = 0; j < SlotCount; j++)
        {
            long sum = sums[j] += sumChanges[j];
            taken[j] = counted[j] > 0;
            largest = Math.Max(largest, sum & (-counted[j] >> 63));
        }

        SlotCount = taken.AsSpan(0, SlotCount).LastIndexOf(true) + 1;
        return largest;
    }

    private static int Padded(int count) => (count + Padding - 1) / Padding * Padding;

    // Sums change × row over the changed species, a strip of columns at a time so that the totals stay in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void AddRows(int changed)
    {
        int width = Vector<int>.Count;
        fixed (ushort* quanta = Quanta)
        fixed (int* starts = rowStarts, by = changes, totals = sumChanges)
        {
            for (int column = 0; column < SlotCount; column += 2 * width)
            {
                Vector<uint> left = default, right = default;
                for (long k = 0; k < changed; k++)
                {
                    Vector<ushort> row = Vector.Load(quanta + column + starts[k]);
                    var change = new Vector<uint>((uint)by[k]);
                    left += Vector.WidenLower(row) * change;
                    right += Vector.WidenUpper(row) * change;
                }

                left.Store((uint*)totals + column);
                right.Store((uint*)totals + column + width);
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
