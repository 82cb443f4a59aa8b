using System.Numerics;

namespace MasterEq.Ecology;

/// <summary>Preston's octaves. An abundance that is a power of two is shared between the two bins that it bounds.</summary>
internal static class PrestonBins
{
    public static int CountFor(int largestAbundance) => BitOperations.Log2((uint)largestAbundance) + 2;

    public static void Add(Span<double> bins, int abundance, double species)
    {
        int below = BitOperations.Log2((uint)abundance);
        double shared = BitOperations.IsPow2(abundance) ? species / 2 : 0;
        bins[below] += shared;
        bins[below + 1] += species - shared;
    }
}
