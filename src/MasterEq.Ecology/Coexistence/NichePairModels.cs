using MasterEq.Models;

namespace MasterEq.Ecology.Coexistence;

/// <summary>
/// Noble and Fagan's (2015) models of one species against one other, or against all others pooled. Their captions give no
/// intrinsic fitness; w = 1 makes each of their claims true.
/// </summary>
internal static class NichePairModels
{
    public static Model BirthDeath() => new ModelBuilder("Ricker competition")
        .Parameter("w1", 3).Parameter("w2", 2.5).Parameter("d1", 1).Parameter("d2", 0.9)
        .Parameter("a11", 0.15).Parameter("a12", 0.05).Parameter("a21", 0.04).Parameter("a22", 0.12)
        .Species("A", 15).Species("B", 15)
        .Event("birth_A", "w1 * exp(-(a11 * A + a12 * B) / w1) * A", ("A", 1))
        .Event("death_A", "d1 * A", ("A", -1))
        .Event("birth_B", "w2 * exp(-(a21 * A + a22 * B) / w2) * B", ("B", 1))
        .Event("death_B", "d2 * B", ("B", -1))
        .Build();

    public static Model Moran() =>
        ZeroSum(Pair("Niche Moran model").DiscreteTime(), "rho_g * A / (rho_g * A + B - 1)", "B / (rho_r * (A - 1) + B)");

    public static Model Metacommunity() => ZeroSum(
        WithSpeciation(Pair("Niche metacommunity")).ExtinctWhen("A == 0"),
        "(1 - nu1) * rho_g * A / (rho_g * A + B - 1)",
        "((1 - nu2) * B / (rho_r * (A - 1) + B) + nu2)");

    public static Model LocalCommunity() => ZeroSum(
        WithImmigration(Pair("Niche local community")).ExtinctWhen("A == 0"),
        "((1 - m1) * rho_g * A / (rho_g * A + B - 1) + m1 * rho_g * x / (rho_g * x + 1 - x))",
        "((1 - m2) * B / (rho_r * (A - 1) + B) + m2 * (1 - x) / (rho_r * x + 1 - x))");

    public static Model LevinsMoran() => Levins(Pair("Levins niche model"), "(rho - 1) * p * (1 - p) / (rho * p + 1 - p) / J");

    public static Model LevinsMetacommunity() => Levins(
        WithSpeciation(Pair("Levins metacommunity")),
        "(((1 - nu1) * rho - (1 - nu2)) * p * (1 - p) / (rho * p + 1 - p) - nu2 * p) / J");

    // From Eq 21: the printed Eq OR.6.6 repeats the metacommunity's equation.
    public static Model LevinsLocalCommunity() => Levins(
        WithImmigration(Pair("Levins local community")).Definition("s", "rho * x / (rho * x + 1 - x)"),
        "(((1 - m1) * rho - (1 - m2)) * p * (1 - p) / (rho * p + 1 - p) + m1 * s * (1 - p) - m2 * (1 - s) * p) / J");

    private static ModelBuilder Pair(string name) => new ModelBuilder(name)
        .Parameter("J", 100).Parameter("w", 1).Parameter("intra", 0.2).Parameter("inter", 0.1)
        .Parameter("w1", "w").Parameter("w2", "w")
        .Parameter("a11", "intra / J").Parameter("a12", "inter / J").Parameter("a21", "inter / J").Parameter("a22", "intra / J");

    private static ModelBuilder WithSpeciation(ModelBuilder pair) => pair.Parameter("nu", 0.01).Parameter("nu1", "nu").Parameter("nu2", "nu");

    private static ModelBuilder WithImmigration(ModelBuilder pair) => pair.Parameter("m", 0.01).Parameter("m1", "m").Parameter("m2", "m").Parameter("x", 0.25);

    // rho is A's fitness over B's (Eq 5): rho_g after the death of a B, and rho_r after the death of an A.
    private static Model ZeroSum(ModelBuilder pair, string recruitIsA, string recruitIsB) => WithFitnessSlopes(pair)
        .Species("A", "floor(J / 2)").Species("B", "J - A")
        .Definition("rho_g", "w1 / w2 * exp(per_A * A + per_B * (B - 1))")
        .Definition("rho_r", "w1 / w2 * exp(per_A * (A - 1) + per_B * B)")
        .Event("gain", $"B / (A + B) * {recruitIsA}", ("A", 1), ("B", -1))
        .Event("loss", $"A / (A + B) * {recruitIsB}", ("A", -1), ("B", 1))
        .Build();

    private static Model Levins(ModelBuilder pair, string flow) => WithFitnessSlopes(pair)
        .Species("p", 0.05)
        .Definition("rho", "w1 / w2 * exp(J * (per_A * p + per_B * (1 - p)))")
        .Equation("p", flow)
        .Build();

    private static ModelBuilder WithFitnessSlopes(ModelBuilder pair) =>
        pair.Definition("per_A", "a21 / w2 - a11 / w1").Definition("per_B", "a22 / w2 - a12 / w1");
}
