using MasterEq.Ecology.Coexistence;
using MasterEq.Models;

namespace MasterEq.Ecology;

/// <summary>Ready-made models by name, with their papers' parameters as defaults.</summary>
public static class BuiltInModels
{
    private const int DefaultSpecies = 3;

    private static readonly Entry[] Entries =
    [
        new("logistic", "Logistic growth, with crowding in the death rate", ClassicModels.Logistic),
        new("sis", "SIS epidemic among N hosts", ClassicModels.Sis),
        new("competition", "Lotka-Volterra competition of two species", ClassicModels.Competition),
        new("lotka-volterra", "Lotka-Volterra competition of S species", ClassicModels.LotkaVolterra),
        new("levins", "Levins metapopulation on M patches", ClassicModels.Levins),
        new("competition-colonisation", "S species on M patches; the better competitor is the worse coloniser", ClassicModels.CompetitionColonisation),
        new("nearly-neutral", "Nearly neutral Moran model in steps: He, Zhang and Lin (2012), Eq 2", NearlyNeutral.InSteps),
        new("nearly-neutral-continuous", "Nearly neutral Moran model in continuous time: He, Zhang and Lin (2012), Eq A1", NearlyNeutral.InContinuousTime),
        new("ricker-pair", "Niche birth-death process of two species: Noble and Fagan (2015), Eq 5-7", NichePairModels.BirthDeath),
        new("niche-moran", "Niche Moran model of two species, in steps: Noble and Fagan (2015), Eq OR.4.2 and Fig 1", NichePairModels.Moran),
        new("niche-metacommunity", "A against all others B, with speciation: Noble and Fagan (2015), Eq OR.7.1 and Fig 3a", NichePairModels.Metacommunity),
        new("niche-local", "A against all others B, with immigration: Noble and Fagan (2015), Eq OR.9.1 and Fig 4a", NichePairModels.LocalCommunity),
        new("levins-niche", "Mean dynamics of niche-moran: Noble and Fagan (2015), Eq 13", NichePairModels.LevinsMoran),
        new("levins-metacommunity", "Mean dynamics of niche-metacommunity: Noble and Fagan (2015), Eq 18 and Fig 3b", NichePairModels.LevinsMetacommunity),
        new("levins-local", "Mean dynamics of niche-local: Noble and Fagan (2015), Eq 21 and Fig 4b", NichePairModels.LevinsLocalCommunity),
        new("niche-birth-death", "Niche birth-death process of S species: Noble and Fagan (2015), Eq 5-7", () => NicheModels.BirthDeath(DefaultSpecies)),
        new("ricker-mean-field", "Mean dynamics of niche-birth-death: Noble and Fagan (2015), Eq 8", () => NicheModels.RickerMeanField(DefaultSpecies)),
        new("niche-moran-many", "Niche Moran model of S species: Noble and Fagan (2015), Eq 12", () => NicheModels.Moran(DefaultSpecies)),
        new(
            "niche-moran-space",
            "Niche Moran model of S species and empty space: Noble and Fagan (2015), Online Resource 5",
            () => NicheModels.Moran(2, emptySpace: true)),
        new("niche-metacommunity-many", "Niche metacommunity of S species: Noble and Fagan (2015), Eq B1.2", () => NicheModels.Metacommunity(DefaultSpecies)),
        new("niche-local-many", "Niche local community of S species: Noble and Fagan (2015), Eq B1.4", () => NicheModels.LocalCommunity(DefaultSpecies)),
        new("levins-niche-many", "Levins niche model of S species: Noble and Fagan (2015), Eq 13", () => NicheModels.LevinsMoran(DefaultSpecies)),
        new(
            "levins-metacommunity-many",
            "Levins metacommunity of S species: Noble and Fagan (2015), Eq 18",
            () => NicheModels.LevinsMetacommunity(DefaultSpecies)),
        new("levins-local-many", "Levins local community of S species: Noble and Fagan (2015), Eq 21", () => NicheModels.LevinsLocalCommunity(DefaultSpecies)),
    ];

    /// <summary>The names that <see cref="Get"/> takes.</summary>
    public static IReadOnlyList<string> Names { get; } = Array.ConvertAll(Entries, entry => entry.Name).AsReadOnly();

    /// <summary>The built-in model of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Model Get(string name) => Find(name).Make();

    /// <summary>One line on what a built-in model is, and where it comes from.</summary>
    /// <exception cref="InputException">There is none of this name.</exception>
    public static string Describe(string name) => Find(name).Description;

    private static Entry Find(string name) => Array.Find(Entries, entry => entry.Name == name)
        ?? throw new InputException($"There is no built-in model {Spelling.Quote(name)}.{Spelling.DidYouMean(name, Names)} 'mastereq models' lists them.");

    private sealed record Entry(string Name, string Description, Func<Model> Make);
}
