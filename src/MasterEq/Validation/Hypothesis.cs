using MasterEq.Simulation;
using MathNet.Numerics;

namespace MasterEq.Validation;

/// <summary>The outcome of a test that a sample comes from a known distribution.</summary>
internal sealed record Hypothesis(string Test, double Statistic, double PValue)
{
    /// <summary>The error allowed in the exact probabilities; nothing is taken to be less likely than this.</summary>
    public const double ExactError = 1e-8;

    // Large enough for the far tail of χ² to be right, and few enough to keep its power.
    private const double FewestExpected = 30, MostBins = 30;

    /// <summary>A z test; null if the distribution is too lopsided for the mean of so few runs to be normal in its far tails.</summary>
    public static Hypothesis? OfMean(double observed, int runs, double mean, double deviation, IEnumerable<Weighted> shape)
    {
        (double third, double fourth) = (0, 0);
        foreach ((double value, double weight) in shape)
        {
            double score = (value - mean) / deviation;
            (third, fourth) = (third + (weight * score * score * score), fourth + (weight * score * score * score * score));
        }

        double z = (observed - mean) * Math.Sqrt(runs) / deviation;
        return third * third < 0.005 * runs && fourth < 0.02 * runs ? new("z", z, SpecialFunctions.Erfc(Math.Abs(z) / Math.Sqrt(2))) : null;
    }

    /// <summary>The exact binomial test, with twice the smaller tail.</summary>
    public static Hypothesis OfShare(int observed, int runs, double chance)
    {
        double atLeast = observed == 0 ? 1 : SpecialFunctions.BetaRegularized(observed, runs - observed + 1, Math.Clamp(chance + ExactError, 0, 1));
        double atMost = observed == runs ? 1 : SpecialFunctions.BetaRegularized(runs - observed, observed + 1, Math.Clamp(1 - chance + ExactError, 0, 1));
        return new("binomial", observed, Math.Min(1, 2 * Math.Min(atLeast, atMost)));
    }

    /// <summary>Pearson's test of counts, in bins that the exact distribution alone decides. With only one bin, the binomial test of its likeliest count.</summary>
    public static Hypothesis OfCounts(Histogram sample, IReadOnlyList<double> exact)
    {
        var observed = new double[exact.Count];
        int runs = 0, impossible = 0;
        foreach ((double value, int count) in sample.Values.Zip(sample.Runs))
        {
            runs += count;
            impossible += value < exact.Count && exact[(int)value] > 0 ? 0 : count;
            observed[(int)Math.Min(value, exact.Count - 1)] += count;
        }

        // Pooling would hide counts that cannot occur, such as odd ones where all jumps are even.
        if (impossible > 1)
        {
            return OfShare(impossible, runs, 0);
        }

        (double statistic, int freedom) = ChiSquare(observed, exact, runs);
        int mode = Enumerable.Range(0, exact.Count).MaxBy(count => exact[count]);
        return freedom > 0
            ? new("chi-square", statistic, SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2))
            : OfShare((int)observed[mode], runs, exact[mode]);
    }

    /// <summary>Pearson's statistic, with neighbouring counts pooled until each bin expects enough.</summary>
    public static (double Statistic, int Freedom) ChiSquare(IReadOnlyList<double> observed, IReadOnlyList<double> exact, int runs)
    {
        double wanted = Math.Max(FewestExpected, runs / MostBins), expected = 0, seen = 0, expectedLeft = runs, seenLeft = runs, statistic = 0;
        int freedom = 0;
        for (int count = 0; count < exact.Count; count++)
        {
            (expected, seen) = (expected + (runs * exact[count]), seen + (count < observed.Count ? observed[count] : 0));
            bool nextFillsBin = count + 1 < exact.Count && runs * exact[count + 1] >= wanted;
            if (expected >= (nextFillsBin ? FewestExpected : wanted) && expectedLeft - expected >= FewestExpected)
            {
                statistic += (seen - expected) * (seen - expected) / expected;
                (expectedLeft, seenLeft, expected, seen, freedom) = (expectedLeft - expected, seenLeft - seen, 0, 0, freedom + 1);
            }
        }

        return (statistic + ((seenLeft - expectedLeft) * (seenLeft - expectedLeft) / expectedLeft), freedom);
    }
}

/// <summary>A value with its probability.</summary>
internal sealed record Weighted(double Value, double Weight);

/// <summary>A test with the name of what it compared.</summary>
internal sealed record NamedTest(string Name, Hypothesis Result);
