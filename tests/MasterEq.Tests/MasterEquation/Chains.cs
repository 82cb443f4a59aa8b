using MasterEq.Models;

namespace MasterEq.Tests.MasterEquation;

/// <summary>Small models, and the textbook sums that solve them.</summary>
internal static class Chains
{
    public static ModelBuilder BirthDeath(double start, string birth, string death) =>
        new ModelBuilder().Species("N", start).BirthDeath("N", birth, death);

    public static ModelBuilder BirthDeath(this ModelBuilder builder, string species, string birth, string death) =>
        builder.Event($"birth_{species}", birth, (species, 1)).Event($"death_{species}", death, (species, -1));

    public static Model Logistic(int capacity, int start = 10) => BirthDeath(start, "1.5 * N", Invariant($"N * (1 + N / {2 * capacity})")).Build();

    public static WideDouble LogisticTime(int capacity, int start = 10) =>
        MeanTime(n => 1.5 * n, n => n * (1 + (n / (2.0 * capacity))), start, (4 * capacity) + 200);

    /// <summary>The mean time to zero, as the sum of the times to step down: τₙ = (1 + bₙ τₙ₊₁) / dₙ.</summary>
    public static WideDouble MeanTime(Func<int, double> birth, Func<int, double> death, int start, int top)
    {
        WideDouble step = 0, total = 0;
        for (int n = top; n >= 1; n--)
        {
            step = (1 + (birth(n) * step)) / death(n);
            total += n <= start ? step : 0;
        }

        return total;
    }

    /// <summary>The product formula for a birth–death chain's stationary distribution.</summary>
    public static WideDouble[] Balance(Func<int, double> birth, Func<int, double> death, int top)
    {
        var weights = new WideDouble[top + 1];
        WideDouble total = weights[0] = 1;
        for (int n = 1; n <= top; n++)
        {
            total += weights[n] = weights[n - 1] * birth(n - 1) / death(n);
        }

        return [.. weights.Select(weight => weight / total)];
    }

    /// <summary>Kendall's (1948) chance that a linear birth–death process from one individual has died out.</summary>
    public static double Kendall(double birth, double death, double time) =>
        birth == death ? birth * time / (1 + (birth * time)) : death * (1 - Math.Exp((death - birth) * time)) / (birth - (death * Math.Exp((death - birth) * time)));

    public static void Near(WideDouble expected, WideDouble actual, double relative = 1e-10) =>
        Assert.True(expected.RelativeDistance(actual) <= relative, $"Expected {expected}, but got {actual}: off by {expected.RelativeDistance(actual)}.");
}
