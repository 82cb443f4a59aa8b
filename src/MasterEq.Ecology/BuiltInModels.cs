using MasterEq.Models;

namespace MasterEq.Ecology;

/// <summary>Ready-made models by name, with their papers' parameters as defaults.</summary>
public static class BuiltInModels
{
    private static readonly OrderedDictionary<string, Func<Model>> Makers = new()
    {
        ["logistic"] = () => new ModelBuilder("Logistic growth")
            .Parameter("b", 1.5).Parameter("d", 1).Parameter("K", 100).Species("N", 10)
            .Definition("crowding", "(b - d) * N / K")
            .Event("birth", "b * N", ("N", 1)).Event("death", "(d + crowding) * N", ("N", -1)).Build(),
    };

    /// <summary>The names that <see cref="Get"/> takes.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Makers.Keys];

    /// <summary>The built-in model of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Model Get(string name) => Makers.TryGetValue(name, out Func<Model>? make)
        ? make()
        : throw new InputException($"There is no built-in model {Spelling.Quote(name)}.{Spelling.DidYouMean(name, Names)} 'mastereq models' lists them.");
}
