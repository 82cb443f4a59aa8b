using MasterEq.Ecology.Coexistence;

namespace MasterEq.Ecology.Hierarchies;

/// <summary>NDₙ and RFDₙ of a hierarchy of n species (Carroll and Nisbet, Eq 1 and 7); NaN where undefined.</summary>
internal sealed class HierarchyDifferences(HierarchyModel model)
{
    private readonly Dictionary<int, (double Niche, double Fitness)> known = new() { [0] = (1, 1) };

    public (double Niche, double Fitness) At(int species)
    {
        if (!known.TryGetValue(species, out (double, double) pair))
        {
            NicheDifferences? differences = Sensitivities(species) is { } sensitivities ? NicheDifferences.FromSensitivities(sensitivities) : null;
            known[species] = pair = (differences?.NicheDifference ?? double.NaN, differences?.FitnessDifference ?? double.NaN);
        }

        return pair;
    }

    /// <summary>What a reader must know of the means over a distribution of richness; null if both differences are defined throughout.</summary>
    public string? Caveat(IReadOnlyList<double> richness)
    {
        double ShareWhere(Func<int, bool> holds) => richness.Where((share, n) => share > 0 && holds(n)).Sum();
        double neither = ShareWhere(n => double.IsNaN(At(n).Niche)), alone = richness.ElementAtOrDefault(1);
        double unharmed = ShareWhere(n => n > 1 && !double.IsNaN(At(n).Niche) && double.IsNaN(At(n).Fitness));
        string[] parts =
        [
            .. Clause(neither, "have three or more species, which cannot all coexist unless eta and beta are below 1: ND and RFD are undefined"),
            .. Clause(alone, "have one species: ND counts as 1, and RFD is undefined"),
            .. Clause(unharmed, "have a species that feels no competition: RFD is undefined"),
        ];
        return parts is [] ? null : $"{string.Join(" ", parts)} The means of ND and RFD leave out what is undefined.";

        static string[] Clause(double share, string words) => share > 1e-6 ? [Invariant($"{100 * share:0.####}% of the communities {words}.")] : [];
    }

    // The matrix's structure makes Eq 1 a prefix sum over the same n − 1 residents, whichever rank invades.
    private double[]? Sensitivities(int species)
    {
        if (species > 1 && model.IsNeutral)
        {
            return [.. Enumerable.Repeat(1.0, species)];
        }

        if (model.Equilibrium(species - 1) is not { } residents)
        {
            return null;
        }

        var sensitivities = new double[species];
        double above = 0, below = 0;
        for (int rank = 1; rank < species; rank++)
        {
            sensitivities[rank] += model.Beta * (above += residents[rank - 1]) / model.Capacity;
            sensitivities[^(rank + 1)] += model.Eta * (below += residents[^rank]) / model.Capacity;
        }

        return sensitivities;
    }
}
