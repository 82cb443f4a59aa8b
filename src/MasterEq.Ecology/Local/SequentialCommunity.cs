using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Local;

/// <summary>
/// Model HL at a constant cost per update. The individual to die is drawn uniformly and accepted in proportion to its mortality,
/// 1 − γ + γ n/J, against a bound on n. The parent is drawn before the death, and the updates between immigrants are counted at once.
/// </summary>
internal sealed class SequentialCommunity : LocalCommunity
{
    private const int UpdatesPerBound = 2048;

    private readonly int[] members;
    private readonly double gamma, updatesPerImmigrant;

    // At least the greatest abundance.
    private int bound;
    private long untilImmigrant;

    public SequentialCommunity(int size, double m, double gamma, SpeciesPool pool, long seed)
        : base(size, pool, seed)
    {
        (this.gamma, updatesPerImmigrant) = (gamma, m == 0 ? double.PositiveInfinity : m == 1 ? 0 : -1 / Stirling.LogOnePlus(-m));
        members = new int[size];
        for (int i = 0; i < size; i++)
        {
            int species = members[i] = DrawImmigrant(Random.NextDouble());
            Counts[species]++;
        }

        untilImmigrant = Gap(ref Random);
    }

    protected override void Advance(int steps)
    {
        for (long left = (long)steps * Size; left > 0;)
        {
            bound = 0;
            foreach (int count in Counts.AsSpan(0, Pool.Known))
            {
                bound = Math.Max(bound, count);
            }

            // In a community of one species, nothing changes before the next immigrant.
            long idle = bound == Size ? Math.Min(untilImmigrant, left) : 0;
            int updates = (int)Math.Min(UpdatesPerBound + (8L * Pool.Known), left - idle);
            untilImmigrant -= idle;
            Update(updates);
            left -= idle + updates;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Gap(ref Xoshiro256 random) => (long)Math.Min(random.NextExponential() * updatesPerImmigrant, 1e18);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int updates)
    {
        Xoshiro256 random = Random;
        int[] individuals = members, counts = Counts;
        ulong size = (ulong)individuals.Length;
        double floor = (1 - gamma) * size, slope = gamma;
        long wait = untilImmigrant;
        int greatest = bound;
        for (; updates > 0; updates--)
        {
            int born;
            if (wait-- > 0)
            {
                born = individuals[Math.BigMul(random.NextBits(), size, out _)];
            }
            else
            {
                born = DrawImmigrant(random.NextDouble());
                (counts, wait) = (Counts, Gap(ref random));
            }

            // The whole part of one draw names the individual, and the fraction decides its fate.
            double ceiling = (floor + (slope * greatest)) * (1.0 / (1L << 53));
            ulong place, fraction;
            do
            {
                ulong bits = random.NextBits();
                (place, fraction) = (Math.BigMul(bits, size, out _), bits * size);
            }
            while ((long)(fraction >> 11) * ceiling >= floor + (slope * counts[individuals[place]]));

            int dead = individuals[place];
            individuals[place] = born;
            greatest = Math.Max(greatest, ++counts[born]);
            if (--counts[dead] == 0)
            {
                Pool.Release(dead);
            }
        }

        (Random, untilImmigrant) = (random, wait);
    }
}
