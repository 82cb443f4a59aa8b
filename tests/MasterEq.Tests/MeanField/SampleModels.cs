using MasterEq.Models;

namespace MasterEq.Tests.MeanField;

/// <summary>Small models whose approximations have closed forms.</summary>
internal static class SampleModels
{
    /// <summary>One species N, starting at the parameter K, with a rate for each jump.</summary>
    public static ModelBuilder Chain(double size, params (int Jump, string Rate)[] events) => events.Index().Aggregate(
        new ModelBuilder().Parameter("K", size).Species("N", "K"),
        (builder, entry) => builder.Event(Invariant($"e{entry.Index}"), entry.Item.Rate, ("N", entry.Item.Jump)));

    /// <summary>Births at 2 and deaths at 1 + N/K per head.</summary>
    public static Model Logistic(double size) => Chain(size, (1, "2 * N"), (-1, "N + N^2 / K")).Build();

    public static Model Competition(double size, double onA, double onB) => new ModelBuilder()
        .Parameter("K", size).Parameter("a", onA).Parameter("b", onB).Species("A", "K").Species("B", "K / 2")
        .Event("birthA", "2 * A", ("A", 1)).Event("deathA", "A + A * (A + a * B) / K", ("A", -1))
        .Event("birthB", "2 * B", ("B", 1)).Event("deathB", "B + B * (B + b * A) / K", ("B", -1)).Build();

    /// <summary>An SIS epidemic with R₀ = 2 and both classes written out.</summary>
    public static Model Epidemic(double hosts) => new ModelBuilder().Parameter("K", hosts).Species("S", "K - 1").Species("I", 1)
        .Event("infection", "2 * S * I / K", ("S", -1), ("I", 1)).Event("recovery", "I", ("S", 1), ("I", -1)).Build();

    public static Model Equations(params (string Name, double Start, string Derivative)[] unknowns) => unknowns
        .Aggregate(new ModelBuilder(), (builder, unknown) => builder.Species(unknown.Name, unknown.Start).Equation(unknown.Name, unknown.Derivative)).Build();

    public static void AssertRelative(double expected, double actual, double tolerance) => Assert.Equal(expected, actual, tolerance * Math.Abs(expected));
}
