using System.Numerics;
using System.Runtime.CompilerServices;

namespace MasterEq.Numerics;

/// <summary>Blackman and Vigna's xoshiro256++. A mutable struct, so that hot loops can keep it in registers.</summary>
internal struct Xoshiro256
{
    public ulong S0, S1, S2, S3;

    /// <summary>The stream of one run: it depends on the seed and the run's index alone.</summary>
    public Xoshiro256(long seed, long run)
    {
        ulong state = (ulong)DeriveSeed(seed, run);
        (S0, S1, S2, S3) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    /// <summary>An unrelated seed for one numbered part of a study.</summary>
    public static long DeriveSeed(long seed, long part)
    {
        ulong state = (ulong)seed;
        state = SplitMix(ref state) + (ulong)part;
        return (long)SplitMix(ref state);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(S0 + S3, 23) + S0, shifted = S1 << 17;
        S2 ^= S0;
        S3 ^= S1;
        S1 ^= S2;
        S0 ^= S3;
        S2 ^= shifted;
        S3 = BitOperations.RotateLeft(S3, 45);
        return result;
    }

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
