using System.Runtime.CompilerServices;

namespace MasterEq.Ecology.Communities;

/// <summary>
/// A community's individuals in one unordered list, so that a uniform individual is found, copied or removed in O(1).
/// Each is the number of its species' slot.
/// </summary>
/// <param name="mostIndividuals">The size past which the run is refused.</param>
internal sealed class Population(int mostIndividuals)
{
    public const int DefaultMostIndividuals = 200_000_000;

    private ushort[] members = [];
    private Slot[] slots = new Slot[16];

    public ushort[] Members => members;

    public Slot[] Slots => slots;

    public int Size { get; set; }

    public static void CheckLimit(int mostIndividuals, double individuals)
    {
        ParameterRange.Whole(1, 2_000_000_000).Check("max-individuals", mostIndividuals);
        if (individuals > mostIndividuals)
        {
            throw new LimitException(Invariant(
                $"The community reaches {individuals:0} individuals, past the limit of {mostIndividuals}. Make it smaller, or raise --max-individuals."));
        }
    }

    /// <summary>
    /// A birth to the species (<paramref name="dies"/> = 0) or the death of its member at the index (−1), without a branch.
    /// Returns the species' new abundance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe long Step(ushort* members, Slot* slots, ref long size, long index, long species, long dies)
    {
        long change = dies | 1;
        members[size] = (ushort)species;
        members[index] = members[size + dies];
        size += change;
        return slots[species].Count += change;
    }

    /// <summary>Makes room for some births.</summary>
    public void Reserve(int births)
    {
        if (Size > mostIndividuals)
        {
            CheckLimit(mostIndividuals, Size);
        }

        if (members.Length < (long)Size + births)
        {
            Array.Resize(ref members, (int)Math.Min(Array.MaxLength, ((long)Size + births) * 5 / 4));
        }
    }

    public void Add(int species, int number)
    {
        Reserve(number);
        if (species >= slots.Length)
        {
            Array.Resize(ref slots, 2 * species);
        }

        members.AsSpan(Size, number).Fill((ushort)species);
        Size += number;
        slots[species].Count += number;
    }

    public void Remove(int index)
    {
        slots[Members[index]].Count--;
        Members[index] = Members[--Size];
    }

    /// <summary>What the inner loop needs of a species, side by side.</summary>
    public struct Slot
    {
        /// <summary>The abundance.</summary>
        public long Count;

        /// <summary>The level, on the scale of <see cref="Proposal.Level"/>, below which a proposed event surely happens.</summary>
        public long Sure;
    }
}
