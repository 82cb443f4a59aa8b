using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Simulation;

namespace MasterEq.Tests.MasterEquation;

/// <summary>What must hold of every model. The tests try a few, and the slow proof many.</summary>
internal static class RandomModelChecks
{
    private static readonly RunControl OneThread = new() { Threads = 1 };

    /// <summary>The names of the properties that the model with this seed breaks.</summary>
    public static List<string> Faults(int seed, int mostStates)
    {
        var random = new RandomModel(new Random(seed), mostStates, decades: seed % 3 * 3);
        Model model = random.Build();
        List<string> faults = [];
        void Check(string property, WideDouble expected, WideDouble actual, double allowed) =>
            faults.AddRange(expected.RelativeDistance(actual) <= allowed ? [] : [Invariant($"seed {seed}, {property}: {actual} for {expected}, off by {expected.RelativeDistance(actual):G2}")]);

        (WideDouble mean, WideDouble variance, WideDouble first) = random.Extinction();
        ExtinctionTime exact = Extinction.Solve(model, null, OneThread), reversed = Extinction.Solve(random.Build(reversed: true), null, OneThread);
        Check("mean time", mean, exact.Mean, exact.Accuracy.Error);
        Check("sd of the time", variance.Sqrt(), exact.StandardDeviation, exact.Accuracy.Error);
        Check("who goes first", first, exact.First[0], exact.Accuracy.Error);
        Check("reordered mean time", mean, reversed.Mean, reversed.Accuracy.Error);
        Check("reordered first", first, reversed.First[^1], reversed.Accuracy.Error);

        ExtinctionTime faster = Extinction.Solve(random.Build(speed: 3e7), null, OneThread);
        Check("rescaled mean time", mean, faster.Mean * 3e7, faster.Accuracy.Error);
        if (random.Stationary() is { } marginal)
        {
            Distribution found = Stationary.Solve(model, null, OneThread);
            Array.ForEach([.. Enumerable.Range(0, marginal.Length)], n => Check("stationary", marginal[n], found.Marginal[0][n], found.Accuracy.Error));
        }

        if (mean < 1e250)
        {
            double time = mean.ToDouble();
            Check("area under the curve", mean, AreaUnder(exact, time, variance.ToDouble()), 1e-8);
            Check("rescaled curve", 1 + exact.Survival([time])[0], 1 + faster.Survival([time / 3e7])[0], 1e-10);
        }

        if (seed % 3 == 0 && (mean + variance.Sqrt()) < 5)
        {
            SimulatedExtinction sample = Simulator.Extinctions(model, new() { Runs = 2000, Seed = seed }, OneThread);
            Check("simulated mean time", mean, sample.Mean, 5.5 * (variance.Sqrt() / mean).ToDouble() / Math.Sqrt(2000));
        }

        return faults;
    }

    // The mean is the integral of the survival, here by the trapezium rule in ln t, which converges geometrically.
    private static double AreaUnder(ExtinctionTime exact, double mean, double variance)
    {
        const double Step = 0.1;
        double last = 1e9 * (mean + Math.Min(variance / mean, 1e30 * mean));
        double[] times = [.. Enumerable.Range(0, 2000).Select(k => 1e-12 * mean * Math.Exp(Step * k)).TakeWhile(time => time < last)];
        return Step * times.Zip(exact.Survival(times), (time, survival) => time * survival).Sum();
    }
}
