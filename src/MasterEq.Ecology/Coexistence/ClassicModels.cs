using MasterEq.Models;

namespace MasterEq.Ecology.Coexistence;

/// <summary>The textbook models, as events whose mean fields are the textbook equations.</summary>
internal static class ClassicModels
{
    public static Model Logistic() => new ModelBuilder("Logistic growth")
        .Parameter("b", 1.5).Parameter("d", 1).Parameter("K", 100)
        .Species("N", 10)
        .Definition("crowding", "(b - d) * N / K")
        .Event("birth", "b * N", ("N", 1))
        .Event("death", "(d + crowding) * N", ("N", -1))
        .Build();

    public static Model Sis() => new ModelBuilder("SIS epidemic")
        .Parameter("R0", 2).Parameter("gamma", 0.5).Parameter("beta", "R0 * gamma").Parameter("N", 100)
        .Species("I", "ceil(N / 2)")
        .Event("infection", "beta * I * (N - I) / N", ("I", 1))
        .Event("recovery", "gamma * I", ("I", -1))
        .Build();

    public static Model Competition() => new ModelBuilder("Lotka-Volterra competition")
        .Parameter("b", 1).Parameter("d", 0.2).Parameter("K", 100).Parameter("a12", 0.3).Parameter("a21", 0.4)
        .Species("A", 80).Species("B", 70)
        .Event("birth_A", "b * A", ("A", 1))
        .Event("death_A", "(d + (b - d) * (A + a12 * B) / K) * A", ("A", -1))
        .Event("birth_B", "b * B", ("B", 1))
        .Event("death_B", "(d + (b - d) * (B + a21 * A) / K) * B", ("B", -1))
        .Build();

    public static Model LotkaVolterra() => new ModelBuilder("Lotka-Volterra competition of S species")
        .Parameter("S", 3).Parameter("alpha", 0.3)
        .Parameter("b[i]", 1).Parameter("d[i]", 0.2).Parameter("K[i]", 100).Parameter("a[i,j]", "if(i == j, 1, alpha)")
        .Species("N[i]", 10)
        .Definition("crowding[i]", "sum(j, a[i, j] * N[j]) / K[i]")
        .Event("birth[i]", "b[i] * N[i]", ("N[i]", 1))
        .Event("death[i]", "(d[i] + (b[i] - d[i]) * crowding[i]) * N[i]", ("N[i]", -1))
        .Build();

    public static Model Levins() => new ModelBuilder("Levins metapopulation")
        .Parameter("c", 0.5).Parameter("e", 0.25).Parameter("M", 100)
        .Species("N", "ceil(M / 2)")
        .Event("colonisation", "c * N * (M - N) / M", ("N", 1))
        .Event("extinction", "e * N", ("N", -1))
        .Build();

    // Species 1 is the best competitor. With colonisation rates that rise fourfold, species i holds a share 2^-i of the patches.
    public static Model CompetitionColonisation() => new ModelBuilder("Competition-colonisation trade-off")
        .Parameter("S", 2).Parameter("M", 100).Parameter("c[i]", "0.05 * 4^i").Parameter("e[i]", 0.1)
        .Species("N[i]", "floor(M / (2 * S))")
        .Definition("empty", "M - sum(j, N[j])")
        .Event("colonisation[i]", "c[i] * N[i] * empty / M", ("N[i]", 1))
        .Event("displacement[i,j]", "c[i] * N[i] * N[j] / M", ("N[i]", 1), ("N[j]", -1)).Where("i < j")
        .Event("extinction[i]", "e[i] * N[i]", ("N[i]", -1))
        .Build();
}
