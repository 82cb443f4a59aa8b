using System.Runtime.CompilerServices;
using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Traits;

/// <summary>
/// One run of the trait model, exact, at O(1) for nearly every event. Times K, an individual gives birth at rate (1 − m)K and dies
/// at rate cᵢ = Σⱼ αᵢⱼ nⱼ. With the sums c⁰ of the last refresh and a log of the births and the D deaths since,
/// cᵢ = (c⁰ᵢ − D) + Σ_births qᵢⱼ + Σ_deaths (1 − qᵢⱼ) + Σ_individuals (αᵢⱼ − qᵢⱼ), and each term of the sums has a known bound.
/// So a uniform individual and a uniform level propose an event, and the level names the one term to compare it with.
/// Immigration is proposed through indices beyond the last individual.
/// </summary>
internal sealed class TraitSimulator
{
    private const int FinestQuantumBits = 15, WindowsPerCheckpoint = 1024;

    private readonly TraitModel model;
    private readonly TraitAxis axis;
    private readonly int quantumBits;
    private readonly Population population;
    private readonly CompetitionSums sums;
    private readonly RegionalPool pool = new();
    private readonly ProposalWords proposals;

    // A birth is logged as its species, a death as the complement of its species.
    private readonly int[] log = new int[CompetitionSums.MostEvents];
    private int logged;

    // The layout of the levels, fixed for one window between refreshes. A unit is one competitor at α = 1.
    private long quantum, unit, firstDeathLevel, firstRemainderLevel, largestSum, poolIndices, lostToDeaths;
    private double quantaPerLevel, poolPerIndex;

    public TraitSimulator(TraitModel model, TraitAxis axis, ref Xoshiro256 random, int quantumBits = FinestQuantumBits)
    {
        (this.model, this.axis, this.quantumBits) = (model, axis, quantumBits);
        population = new Population(model.MaxIndividuals);
        sums = new CompetitionSums(axis, quantumBits, model.MaxSpecies);
        proposals = new ProposalWords(ref random);
    }

    public long Events { get; private set; }

    /// <summary>The living species, commonest first.</summary>
    public TraitSpecies[] Species() =>
    [
        .. Enumerable.Range(0, sums.SlotCount)
            .Select(slot => new TraitSpecies((int)population.Slots[slot].Count, sums.Trait(slot), pool.Share(slot)))
            .Where(species => species.Abundance > 0)
            .OrderByDescending(species => species.Abundance),
    ];

    /// <summary>Adds a species before the run begins.</summary>
    public void Add(TraitSpecies species) => sums.Count(Place(species), species.Abundance);

    /// <summary>Adds a species from the pool before the run begins.</summary>
    public void AddNewcomer(int abundance, ref Xoshiro256 random) => Add(DrawNewcomer(abundance, ref random));

    /// <summary>Simulates until there have been this many events, or no other can happen.</summary>
    public void Advance(long events, ref Xoshiro256 random, RunControl control)
    {
        for (long window = 0; Events < events && (population.Size > 0 || model.M > 0); window++)
        {
            if (window % WindowsPerCheckpoint == 0)
            {
                control.Checkpoint((double)Events / events);
            }

            Window((int)Math.Min(events - Events, CompetitionSums.MostEvents), ref random);
            Events += logged;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Window(int mostEvents, ref Xoshiro256 random)
    {
        int mostOfAKind = Open(), sizeBefore = population.Size;
        long bound = largestSum;
        while (logged < mostEvents && largestSum == bound && (population.Size > 0 || model.M > 0))
        {
            int room = mostOfAKind - ((logged + Math.Abs(population.Size - sizeBefore)) / 2);
            if (room <= mostOfAKind / 8)
            {
                return;
            }

            if (population.Size == 0)
            {
                Arrive(ref random);
                continue;
            }

            proposals.Draw(Math.Min(mostEvents - logged, room));
            while (largestSum == bound && !TakeCommonEvents())
            {
                Decide(proposals.Words[proposals.Used++], ref random);
            }
        }
    }

    // Refreshes the sums and lays out the levels. Returns the number of births, and of deaths, for which the layout holds.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Open()
    {
        (largestSum, logged, lostToDeaths) = (sums.Refresh(population.Slots), 0, 0);

        // A longer window spreads the cost of a refresh, O(S²), but sends more proposals to the log.
        double one = 1 << quantumBits, recruits = (1 - model.M) * model.Capacity, competitors = largestSum / one;
        double balanced = (sums.SlotCount + 60) * Math.Sqrt((competitors + recruits) / 3600);
        int mostOfAKind = (int)Math.Clamp(Math.Min(balanced, competitors / 4), 1, CompetitionSums.MostEvents / 2);
        population.Reserve(mostOfAKind);

        long beforeRemainder = largestSum + ((long)mostOfAKind << quantumBits);
        quantum = (long)(Proposal.Levels / ((recruits * one) + beforeRemainder + population.Size + mostOfAKind + 1));
        (unit, quantaPerLevel, firstDeathLevel) = (quantum << quantumBits, 1.0 / quantum, (long)(recruits * one * quantum));
        firstRemainderLevel = firstDeathLevel + (beforeRemainder * quantum);

        double immigration = model.M * model.J * model.Capacity * unit / Proposal.Levels;
        (poolIndices, poolPerIndex) = ((long)Math.Ceiling(immigration), RegionalPool.Whole / immigration);
        sums.WriteLevels(population.Slots, firstDeathLevel, quantum);
        return mostOfAKind;
    }

    // The kernel, which calls nothing. Returns true at the end of the batch, or false at a proposal that it leaves to Decide.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe bool TakeCommonEvents()
    {
        fixed (ushort* members = population.Members, quanta = sums.Quanta)
        fixed (Population.Slot* slots = population.Slots)
        fixed (ulong* words = proposals.Words)
        fixed (int* firstEntry = log)
        {
            long size = population.Size, lost = lostToDeaths;
            ulong* word = words + proposals.Used, end = words + proposals.Count;
            int* entry = firstEntry + logged;
            for (; ; word++)
            {
                long index, species;
                while ((index = Proposal.Index(*word, size + poolIndices)) < size && Proposal.Level(*word) + lost < slots[species = members[index]].Sure)
                {
                    long dies = Proposal.Dies(Proposal.Level(*word++), firstDeathLevel);
                    *entry++ = (int)(species ^ dies);
                    lost += unit & dies;
                    Population.Step(members, slots, ref size, index, species, dies);
                }

                long level = Proposal.Level(*word);
                if (word == end)
                {
                    break;
                }

                if (index < size)
                {
                    long victim = members[index], sure = slots[victim].Sure - lost;
                    if (level >= firstRemainderLevel || sure < firstDeathLevel)
                    {
                        break;
                    }

                    if (LoggedTermHolds(quanta + (victim * sums.Stride), firstEntry, entry, level - sure))
                    {
                        *entry++ = (int)~victim;
                        lost += unit;
                        Population.Step(members, slots, ref size, index, victim, -1);
                    }
                }
                else if ((index - size + (level / Proposal.Levels)) * poolPerIndex is < RegionalPool.Whole and double position)
                {
                    long immigrant = pool.Find(double.ConvertToIntegerNative<long>(position));
                    if (immigrant >= sums.SlotCount || slots[immigrant].Count == 0)
                    {
                        break;
                    }

                    *entry++ = members[size++] = (ushort)immigrant;
                    slots[immigrant].Count++;
                }
            }

            (proposals.Used, logged, lostToDeaths, population.Size) = ((int)(word - words), (int)(entry - firstEntry), lost, (int)size);
            return word == end;
        }
    }

    // Whether a level falls on a term of the log. A birth's term q fills the bottom of its unit, a death's 1 − q the top.
    // The tests are joined by arithmetic, since a branch on each would often be mispredicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe bool LoggedTermHolds(ushort* row, int* first, int* end, long levelsAboveSure)
    {
        long quanta = double.ConvertToIntegerNative<long>(levelsAboveSure * quantaPerLevel), position = quanta >> quantumBits;
        long isLogged = ((long)(first + position) - (long)end) >> 63, entry = first[position & isLogged] & isLogged;
        return (((quanta - (position << quantumBits) - row[entry ^ (entry >> 63)]) ^ entry) & isLogged) < 0;
    }

    // The rare proposals: a new species, a level among the remainders α − q, or a species whose c⁰ is less than the deaths since.
    private void Decide(ulong bits, ref Xoshiro256 random)
    {
        long index = Proposal.Index(bits, population.Size + poolIndices), level = Proposal.Level(bits);
        if (index >= population.Size)
        {
            Arrive(ref random);
            return;
        }

        int species = population.Members[(int)index];
        if (level < firstDeathLevel)
        {
            population.Add(species, 1);
            log[logged++] = species;
        }
        else if (level < firstRemainderLevel
            ? level - firstDeathLevel < sums.PresentSum(species, population.Slots) * quantum
            : RemainderHolds(species, (level - firstRemainderLevel) / quantum, ref random))
        {
            population.Remove((int)index);
            log[logged++] = ~species;
            lostToDeaths += unit;
        }
    }

    private bool RemainderHolds(int species, long competitor, ref Xoshiro256 random) =>
        competitor < population.Size && random.NextDouble() < sums.Remainder(species, population.Members[(int)competitor]);

    // A newcomer that feels more competition than the levels allow for ends the window.
    private void Arrive(ref Xoshiro256 random)
    {
        int slot = Place(DrawNewcomer(1, ref random));
        population.Slots[slot].Sure = firstDeathLevel + (sums.Sum(slot) * quantum);
        largestSum = Math.Max(largestSum, sums.Sum(slot));
        log[logged++] = slot;
    }

    // A newcomer takes Beta(1, θ) of the pool that the local species leave.
    private TraitSpecies DrawNewcomer(int abundance, ref Xoshiro256 random) =>
        new(abundance, axis.DrawTrait(ref random), pool.Unassigned(population.Slots) * random.NextBeta(1, model.Theta));

    private int Place(TraitSpecies species)
    {
        int slot = sums.Add(species.Trait);
        pool.Assign(slot, species.PoolShare, sums.SlotCount);
        population.Add(slot, species.Abundance);
        return slot;
    }
}
