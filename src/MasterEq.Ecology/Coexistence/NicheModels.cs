using MasterEq.Models;

namespace MasterEq.Ecology.Coexistence;

/// <summary>
/// Noble and Fagan's (2015) blends of niche and neutral dynamics, for any number of species. Each has the intrinsic fitnesses
/// "w[i]" and the interactions "a[i,j]", which <see cref="Model.With(string, double[,])"/> and its overloads replace. Empty space
/// is the species "E", with the fitness "wE" and no interactions, speciation or immigration (Online Resource 5).
/// </summary>
public static class NicheModels
{
    /// <summary>The birth-death process of Eq 5-7, with the death rates "d[i]".</summary>
    public static Model BirthDeath(int species) => Ricker("Niche birth-death process", species)
        .Event("birth[i]", "fitness[i] * N[i]", ("N[i]", 1))
        .Event("death[i]", "d[i] * N[i]", ("N[i]", -1))
        .Build();

    /// <summary>The mean dynamics of <see cref="BirthDeath"/>: Eq 8.</summary>
    public static Model RickerMeanField(int species) => Ricker("Ricker mean field", species).Equation("N[i]", "N[i] * (fitness[i] - d[i])").Build();

    /// <summary>The Moran model of Eq 12, on "J" sites.</summary>
    public static Model Moran(int species, bool emptySpace = false) => Stochastic(Sites("Niche Moran model", species, emptySpace), emptySpace, null);

    /// <summary>The metacommunity of Eq B1.2, with the speciation probabilities "nu[i]".</summary>
    public static Model Metacommunity(int species, bool emptySpace = false) =>
        Stochastic(Sites("Niche metacommunity", species, emptySpace).Parameter("nu[i]", 0.01), emptySpace, Influx.Speciation);

    /// <summary>The local community of Eq B1.4, with the immigration probabilities "m[i]" and the metacommunity's shares "x[i]".</summary>
    public static Model LocalCommunity(int species, bool emptySpace = false) =>
        Stochastic(WithImmigration(Sites("Niche local community", species, emptySpace)), emptySpace, Influx.Immigration);

    /// <summary>The mean dynamics of <see cref="Moran"/> in the shares "p[i]": Eq 13.</summary>
    public static Model LevinsMoran(int species, bool emptySpace = false) => Levins(Sites("Levins niche model", species, emptySpace), emptySpace, null);

    /// <summary>The mean dynamics of <see cref="Metacommunity"/>: Eq 18.</summary>
    public static Model LevinsMetacommunity(int species, bool emptySpace = false) =>
        Levins(Sites("Levins metacommunity", species, emptySpace).Parameter("nu[i]", 0.01), emptySpace, Influx.Speciation);

    /// <summary>The mean dynamics of <see cref="LocalCommunity"/>: Eq 21.</summary>
    public static Model LevinsLocalCommunity(int species, bool emptySpace = false) =>
        Levins(WithImmigration(Sites("Levins local community", species, emptySpace)), emptySpace, Influx.Immigration);

    private static ModelBuilder Ricker(string name, int species) => new ModelBuilder(name)
        .Parameter("S", species).Parameter("intra", 0.15).Parameter("inter", 0.05)
        .Parameter("w[i]", 3).Parameter("d[i]", 1).Parameter("a[i,j]", "if(i == j, intra, inter)")
        .Species("N[i]", 15)
        .Definition("fitness[i]", "w[i] * exp(-sum(j, a[i, j] * N[j]) / w[i])");

    private static ModelBuilder Sites(string name, int species, bool emptySpace)
    {
        ModelBuilder model = new ModelBuilder(emptySpace ? name + " with empty space" : name)
            .Parameter("S", species).Parameter("J", 100).Parameter("intra", 0.2).Parameter("inter", 0.1)
            .Parameter("w[i]", 1).Parameter("a[i,j]", "if(i == j, intra, inter) / J");
        return emptySpace ? model.Parameter("wE", 0.9) : model;
    }

    private static ModelBuilder WithImmigration(ModelBuilder model) => model.Parameter("m[i]", 0.01).Parameter("x[i]", "1 / S");

    // An individual of i dies, and then j takes its site. The fitnesses and the pool of offspring are those after the death.
    private static Model Stochastic(ModelBuilder model, bool emptySpace, Influx? influx)
    {
        model.Species("N[i]", emptySpace ? "floor(J / (S + 1))" : "floor((J + S - i) / S)")
            .Definition("sites", emptySpace ? "sum(k, N[k]) + E" : "sum(k, N[k])")
            .Definition("load[j]", "sum(k, a[j, k] * N[k])")
            .Definition("f[j,i]", "w[j] * exp(-(load[j] - a[j, i]) / w[j])")
            .Definition("pool[i]", $"sum(k, f[k, i] * N[k]) - f[i, i]{(emptySpace ? " + wE * E" : "")}")
            .Event("replace[i,j]", $"N[i] / sites * {Recruit("f[j, i]", "pool[i]", "outside[i]", influx)}", ("N[i]", -1), ("N[j]", 1)).Where("i != j");
        if (influx is not null)
        {
            model.Definition("outside[i]", $"sum(k, f[k, i]{influx.Weight("k")})");
        }

        return (emptySpace ? WithEmptySpace(model, influx) : model).Build();
    }

    private static ModelBuilder WithEmptySpace(ModelBuilder model, Influx? influx) =>
        (influx is null ? model : model.Definition("outside_E", $"sum(k, fitness[k]{influx.Weight("k")})"))
        .Species("E", "J - sum(i, N[i])")
        .Definition("fitness[j]", "w[j] * exp(-load[j] / w[j])")
        .Definition("pool_E", "sum(k, fitness[k] * N[k]) + wE * (E - 1)")
        .Event("vacate[i]", "N[i] / sites * wE * E / pool[i]", ("N[i]", -1), ("E", 1))
        .Event("colonise[j]", $"E / sites * {Recruit("fitness[j]", "pool_E", "outside_E", influx)}", ("E", -1), ("N[j]", 1))
        .ExtinctWhen("sum(i, N[i] == 0) > 0");

    private static string Recruit(string fitness, string pool, string outside, Influx? influx) => influx is null
        ? $"{fitness} * N[j] / {pool}"
        : $"((1 - {influx.Chance}[j]) * {fitness} * N[j] / {pool} + {influx.Chance}[j] * {fitness}{influx.Weight("j")} / {outside})";

    // Eq 13, 18 and 21 all say: a share gains its recruits, and loses its part of everyone's recruits.
    private static Model Levins(ModelBuilder model, bool emptySpace, Influx? influx)
    {
        string local = "fitness[i] * p[i] / pool";
        model.Species("p[i]", emptySpace ? "i / (S * (S + 1))" : "2 * i / (S * (S + 1))")
            .Definition("fitness[i]", "w[i] * exp(-J * sum(j, a[i, j] * p[j]) / w[i])")
            .Definition("pool", $"sum(k, fitness[k] * p[k]){(emptySpace ? " + wE * E" : "")}")
            .Definition(
                "recruits[i]", influx is null ? local : $"(1 - {influx.Chance}[i]) * {local} + {influx.Chance}[i] * fitness[i]{influx.Weight("i")} / outside")
            .Definition("turnover", $"sum(k, recruits[k]){(emptySpace ? " + wE * E / pool" : "")}")
            .Equation("p[i]", "(recruits[i] - turnover * p[i]) / J");
        if (influx is not null)
        {
            model.Definition("outside", $"sum(k, fitness[k]{influx.Weight("k")})");
        }

        return (emptySpace ? model.Species("E", "1 - sum(i, p[i])").Equation("E", "(wE / pool - turnover) * E / J") : model).Build();
    }

    /// <summary>Recruits from outside: the family that holds their chance, and the one that weights each species' fitness.</summary>
    private sealed record Influx(string Chance, string? Shares)
    {
        public static Influx Speciation { get; } = new("nu", null);

        public static Influx Immigration { get; } = new("m", "x");

        public string Weight(string index) => Shares is null ? "" : $" * {Shares}[{index}]";
    }
}
