using MasterEq.Models;
using MasterEq.Simulation;

namespace MasterEq.Tests.Simulation;

internal static class SimulationModels
{
    public static RunControl OneThread { get; } = new() { Threads = 1 };

    public static ModelBuilder Arrivals(string rate, double start = 0) => new ModelBuilder().Species("N", start).Event("arrival", rate, ("N", 1));

    public static ModelBuilder BirthDeath(string birth, string death, double start) => Arrivals(birth, start).Event("death", death, ("N", -1));

    public static SimulatedEnsemble Run(this ModelBuilder model, int runs, params double[] times) =>
        Simulator.Ensemble(model.Build(), times, new() { Runs = runs, Histograms = true }, OneThread);

    /// <summary>Within 4.5 standard errors.</summary>
    public static void AssertMean(double expected, double variance, int runs, double found) => Assert.Equal(expected, found, 4.5 * Math.Sqrt(variance / runs));
}
