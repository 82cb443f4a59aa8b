using System.Buffers;
using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Neutrality;

/// <summary>Etienne's (2005) urn, which is Hoppe's twice over: it gives the individuals their immigrant ancestors, and the ancestors their species.</summary>
internal static class Urn
{
    /// <summary>θ may be 0 or infinite, and m may be 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Census Draw(int size, double theta, double m, ref Xoshiro256 random)
    {
        int[] ancestorOf = ArrayPool<int>.Shared.Rent(size);
        int ancestors = Hoppe(ancestorOf.AsSpan(0, size), EtienneLikelihood.Immigration(m, size), ref random);
        int[] speciesOf = ArrayPool<int>.Shared.Rent(ancestors);
        var abundances = new int[Hoppe(speciesOf.AsSpan(0, ancestors), theta, ref random)];
        foreach (int ancestor in ancestorOf.AsSpan(0, size))
        {
            abundances[speciesOf[ancestor]]++;
        }

        ArrayPool<int>.Shared.Return(ancestorOf);
        ArrayPool<int>.Shared.Return(speciesOf);
        return new Census(abundances);
    }

    // Ball j copies the colour of one of the j before it or, in proportion to the weight, has a new one. Returns the number of colours.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Hoppe(Span<int> balls, double weight, ref Xoshiro256 stream)
    {
        Xoshiro256 random = stream;
        int colours = 1;
        balls[0] = 0;
        for (int j = 1; j < balls.Length; j++)
        {
            // A mask in place of a branch, which would be unpredictable.
            double earlier = random.NextDouble() * (weight + j);
            int copies = -Unsafe.BitCast<bool, byte>(earlier < j);
            balls[j] = (balls[double.ConvertToIntegerNative<int>(earlier) & copies] & copies) | (colours & ~copies);
            colours += 1 + copies;
        }

        stream = random;
        return colours;
    }
}
