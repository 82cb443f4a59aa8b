using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Hierarchies;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Communities;

/// <summary>The reports of a hierarchy: simulated, approximated and exact.</summary>
internal static class HierarchyReport
{
    public static CommunityReport Of(HierarchyModel model, HierarchyResult result)
    {
        var report = CommunityReport.Of(model, result.Ensemble);
        report.Add("nd", result.NicheDifference);
        report.Add("rfd", result.FitnessDifference);
        AddCaveat(report, "Simulation", result.Caveat);
        report.AddList("richness_distribution", 0, result.RichnessDistribution);
        report.AddCurve(HierarchyRun.LifetimeSeries, "lifetime", result.Lifetimes, result.LifetimeDistribution);
        if (model.Times is { } times)
        {
            IReadOnlyDictionary<string, IReadOnlyList<Estimate>> series = result.Ensemble.Series;
            foreach (string name in HierarchyRun.TimeSeries)
            {
                report.AddCurve(name + "_series", "times", times, series[name]);
            }

            report.Paragraphs.Add(() => Readable.Table(
                Table.FromColumns([("time", times), .. HierarchyRun.TimeSeries.Select(name => (name, series[name].Means()))]), mostRows: 12));
        }

        return report;
    }

    public static void AddTo(CommunityReport report, HierarchyApproximation result)
    {
        report.Fields.Add("method", "richness chain");
        report.Add("richness", result.Richness);
        report.Add("individuals", result.Individuals);
        report.Add("shannon", result.Shannon);
        report.Add("simpson", result.Simpson);
        report.Add("nd", result.NicheDifference);
        report.Add("rfd", result.FitnessDifference);
        AddCaveat(report, "Approximation", result.Caveat);
        report.AddList("preston", 0, result.Preston);
        report.AddCurve("cumulative", "abundance", result.CumulativeAbundances.AsDoubles(), result.Cumulative);
        report.AddList("richness_distribution", 0, result.RichnessDistribution);
        report.AddList("steps", 1, result.StepAbundances);
        report.AddList("establishment_rate", 1, result.EstablishmentRates);
        report.Fields.Add("extinction_rate", result.ExtinctionRates);
        report.Warnings.AddRange(result.Warnings);
        report.Paragraphs.Add(() => Invariant($"Approximation: most often {result.StepAbundances.Count} species, ")
            + $"with from {Readable.Number(result.StepAbundances[^1], 5)} to {Readable.Number(result.StepAbundances[0], 5)} individuals each.");
    }

    public static void AddTo(CommunityReport report, NeutralHierarchy result)
    {
        report.Fields.Add("method", "exact");
        report.Fields.Add("theta", result.Theta);
        report.Add("richness", result.Richness);
        report.Add("individuals", result.Individuals);
        report.Add("shannon", result.Shannon);
        report.Add("simpson", result.Simpson);
        report.Add(result.Abundances);
        report.AddList("size_distribution", 0, result.SizeDistribution);
        report.Paragraphs.Add(() => $"Exact for this neutral community: Ewens's formula with θ = {Readable.Number(result.Theta)}, over a logistic size.");
    }

    public static Table Of(IReadOnlyList<SpeciesTrajectory> trajectory) => new(
        ["species", "origin", "time", "abundance"],
        trajectory.SelectMany(species => species.Times.Select((time, k) => new object?[] { species.Number, species.Origin, time, species.Abundances[k] })));

    private static void AddCaveat(CommunityReport report, string source, string? caveat)
    {
        report.Fields.Add("undefined_differences", caveat);
        report.Paragraphs.Add(() => caveat is null ? "" : $"{source}: {caveat}");
    }
}
