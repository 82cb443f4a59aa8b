using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Local;

/// <summary>
/// Model HL at a constant cost per update. The individual to die is drawn uniformly and spared in proportion to how far its mortality,
/// 1 − γ + γ n/J, falls short of that at a bound on n. The parent is drawn before the death, and the updates between immigrants are counted at once.
/// </summary>
internal sealed class SequentialCommunity : LocalCommunity
{
    private const int UpdatesPerBound = 4096;

    // Up to this size, one 64-bit draw names a parent and a victim and leaves 32 bits to decide its fate.
    private const int SizeForOneDraw = 1 << 16;

    private readonly int[] members;
    private readonly double updatesPerImmigrant;

    // Mortality is in proportion to this plus n.
    private readonly double baseMortality;

    // At least the greatest abundance.
    private int bound;
    private long untilImmigrant;

    public SequentialCommunity(int size, double m, double gamma, SpeciesPool pool, long seed)
        : base(size, pool, seed)
    {
        baseMortality = Math.Min((1 - gamma) * size / Math.Abs(gamma), 1e18);
        updatesPerImmigrant = m == 0 ? double.PositiveInfinity : m == 1 ? 0 : -1 / NearZero.LogOnePlus(-m);
        members = new int[size];
        for (int i = 0; i < size; i++)
        {
            int species = members[i] = DrawImmigrant(Random.NextDouble());
            Counts[species]++;
        }

        DrawGap();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Advance(int steps)
    {
        for (long left = (long)steps * Size; left > 0;)
        {
            int greatest = 0;
            foreach (int count in Counts.AsSpan(0, Pool.Known))
            {
                greatest = Math.Max(greatest, count);
            }

            // In a community of one species, nothing changes before the next immigrant.
            long idle = greatest == Size ? Math.Min(untilImmigrant, left) : 0;
            int updates = (int)Math.Min(UpdatesPerBound + (8L * Pool.Known), left - idle);
            (bound, untilImmigrant, left) = (greatest, untilImmigrant - idle, left - idle - updates);
            while (updates > 0)
            {
                updates -= untilImmigrant == 0 ? Immigrate() : BreedLocally((int)Math.Min(untilImmigrant, updates));
            }
        }
    }

    // The whole part of size times a fraction of 2⁶⁴. What is left, the plain product, is again a uniform fraction.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Whole(ulong fraction, ulong size) => Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(fraction, size) : Math.BigMul(fraction, size, out _);

    // Whether a victim is spared, by a uniform fraction of 2⁶⁴.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSpared(ulong fraction, double scale, int shortfall) => double.ConvertToIntegerNative<long>((long)(fraction >> 11) * scale) < shortfall;

    private double Scale() => (baseMortality + bound) * (1.0 / (1L << 53));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DrawGap() => untilImmigrant = (long)Math.Min(Random.NextExponential() * updatesPerImmigrant, 1e18);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Immigrate()
    {
        int born = DrawImmigrant(Random.NextDouble()), place;
        do
        {
            place = Random.NextBelow(Size);
        }
        while (IsSpared(Random.NextBits(), Scale(), bound - Counts[members[place]]));

        int dead = members[place];
        members[place] = born;
        Counts[born]++;
        Counts[dead]--;
        Settle(born, dead);
        DrawGap();
        return 1;
    }

    // Makes up to so many updates, and returns how many. The loop calls nothing, so that its state stays in registers:
    // it ends early where a species dies out or passes the bound.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe int BreedLocally(int updates)
    {
        Xoshiro256 random = Random;
        ulong size = (ulong)Size;
        double scale = Scale();
        int left = updates, most = bound, born = 0, dead = 0;
        fixed (int* individuals = members, counts = Counts)
        {
            while (left > 0)
            {
                ulong bits = random.NextBits();
                born = individuals[Whole(bits, size)];
                bits = size <= SizeForOneDraw ? bits * size : random.NextBits();
                int* victim = individuals + Whole(bits, size);
                dead = *victim;

                // Arithmetic in place of a branch, which strong competition would make unpredictable.
                int dies = Unsafe.BitCast<bool, byte>(!IsSpared(bits * size, scale, most - counts[dead]));
                left -= dies;
                *victim = dead + (dies * (born - dead));
                int bereaved = counts[dead] -= dies;
                if ((counts[born] += dies) > most || bereaved == 0)
                {
                    break;
                }
            }
        }

        Random = random;
        untilImmigrant -= updates - left;
        Settle(born, dead);
        return updates - left;
    }

    // A little room above the greatest abundance spares the loop many early ends.
    private void Settle(int born, int dead)
    {
        bound = Counts[born] > bound ? Counts[born] + (Counts[born] / 32) : bound;
        if (Counts[dead] == 0)
        {
            Pool.Release(dead);
        }
    }
}
