using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Hierarchies;

namespace MasterEq.Plotting.Communities;

/// <summary>The figures of a hierarchy: simulated, predicted, or both.</summary>
internal static class HierarchyFigures
{
    // Lines of species that stay rarer than this share of the commonest would only thicken the axis.
    private const double LeastDrawn = 0.01;

    public static Axis LifetimeAxis { get; } = new("lifetime", Log: true);

    public static Figure Of(HierarchyModel model, HierarchyResult result, PredictionMarks? prediction, IReadOnlyList<SpeciesTrajectory>? trajectory)
    {
        double[] species = Columns.Counting(0, result.RichnessDistribution.Count);
        var richness = new Bars(species, result.RichnessDistribution) { Color = Palette.Sky, Label = prediction?.Richness is [_, ..] ? "simulated" : null };
        List<Panel> panels = [RichnessPanel([richness, .. prediction?.Richness ?? []])];
        if (result.Lifetimes.Count > 1)
        {
            double[] longer = [.. result.LifetimeDistribution.Select(share => 1 - share.Mean)];
            panels.Add(new(LifetimeAxis, new("share that lived longer", Log: true), new Line(result.Lifetimes, longer)) { Title = "Species' lifetimes" });
        }

        if (model.Times is { } times && trajectory is not null)
        {
            panels.Add(
                new("time", new("species", Min: 0), CommunityFigures.Curve(times, result.Ensemble.Series["richness"], Palette.Blue)) { Title = "Mean richness" });
            int commonest = trajectory.Select(one => one.Abundances.Max()).DefaultIfEmpty().Max();
            panels.Add(Trajectory(trajectory, LeastDrawn * commonest) with { Title = "The first run's species" });
        }

        return CommunityFigures.Of(model, result.Ensemble, panels, prediction?.Preston ?? [], prediction?.Cumulative ?? []);
    }

    public static Figure Of(HierarchyModel model, PredictionMarks prediction)
    {
        Panel[] richness = prediction.Richness is [] ? [] : [RichnessPanel(prediction.Richness)];
        return new Figure([.. richness, CommunityFigures.PrestonPanel(prediction.Preston), CommunityFigures.CumulativePanel(prediction.Cumulative)])
        {
            Columns = richness.Length + 2,
            Caption = model.Describe() + ".",
        };
    }

    public static PredictionMarks Marks(HierarchyApproximation result) => new(
        [CommunityFigures.Diamonds(result.RichnessDistribution) with { Label = "approximation", Color = Palette.Vermilion }],
        [CommunityFigures.Diamonds(result.Preston) with { Label = "approximation", Color = Palette.Vermilion }],
        [
            Steps(result) with { Label = "deterministic steps" },
            new Line(result.CumulativeAbundances.AsDoubles(), result.Cumulative) { Label = "approximation", Color = Palette.Vermilion, Stroke = Stroke.Dashed },
        ]);

    public static PredictionMarks Marks(NeutralHierarchy result) => new(
        [],
        [CommunityFigures.Preston(result.Abundances) with { Label = "exact", Color = Palette.Vermilion }],
        [CommunityFigures.Cumulative(result.Abundances) with { Label = "exact", Color = Palette.Vermilion, Stroke = Stroke.Dashed }]);

    /// <summary>The deterministic cumulative distribution.</summary>
    public static Line Steps(HierarchyApproximation result)
    {
        double[] ascending = [.. result.StepAbundances.Reverse()];
        return new([Math.Min(1, ascending[0]), .. ascending], Columns.Counting(0, ascending.Length + 1)) { Steps = true, Color = Palette.Grey, Width = 1.2 };
    }

    /// <summary>A line for each species that passes an abundance.</summary>
    public static Panel Trajectory(IEnumerable<SpeciesTrajectory> trajectory, double least) => new("time", new("abundance", Min: 0),
    [
        .. trajectory.Where(species => species.Abundances.Max() > least)
            .Select((species, i) => new Line(species.Times, species.Abundances.AsDoubles()) { Color = Palette.Series(i), Width = 1 }),
    ]);

    private static Panel RichnessPanel(Mark[] marks) => new("species", new("probability", Min: 0), marks) { Title = "Richness" };

    /// <summary>What a prediction adds to each panel.</summary>
    public sealed record PredictionMarks(Mark[] Richness, Mark[] Preston, Mark[] Cumulative);
}
