using MasterEq.Numerics;

namespace MasterEq.Ecology.Local;

/// <summary>The state of one run of a <see cref="LocalModel"/>.</summary>
internal abstract class LocalCommunity(int size, SpeciesPool pool, long seed)
{
    // Births between looks at the cancellation token.
    private const int BirthsPerLook = 1 << 22;

    private Xoshiro256 random = new(seed, 0);
    private int[] counts = new int[64];

    protected int Size => size;

    protected SpeciesPool Pool => pool;

    protected ref Xoshiro256 Random => ref random;

    /// <summary>Abundances by the pool's numbers. <see cref="DrawImmigrant"/> may replace the array.</summary>
    protected int[] Counts => counts;

    public Census Census() => new(counts[..pool.Known]);

    public void Advance(int steps, RunControl control)
    {
        int stride = Math.Max(1, BirthsPerLook / size);
        for (long done = 0; done < steps; done += stride)
        {
            control.Checkpoint((double)done / steps);
            Advance((int)Math.Min(stride, steps - done));
        }
    }

    /// <summary>The means of richness and Shannon's index over evenly spaced moments of the next steps, the last of them included.</summary>
    public (double Richness, double Shannon) Watch(int steps, int moments, RunControl control)
    {
        moments = Math.Clamp(steps, 1, moments);
        double richness = 0, shannon = 0;
        for (long i = 0; i < moments; i++)
        {
            Advance((int)(((i + 1) * steps / moments) - (i * steps / moments)), control);
            Census census = Census();
            (richness, shannon) = (richness + census.Richness, shannon + census.Shannon);
        }

        return (richness / moments, shannon / moments);
    }

    protected abstract void Advance(int steps);

    /// <summary>Draws an immigrant's species, and makes room to count it.</summary>
    protected int DrawImmigrant(double uniform)
    {
        int species = pool.Draw(uniform);
        if (species == counts.Length)
        {
            Array.Resize(ref counts, 2 * species);
        }

        return species;
    }
}
