using MasterEq.Numerics;
using MathNet.Numerics;

namespace MasterEq.Validation;

/// <summary>
/// The Kolmogorov–Smirnov test on a fixed grid of times. The counts between grid points are multinomial, which gives an
/// exact p-value whether time is continuous or discrete, and whether or not the curve reaches 1 by the last point.
/// </summary>
internal static class KolmogorovSmirnov
{
    // With more extinctions than this the p-value depends on gap × √runs alone, and a smaller sample stands in.
    private const double LargestSample = 200_000;
    private const double SmallestResolved = 1e-9, KernelDeviations = 9;

    /// <summary>Tests the observed shares of some runs against the exact ones, at the same ascending times.</summary>
    public static Hypothesis Test(IReadOnlyList<double> observed, IReadOnlyList<double> exact, int runs)
    {
        double gap = observed.Zip(exact, (seen, expected) => Math.Abs(seen - expected)).Max();
        return new("Kolmogorov–Smirnov", gap, PValue(gap, exact, runs));
    }

    public static double PValue(double gap, IReadOnlyList<double> exact, int runs)
    {
        // Dvoretzky, Kiefer and Wolfowitz's bound holds in every case.
        double bound = Math.Min(1, 2 * Math.Exp(-2 * runs * gap * gap));
        int size = (int)Math.Min(runs, LargestSample / exact[^1]);
        return bound < SmallestResolved || gap <= Hypothesis.ExactError
            ? bound
            : Math.Min(bound, Math.Max(1 - ChanceWithin((gap - Hypothesis.ExactError) * Math.Sqrt((double)runs * size), exact, size), SmallestResolved));
    }

    /// <summary>The chance that the count stays strictly within a band around its mean: that of a Poisson process, given its total.</summary>
    private static double ChanceWithin(double band, IReadOnlyList<double> exact, int runs)
    {
        double[] chance = [1];
        (int lowest, double reached) = (0, 0);
        foreach (double share in exact)
        {
            double mean = runs * Math.Clamp(share, 0, 1);
            int low = Math.Max(0, (int)Math.Floor(mean - band) + 1), high = Math.Min(runs, (int)Math.Ceiling(mean + band) - 1);
            var next = new double[Math.Max(0, high - low + 1)];
            double arrivals = Math.Max(0, mean - reached), spread = KernelDeviations * (Math.Sqrt(arrivals) + 2);
            for (int jump = (int)Math.Max(0, arrivals - spread); jump <= arrivals + spread; jump++)
            {
                int from = Math.Max(lowest, low - jump), length = Math.Min(lowest + chance.Length, low + next.Length - jump) - from;
                if (length > 0)
                {
                    Dense.AddScaled(next.AsSpan(from + jump - low, length), Poisson(jump, arrivals), chance.AsSpan(from - lowest, length));
                }
            }

            (chance, lowest, reached) = (next, low, reached + arrivals);
        }

        return chance.Select((weight, i) => weight * Poisson(runs - lowest - i, Math.Max(0, runs - reached))).Sum() / Poisson(runs, runs);
    }

    private static double Poisson(int count, double mean) => Math.Exp((count == 0 ? 0 : count * Math.Log(mean)) - mean - SpecialFunctions.FactorialLn(count));
}
