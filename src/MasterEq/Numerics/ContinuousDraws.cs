using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace MasterEq.Numerics;

/// <summary>Exact samplers of continuous laws, on a stream that the caller can keep in registers.</summary>
internal static class ContinuousDraws
{
    private const double ExponentialTail = 7.69711747013105, NormalTail = 3.6541528853610088, Ulp = 1.0 / (1L << 53);

    private static readonly Ziggurat Exponential = new(ExponentialTail, Math.Exp(-ExponentialTail), x => Math.Exp(-x), y => -Math.Log(y));

    private static readonly Ziggurat Normal = new(
        NormalTail, Math.Sqrt(Math.PI / 2) * SpecialFunctions.Erfc(NormalTail / Math.Sqrt(2)), x => Math.Exp(-x * x / 2), y => Math.Sqrt(-2 * Math.Log(y)));

    /// <summary>Exponential with mean 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double NextExponential(this ref Xoshiro256 random)
    {
        ulong bits = random.NextBits();
        int layer = (byte)bits;
        double[] edges = Exponential.Edges;
        double x = (long)(bits >> 11) * Ulp * edges[layer];
        if (x >= edges[layer + 1])
        {
            // Only the copy has its address taken.
            Xoshiro256 copy = random;
            x = ExponentialOverhang(ref copy, layer, x);
            random = copy;
        }

        return x;
    }

    /// <summary>Normal with mean 0 and variance 1.</summary>
    public static double NextNormal(this ref Xoshiro256 random)
    {
        double[] edges = Normal.Edges;
        while (true)
        {
            ulong bits = random.NextBits();
            int layer = (byte)bits;
            double x = ((long)bits >> 10) * Ulp * edges[layer];
            if (Math.Abs(x) < edges[layer + 1])
            {
                return x;
            }

            if (layer == 0)
            {
                return Math.CopySign(NormalBeyondTail(ref random), x);
            }

            if (Normal.Height(layer, random.NextDouble()) < Math.Exp(-x * x / 2))
            {
                return x;
            }
        }
    }

    /// <summary>Gamma with scale 1 (Marsaglia and Tsang 2000). Below a shape of about 0.01 it can underflow: see <see cref="NextLogGamma"/>.</summary>
    public static double NextGamma(this ref Xoshiro256 random, double shape)
    {
        if (shape < 1)
        {
            return Math.Exp(random.NextLogGamma(shape));
        }

        double d = shape - (1.0 / 3), c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double x = random.NextNormal(), root = 1 + (c * x), v = root * root * root, u = random.NextDouble();
            if (root > 0 && (u < 1 - (0.0331 * x * x * x * x) || Math.Log(u) < (x * x / 2) + (d * (1 - v + Math.Log(v)))))
            {
                return d * v;
            }
        }
    }

    /// <summary>The logarithm of a gamma variate with scale 1, for any positive shape.</summary>
    public static double NextLogGamma(this ref Xoshiro256 random, double shape) =>
        shape < 1 ? Math.Log(random.NextGamma(shape + 1)) - (random.NextExponential() / shape) : Math.Log(random.NextGamma(shape));

    /// <summary>Beta with positive shapes. Beta(1, b), the broken stick, costs one exponential.</summary>
    public static double NextBeta(this ref Xoshiro256 random, double a, double b) =>
        a == 1 ? -NearZero.ExpMinusOne(-random.NextExponential() / b) : 1 / (1 + Math.Exp(random.NextLogGamma(b) - random.NextLogGamma(a)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ExponentialOverhang(ref Xoshiro256 random, int layer, double x) =>
        layer == 0 ? ExponentialTail + random.NextExponential()
        : Exponential.Height(layer, random.NextDouble()) < Math.Exp(-x) ? x
        : random.NextExponential();

    private static double NormalBeyondTail(ref Xoshiro256 random)
    {
        while (true)
        {
            double excess = random.NextExponential() / NormalTail;
            if (2 * random.NextExponential() > excess * excess)
            {
                return NormalTail + excess;
            }
        }
    }
}
