using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Local;

/// <summary>
/// A metacommunity that is revealed as immigrants come from it, so that none of it is cut off. Species are numbered in order of
/// first arrival. That order is biased by size, in which a log-series pool's frequencies are sticks broken by Beta(1, θ).
/// </summary>
internal sealed class SpeciesPool
{
    private const int MostSpecies = 1 << 24, RememberedSpecies = 1 << 16;

    // Outside these, the logarithms of fitnesses would leave the doubles; within rounding they are k = 0 and k = ∞.
    private const double LeastVariance = 1e-40, GreatestVariance = 1e200;

    private readonly double? theta;
    private readonly double evenSpecies, fitnessVariance;

    // Where an absent species is like any newcomer, its number is used again: the memory then follows the richness, not the time.
    private readonly Stack<int>? vacant;

    // The pool has its own stream, so that runs with nearby parameters and one seed share their pools.
    private Xoshiro256 random;
    private double[] frequencies = new double[64], cumulative = new double[64], logFitness = new double[64];
    private double unseen = 1;

    /// <param name="theta">The diversity of a log-series pool, or null for an even one.</param>
    /// <param name="evenSpecies">An even pool's species. A fraction, which calibration may ask for, is rounded at random.</param>
    /// <param name="fitnessVariance">k.</param>
    /// <param name="seed">The seed of the pool's stream.</param>
    public SpeciesPool(double? theta, double evenSpecies, double fitnessVariance, long seed)
    {
        random = new Xoshiro256(seed, 0);
        (this.theta, this.evenSpecies) = (theta, Math.Floor(evenSpecies + random.NextDouble()));
        this.fitnessVariance = fitnessVariance < LeastVariance ? 0 : Math.Min(fitnessVariance, GreatestVariance);
        bool forgets = theta is null && evenSpecies > RememberedSpecies && (this.fitnessVariance == 0 || double.IsInfinity(evenSpecies));
        vacant = forgets ? [] : null;
    }

    /// <summary>The species numbered so far.</summary>
    public int Known { get; private set; }

    public ReadOnlySpan<double> LogFitness => logFitness;

    /// <summary>The species of one immigrant, which may be new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Draw(double uniform)
    {
        if (theta is null)
        {
            double place = uniform * evenSpecies;
            return place < Known && frequencies[(int)place] >= 0 ? (int)place : Reveal();
        }

        if (Known == 0 || uniform >= cumulative[Known - 1])
        {
            return Reveal();
        }

        int low = 0;
        for (int length = Known; length > 1; length -= length >> 1)
        {
            low += (length >> 1) & -Unsafe.BitCast<bool, byte>(cumulative[low + (length >> 1) - 1] <= uniform);
        }

        return low;
    }

    /// <summary>Whether <see cref="Scatter"/> is quicker than drawing these immigrants one by one.</summary>
    public bool ScattersQuicker(int immigrants) => vacant is null && Known > 0 && immigrants > (theta is null ? 8 : 2) * Known;

    /// <summary>Adds the immigrants of the known species to their counts, and returns how many are left to draw from the rest of the pool.</summary>
    /// <param name="immigrants">Their number in all.</param>
    /// <param name="counts">The counts, by species.</param>
    /// <param name="stream">The community's stream.</param>
    /// <param name="restFrom">The rest are drawn with uniform numbers from this up to 1.</param>
    public int Scatter(int immigrants, Span<int> counts, ref Xoshiro256 stream, out double restFrom)
    {
        restFrom = cumulative[Known - 1];
        int rest = stream.NextBinomial(immigrants, unseen);
        stream.AddMultinomial(immigrants - rest, frequencies.AsSpan(0, Known), counts);
        return rest;
    }

    /// <summary>Notes that a species has died out in the local community.</summary>
    public void Release(int species)
    {
        if (vacant is not null)
        {
            vacant.Push(species);
            frequencies[species] = -1;
        }
    }

    private int Reveal()
    {
        if (theta is null && Known >= evenSpecies && vacant is null)
        {
            // Rounding has put the draw past the last species.
            return Known - 1;
        }

        int species = vacant is { Count: > 0 } ? vacant.Pop() : Number();
        frequencies[species] = theta is double diversity ? unseen * random.NextBeta(1, diversity) : 1 / evenSpecies;
        unseen = theta is null ? 1 - (Known / evenSpecies) : unseen - frequencies[species];
        cumulative[species] = 1 - unseen;
        logFitness[species] = fitnessVariance > 0 ? random.NextLogGamma(1 / fitnessVariance) : 0;
        return species;
    }

    private int Number()
    {
        if (Known == frequencies.Length)
        {
            int room = Known < MostSpecies ? 2 * Known : throw new LimitException(
                Invariant($"A run has met more than {MostSpecies} species, the most that it can follow. Lower J, m, the pool's diversity or steps."));
            Array.Resize(ref frequencies, room);
            Array.Resize(ref cumulative, room);
            Array.Resize(ref logFitness, room);
        }

        return Known++;
    }
}
