using MasterEq.Ecology.Coexistence;

namespace MasterEq.Plotting;

/// <summary>Figures of niche and fitness differences.</summary>
public static class NicheFigures
{
    /// <summary>Each species' sensitivity to competition, against the level below which it can invade.</summary>
    public static Figure Of(NicheDifferences result) => new(new Panel(
        "species, in the model's order",
        "sensitivity to competition",
        new Bars([.. result.Sensitivities.Select((_, i) => i + 1.0)], result.Sensitivities),
        new Rule(1) { Label = "can invade below this" }))
    {
        Title = result.WhyUndefined is null ? Invariant($"ND = {result.NicheDifference:G4}, RFD = {result.FitnessDifference:G4}") : $"Undefined: {result.WhyUndefined}",
    };
}
