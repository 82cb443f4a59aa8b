using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Communities;

/// <summary>
/// Random words for a batch of proposals, from eight interleaved <see cref="Xoshiro256"/> streams. The word after the batch has
/// the highest index and level, so that a loop over sure events stops there without a test of its own.
/// </summary>
internal sealed class ProposalWords
{
    private const int Lanes = 8;

    private Vector512<ulong> state0, state1, state2, state3;

    public ProposalWords(ref Xoshiro256 random)
    {
        Span<ulong> seeds = stackalloc ulong[4 * Lanes];
        long seed = (long)random.NextBits();
        for (int lane = 0; lane < Lanes; lane++)
        {
            var stream = new Xoshiro256(seed, lane);
            (seeds[lane], seeds[Lanes + lane], seeds[(2 * Lanes) + lane], seeds[(3 * Lanes) + lane]) = (stream.S0, stream.S1, stream.S2, stream.S3);
        }

        (state0, state1) = (Vector512.Create<ulong>(seeds), Vector512.Create<ulong>(seeds[Lanes..]));
        (state2, state3) = (Vector512.Create<ulong>(seeds[(2 * Lanes)..]), Vector512.Create<ulong>(seeds[(3 * Lanes)..]));
    }

    public ulong[] Words { get; private set; } = [];

    /// <summary>The size of the batch.</summary>
    public int Count { get; private set; }

    /// <summary>The words of the batch that have been used.</summary>
    public int Used { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(int count)
    {
        if (Words.Length < count + Lanes)
        {
            Words = new ulong[(2 * count) + Lanes];
        }

        (Vector512<ulong> s0, Vector512<ulong> s1, Vector512<ulong> s2, Vector512<ulong> s3) = (state0, state1, state2, state3);
        ref ulong first = ref Words[0];
        for (nuint i = 0; i < (nuint)count; i += Lanes)
        {
            Vector512<ulong> sum = s0 + s3, shifted = s1 << 17;
            (((sum << 23) | (sum >>> 41)) + s0).StoreUnsafe(ref first, i);
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = (s3 << 45) | (s3 >>> 19);
        }

        (state0, state1, state2, state3) = (s0, s1, s2, s3);
        (Words[count], Count, Used) = (ulong.MaxValue, count, 0);
    }
}
