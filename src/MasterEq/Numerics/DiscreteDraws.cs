using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace MasterEq.Numerics;

/// <summary>Exact samplers of counts. The cost of a draw does not grow with its size.</summary>
internal static class DiscreteDraws
{
    // Inversion below this mean, transformed rejection (which needs a mean of 10) above it.
    private const double InversionMean = 14;

    private static readonly double[] LogFactorials = TabulateLogFactorials(1024);

    /// <summary>Uniform on 0 to bound − 1, without bias (Lemire 2019). The bound is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextBelow(this ref Xoshiro256 random, int bound)
    {
        ulong product;
        do
        {
            product = (random.NextBits() >> 32) * (uint)bound;
        }
        while ((uint)product < (uint)bound && (uint)product < (uint)-bound % (uint)bound);
        return (int)(product >> 32);
    }

    /// <summary>The successes in some trials. A probability that rounding has put outside [0, 1] counts as the nearer end.</summary>
    public static int NextBinomial(this ref Xoshiro256 random, int trials, double probability)
    {
        double p = Math.Min(probability, 1 - probability);
        int rarer = !(p > 0) || trials == 0 ? 0
            : trials * p < InversionMean ? BinomialByInversion(ref random, trials, p)
            : BinomialByRejection(ref random, trials, p);
        return probability > 0.5 ? trials - rarer : rarer;
    }

    /// <summary>Shares the trials out in proportion to non-negative weights with a positive sum, and adds them to the counts.</summary>
    /// <remarks>Quickest with the large weights first.</remarks>
    public static void AddMultinomial(this ref Xoshiro256 random, int trials, ReadOnlySpan<double> weights, Span<int> counts)
    {
        double rest = Sum(weights), fresh = rest;
        int last = weights.LastIndexOfAnyExcept(0.0);
        for (int i = 0; i < last && trials > 0; i++)
        {
            int drawn = random.NextBinomial(trials, weights[i] / rest);
            counts[i] += drawn;
            trials -= drawn;
            rest -= weights[i];
            if (rest < 1e-4 * fresh)
            {
                // Subtraction has cost digits.
                rest = fresh = Sum(weights[(i + 1)..]);
            }
        }

        if (trials > 0)
        {
            counts[last] += trials;
        }
    }

    /// <summary>Poisson with a mean of at most 2e9 (Hörmann 1993, PTRS).</summary>
    public static int NextPoisson(this ref Xoshiro256 random, double mean)
    {
        if (mean < InversionMean)
        {
            return PoissonByInversion(ref random, mean);
        }

        double b = 0.931 + (2.53 * Math.Sqrt(mean)), a = -0.059 + (0.02483 * b), squeeze = 0.9277 - (3.6224 / (b - 2));
        while (true)
        {
            double u = random.NextDouble() - 0.5, v = random.NextDouble(), margin = 0.5 - Math.Abs(u);
            double k = Math.Floor((((2 * a / margin) + b) * u) + mean + 0.43);
            if (margin >= 0.07 && v <= squeeze)
            {
                return (int)k;
            }

            double height = v * (1.1239 + (1.1328 / (b - 3.4))) / ((a / (margin * margin)) + b);
            if (k is >= 0 and <= int.MaxValue && Math.Log(height) <= (k * Math.Log(mean)) - mean - LogFactorial((int)k))
            {
                return (int)k;
            }
        }
    }

    private static int PoissonByInversion(ref Xoshiro256 random, double mean)
    {
        while (true)
        {
            double u = random.NextDouble(), mass = Math.Exp(-mean);
            for (int k = 0; mass > 0; mass *= mean / ++k)
            {
                if ((u -= mass) < 0)
                {
                    return k;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int BinomialByInversion(ref Xoshiro256 random, int n, double p)
    {
        double odds = p / (1 - p), none = Math.Exp(n * (p < 1e-4 ? -p * (1 + (p * (0.5 + (p * ((1.0 / 3) + (p / 4)))))) : Math.Log(1 - p)));
        while (true)
        {
            // The draw is repeated if rounding leaves it above the whole mass.
            double u = random.NextDouble(), mass = none;
            for (int k = 0; mass > 0; mass *= odds * (n - k) / ++k)
            {
                if ((u -= mass) < 0)
                {
                    return k;
                }
            }
        }
    }

    // Hörmann (1993), BTRS.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int BinomialByRejection(ref Xoshiro256 random, int n, double p)
    {
        double spread = Math.Sqrt(n * p * (1 - p)), b = 1.15 + (2.53 * spread), a = -0.0873 + (0.0248 * b) + (0.01 * p), centre = (n * p) + 0.5;
        while (true)
        {
            double u = random.NextDouble() - 0.5, v = random.NextDouble(), margin = 0.5 - Math.Abs(u);
            double x = (((2 * a / margin) + b) * u) + centre;
            if (margin >= 0.07 && v * b <= (0.92 * b) - 4.2)
            {
                return (int)x;
            }

            if (x >= 0 && x < n + 1.0)
            {
                int k = (int)x, mode = (int)((n + 1.0) * p);
                double height = v * (2.83 + (5.1 / b)) * spread / ((a / (margin * margin)) + b);
                double logRatio = LogFactorial(mode) - LogFactorial(k) + (LogFactorial(n - mode) - LogFactorial(n - k)) + ((k - mode) * Math.Log(p / (1 - p)));
                if (Math.Log(height) <= logRatio)
                {
                    return k;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LogFactorial(int k)
    {
        double[] table = LogFactorials;
        if ((uint)k < (uint)table.Length)
        {
            return table[k];
        }

        // Stirling's series, whose next term is below 1e-18 here.
        double inverse = 1.0 / k;
        return ((k + 0.5) * Math.Log(k)) - k + Constants.LogSqrt2Pi + (inverse * ((1.0 / 12) - (inverse * inverse * (1.0 / 360))));
    }

    private static double[] TabulateLogFactorials(int count)
    {
        var table = new double[count];
        for (int k = 0; k < count; k++)
        {
            table[k] = SpecialFunctions.FactorialLn(k);
        }

        return table;
    }

    // In index order, so that a seed gives the same draws on every vector width.
    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }
}
