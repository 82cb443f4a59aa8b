using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Local;

/// <summary>
/// Models PC and IF, in which a species leaves local recruits in proportion to f n exp(−c n/J). A generation's multinomial is drawn
/// as the number of immigrants, then one binomial for each species present, then the immigrants' species.
/// </summary>
internal sealed class GenerationalCommunity : LocalCommunity
{
    public const int MostSteps = 10_000_000;

    private readonly double m, crowding;

    // The species present; the other two arrays follow its order.
    private int[] present = new int[64], recruits = [];
    private double[] weights = [];
    private int richness;

    public GenerationalCommunity(int size, double m, double c, SpeciesPool pool, long seed)
        : base(size, pool, seed)
    {
        (this.m, crowding) = (m, c / size);

        // In growing batches, so that most of a large sample is scattered over species already known.
        for (int placed = 0, batch; placed < size; placed += batch)
        {
            batch = (int)Math.Min((4L * placed) + 64, size - placed);
            Immigrate(batch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Advance(int steps)
    {
        for (; steps > 0; steps--)
        {
            int immigrants = Random.NextBinomial(Size, m);
            Reproduce(Size - immigrants);
            Immigrate(immigrants);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reproduce(int births)
    {
        Weigh();
        Array.Clear(recruits, 0, richness);
        Random.AddMultinomial(births, weights.AsSpan(0, richness), recruits);
        int[] counts = Counts;
        int survivors = 0;
        for (int i = 0; i < richness; i++)
        {
            int species = present[survivors] = present[i];
            counts[species] = recruits[i];
            if (recruits[i] > 0)
            {
                survivors++;
            }
            else
            {
                Pool.Release(species);
            }
        }

        richness = survivors;
    }

    // Fecundities are taken relative to the greatest, so that strong selection cannot make them all underflow.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh()
    {
        if (weights.Length < richness)
        {
            (weights, recruits) = (new double[present.Length], new int[present.Length]);
        }

        ReadOnlySpan<double> logFitness = Pool.LogFitness;
        int[] counts = Counts;
        double greatest = double.NegativeInfinity;
        for (int i = 0; i < richness; i++)
        {
            weights[i] = logFitness[present[i]] - (crowding * counts[present[i]]);
            greatest = double.MaxNative(greatest, weights[i]);
        }

        for (int i = 0; i < richness; i++)
        {
            weights[i] = counts[present[i]] * Math.Exp(weights[i] - greatest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Immigrate(int immigrants)
    {
        double from = 0;
        if (Pool.ScattersQuicker(immigrants))
        {
            immigrants = Pool.Scatter(immigrants, Counts, ref Random, out from);
            richness = 0;
            for (int species = 0; species < Pool.Known; species++)
            {
                if (Counts[species] > 0)
                {
                    Enlist(species);
                }
            }
        }

        for (; immigrants > 0; immigrants--)
        {
            int species = DrawImmigrant(from + ((1 - from) * Random.NextDouble()));
            if (Counts[species]++ == 0)
            {
                Enlist(species);
            }
        }
    }

    private void Enlist(int species)
    {
        if (richness == present.Length)
        {
            Array.Resize(ref present, 2 * richness);
        }

        present[richness++] = species;
    }
}
