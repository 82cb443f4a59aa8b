using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Hierarchies;

/// <summary>
/// The hierarchy's exact dynamics, by thinning. For a window of P proposals the size and every death rate are bounded, so
/// proposals arrive at a constant rate and the whole window takes one gamma draw of time. A proposal names a uniform individual and a level;
/// only a level between the bounds needs the present death rate, a prefix sum over the ranks.
/// </summary>
internal sealed class HierarchySimulator
{
    private const int MostSpecies = ushort.MaxValue + 1;

    private readonly HierarchyModel model;
    private readonly Population population;
    private readonly ProposalWords words;
    private readonly List<int> ranking = [];
    private readonly List<HierarchySpecies> occupants = [];
    private readonly Stack<int> freeSlots = [];
    private readonly double strongest;
    private double[] deathRates = new double[16];
    private double nextSpeciation, levelsPerRate;
    private long indices, firstDeathLevel, unsureLevels;

    public HierarchySimulator(HierarchyModel model, ref Xoshiro256 random)
    {
        (this.model, strongest) = (model, Math.Max(1, Math.Max(model.Eta, model.Beta)));
        Population.CheckLimit(model.MaxIndividuals, model.Capacity);
        (population, words) = (new Population(model.MaxIndividuals), new ProposalWords(ref random));
        Speciate((int)Math.Round(model.Capacity), ref random);
    }

    public double Time { get; private set; }

    /// <summary>Births, deaths and speciations.</summary>
    public long Events { get; private set; }

    /// <summary>The species that have arisen, the founder included.</summary>
    public long Origins { get; private set; }

    public int Richness => ranking.Count;

    public HierarchySpecies SpeciesAt(int rank) => occupants[ranking[rank]];

    /// <summary>The abundances, top rank first.</summary>
    public int[] Abundances() => [.. ranking.ConvertAll(slot => (int)population.Slots[slot].Count)];

    /// <summary>Simulates a short stretch, no further than the time given. If a species dies out, stops there and returns it.</summary>
    public HierarchySpecies? Advance(double until, ref Xoshiro256 random)
    {
        double stop = Math.Min(until, nextSpeciation);
        int extinct = -1;
        if (population.Size == 0)
        {
            Time = stop;
        }
        else
        {
            extinct = Window(stop, ref random);
        }

        if (extinct >= 0)
        {
            ranking.Remove(extinct);
            freeSlots.Push(extinct);
            return occupants[extinct];
        }

        if (Time >= nextSpeciation)
        {
            Speciate(1, ref random);
            Events++;
        }

        return null;
    }

    private void Speciate(int individuals, ref Xoshiro256 random)
    {
        var species = new HierarchySpecies(Origins++, Time);
        if (!freeSlots.TryPop(out int slot))
        {
            slot = occupants.Count < MostSpecies
                ? occupants.Count
                : throw new LimitException(Invariant($"The hierarchy has passed {MostSpecies} living species, the most that it can hold. Lower nu or Omega."));
            occupants.Add(species);
            deathRates = slot < deathRates.Length ? deathRates : new double[2 * slot];
        }

        occupants[slot] = species;
        ranking.Insert(random.NextBelow(ranking.Count + 1), slot);
        population.Add(slot, individuals);
        nextSpeciation = model.Nu > 0 ? Time + (random.NextExponential() / model.Nu) : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Window(double stop, ref Xoshiro256 random)
    {
        // A longer window spreads the cost of opening it, but loosens the bounds.
        int proposals = 1 + (int)Math.Sqrt(4.0 * population.Size / strongest);
        double rate = Open(proposals), span = random.NextGamma(proposals) / rate, end = Time + span;
        bool cut = end > stop;
        if (cut)
        {
            // Given the time of the last proposal, the others are uniform before it.
            (proposals, end) = (random.NextBinomial(proposals - 1, (stop - Time) / span), stop);
        }

        words.Draw(proposals);
        int extinct = TakeEvents(), left = proposals - words.Used, gapsLeft = left + (cut ? 1 : 0);
        Time = extinct < 0 || gapsLeft == 0 ? end : Math.Min(end, Time + ((end - Time) * random.NextBeta(proposals - left, gapsLeft)));
        return extinct;
    }

    // Lays out the levels for a window, and returns the rate of its proposals.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Open(int proposals)
    {
        population.Reserve(proposals);
        Population.Slot[] slots = population.Slots;
        ReadOnlySpan<int> ranked = CollectionsMarshal.AsSpan(ranking);
        (long above, long size, double most, double slack) = (0, population.Size, 0, proposals * strongest * model.Delta / model.Omega);
        foreach (int slot in ranked)
        {
            most = double.MaxNative(most, deathRates[slot] = model.DeathRate(above, slots[slot].Count, size));
            above += slots[slot].Count;
        }

        double perCapita = model.Lambda + most + slack;
        (levelsPerRate, indices) = (Proposal.Levels / perCapita, size + proposals);
        (firstDeathLevel, unsureLevels) = ((long)(model.Lambda * levelsPerRate), (long)(2 * slack * levelsPerRate));
        foreach (int slot in ranked)
        {
            slots[slot].Sure = double.ConvertToIntegerNative<long>((model.Lambda + double.MaxNative(model.Mu, deathRates[slot] - slack)) * levelsPerRate);
        }

        return double.IsFinite(indices * perCapita) ? indices * perCapita : throw new InputException("The hierarchy's rates overflow. Use a shorter unit of time.");
    }

    // The kernel, which calls nothing. Stops after the last proposal, or at an extinction, whose slot it returns.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe int TakeEvents()
    {
        fixed (ushort* members = population.Members)
        fixed (Population.Slot* slots = population.Slots)
        fixed (ulong* first = words.Words)
        {
            long size = population.Size, species = 0, survivors = 1;
            ulong* word = first, end = first + words.Count;
            while (survivors > 0 && word < end)
            {
                long index;
                while ((index = Proposal.Index(*word, indices)) < size && Proposal.Level(*word) < slots[species = members[index]].Sure)
                {
                    if (Population.Step(members, slots, ref size, index, species, Proposal.Dies(Proposal.Level(*word++), firstDeathLevel)) == 0)
                    {
                        survivors = 0;
                        break;
                    }
                }

                if (survivors > 0 && word < end)
                {
                    long level = Proposal.Level(*word++);
                    if (index < size && level - slots[species].Sure < unsureLevels && level < PresentLevel(slots, species, size))
                    {
                        survivors = Population.Step(members, slots, ref size, index, species, -1);
                    }
                    else
                    {
                        // Every proposal is counted below as an event, but this one was thinned out.
                        Events--;
                    }
                }
            }

            (Events, words.Used, population.Size) = (Events + (word - first), (int)(word - first), (int)size);
            return survivors > 0 ? -1 : (int)species;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe double PresentLevel(Population.Slot* slots, long species, long size)
    {
        long above = 0;
        for (ref int slot = ref MemoryMarshal.GetReference(CollectionsMarshal.AsSpan(ranking)); slot != species; slot = ref Unsafe.Add(ref slot, 1))
        {
            above += slots[slot].Count;
        }

        return (model.Lambda + model.DeathRate(above, slots[species].Count, size)) * levelsPerRate;
    }
}
