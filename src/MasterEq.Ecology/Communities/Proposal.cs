using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace MasterEq.Ecology.Communities;

/// <summary>
/// Reads a proposed event from 64 random bits: whom it befalls, and a level that says what it is. Each half of the word leads one
/// of the two. The level does not depend on the state, so that the processor can work on several events at once.
/// </summary>
internal static class Proposal
{
    /// <summary>Levels are uniform below this.</summary>
    public const double Levels = 1L << 62;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Level(ulong bits) => (long)(bits >> 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Index(ulong bits, long count) => (long)(Bmi2.X64.IsSupported
        ? Bmi2.X64.MultiplyNoFlags(BitOperations.RotateLeft(bits, 32), (ulong)count)
        : Math.BigMul(BitOperations.RotateLeft(bits, 32), (ulong)count, out _));

    /// <summary>−1 for a death, 0 for a birth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Dies(long level, long firstDeathLevel) => ~(level - firstDeathLevel) >> 63;
}
