using MasterEq.Models;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Coexistence;

/// <summary>
/// He, Zhang and Lin's (2012) nearly neutral Moran model, and its closed forms. These are rearranged as sums of positive,
/// bounded terms, so they neither overflow in a large community nor lose digits as birth nears death.
/// </summary>
public static class NearlyNeutral
{
    /// <summary>Eq 4: the probability that the focal species is the one lost.</summary>
    /// <param name="size">The community's size, N.</param>
    /// <param name="start">The focal species' count, j.</param>
    /// <param name="birth">Its birth rate over the other species', b.</param>
    /// <param name="death">Its death rate over the other species', d.</param>
    public static WideDouble ExtinctionProbability(int size, int start, double birth, double death)
    {
        CheckStart(size, start);
        double bias = Bias(Require.Positive(birth, nameof(birth)), Require.Positive(death, nameof(death)));
        return WideDouble.Exp(Math.Min(bias, 0) * start) * (Geometric(bias, size - start) / Geometric(bias, size));
    }

    /// <summary>Eq 5-6: the mean number of steps until either species is lost.</summary>
    /// <inheritdoc cref="ExtinctionProbability"/>
    public static double CoexistenceSteps(int size, int start, double birth, double death) => MeanTime(
        size, start, Require.Positive(birth, nameof(birth)), Require.Positive(death, nameof(death)),
        (a, b) => a / (b + (death * a)) * (b / (b + (birth * a))));

    /// <summary>
    /// The mean time until either species is lost in the continuous-time model of Appendix 1: Eq 5 with the rates of Eq A1.
    /// The paper's Eq A3 gives the same only where birth1 / death1 = birth2 / death2.
    /// </summary>
    public static double CoexistenceTime(int size, int start, double birth1, double birth2, double death1, double death2) => MeanTime(
        size,
        start,
        Require.Positive(birth1, nameof(birth1)) * Require.Positive(death2, nameof(death2)),
        Require.Positive(birth2, nameof(birth2)) * Require.Positive(death1, nameof(death1)),
        (a, b) => a * b / ((birth1 * a) + (birth2 * b)));

    /// <summary>Eq 7: the expected Simpson diversity of a strictly neutral lottery.</summary>
    /// <param name="initial">The diversity at the start, with or without replacement.</param>
    /// <param name="size">The community's size, N.</param>
    /// <param name="death">The chance of death in a cycle, D.</param>
    /// <param name="cycles">The number of cycles, t.</param>
    public static double SimpsonDiversity(double initial, int size, double death, double cycles)
    {
        double loss = Require.Within(death, 0, 1, nameof(death)) * (2 - death) / Require.Positive(size, nameof(size));
        double exponent = Require.Within(cycles, 0, double.MaxValue, nameof(cycles)) == 0 ? 0 : cycles * NearZero.LogOnePlus(-loss);
        return Require.Within(initial, 0, 1, nameof(initial)) * Math.Exp(exponent);
    }

    internal static Model InSteps() => new ModelBuilder("Nearly neutral Moran model").DiscreteTime()
        .Parameter("N", 100).Parameter("j", "floor(N / 2)").Parameter("b", 1).Parameter("d", 1)
        .Species("A", "j").Species("B", "N - A")
        .Event("gain", "B / (B + d * A) * b * A / (B + b * A)", ("A", 1), ("B", -1))
        .Event("loss", "d * A / (B + d * A) * B / (B + b * A)", ("A", -1), ("B", 1))
        .Build();

    internal static Model InContinuousTime() => new ModelBuilder("Nearly neutral Moran model, continuous time")
        .Parameter("N", 100).Parameter("j", "floor(3 * N / 10)").Parameter("B1", 0.6).Parameter("B2", 0.4).Parameter("D1", 0.3).Parameter("D2", 0.2)
        .Species("A", "j").Species("B", "N - A")
        .Definition("offspring", "B1 * A + B2 * B")
        .Event("gain", "D2 * B * B1 * A / offspring", ("A", 1), ("B", -1))
        .Event("loss", "D1 * A * B2 * B / offspring", ("A", -1), ("B", 1))
        .Build();

    // The walk gains at the rate up × pace and loses at down × pace. The sum is over the mean time spent at each count, counted
    // in the species that is favoured, for which every power of the ratio of rates is at most 1.
    private static double MeanTime(int size, int start, double up, double down, Func<double, double, double> pace)
    {
        CheckStart(size, start);
        double bias = Bias(up, down), sum = 0;
        bool isMirrored = bias > 0;
        int from = isMirrored ? size - start : start;
        for (int i = 1; i < size; i++)
        {
            double visits = Geometric(bias, Math.Min(i, from)) * Geometric(bias, size - Math.Max(i, from)) * Math.Exp(-Math.Abs(bias) * Math.Max(from - i, 0));
            sum += visits / (isMirrored ? pace(size - i, i) : pace(i, size - i));
        }

        return sum / Geometric(bias, size) / Math.Max(up, down);
    }

    // ln(down / up).
    private static double Bias(double up, double down) => Math.Abs(down - up) < up / 2 ? NearZero.LogOnePlus((down - up) / up) : Math.Log(down) - Math.Log(up);

    // 1 + r + … + r^(terms − 1), for r = exp(−|bias|).
    private static double Geometric(double bias, int terms) =>
        bias == 0 ? terms : NearZero.ExpMinusOne(-Math.Abs(bias) * terms) / NearZero.ExpMinusOne(-Math.Abs(bias));

    private static void CheckStart(int size, int start) => Require.Within(start, 0, Require.Positive(size, nameof(size)), nameof(start));
}
