using MasterEq.Ecology.Coexistence;

namespace MasterEq.Plotting;

/// <summary>Figures of niche and fitness differences.</summary>
public static class NicheFigures
{
    private const int MostNamed = 12;

    /// <summary>Each species' sensitivity to competition, against the level below which it can invade.</summary>
    public static Figure Of(NicheDifferences result, IReadOnlyList<string> species)
    {
        bool isNamed = species.Count <= MostNamed;
        var bars = new Bars([.. species.Select((_, i) => isNamed ? i : i + 1.0)], result.Sensitivities);
        return new(new Panel(new("species") { Categories = isNamed ? species : null }, "sensitivity to competition", bars, new Rule(1) { Label = "can invade below this" }))
        {
            Title = result.WhyUndefined is null ? Invariant($"ND = {result.NicheDifference:G4}, RFD = {result.FitnessDifference:G4}") : $"Undefined: {result.WhyUndefined}",
        };
    }
}
