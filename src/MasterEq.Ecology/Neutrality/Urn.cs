using System.Buffers;
using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Neutrality;

/// <summary>Etienne's (2005) urn: each individual copies an earlier one or has a new ancestor, which copies an earlier ancestor or is a new species.</summary>
internal static class Urn
{
    /// <summary>θ may be 0 or infinite, and m may be 1.</summary>
    public static Census Draw(int size, double theta, double m, ref Xoshiro256 random)
    {
        int[] individuals = ArrayPool<int>.Shared.Rent(size), ancestors = ArrayPool<int>.Shared.Rent(size);
        int[] abundances = Fill(individuals.AsSpan(0, size), ancestors, theta, EtienneLikelihood.Immigration(m, size), ref random);
        ArrayPool<int>.Shared.Return(individuals);
        ArrayPool<int>.Shared.Return(ancestors);
        return new Census(abundances);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Fill(Span<int> individuals, Span<int> ancestors, double theta, double immigration, ref Xoshiro256 stream)
    {
        Xoshiro256 random = stream;
        int ancestorCount = 0, species = 0;
        for (int j = 0; j < individuals.Length; j++)
        {
            double parent = random.NextDouble() * (immigration + j);
            if (parent < j)
            {
                individuals[j] = individuals[double.ConvertToIntegerNative<int>(parent)];
                continue;
            }

            parent = random.NextDouble() * (theta + ancestorCount);
            individuals[j] = ancestors[ancestorCount] = parent < ancestorCount ? ancestors[double.ConvertToIntegerNative<int>(parent)] : species++;
            ancestorCount++;
        }

        stream = random;
        var abundances = new int[species];
        foreach (int individual in individuals)
        {
            abundances[individual]++;
        }

        return abundances;
    }
}
