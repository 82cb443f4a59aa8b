using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Traits;

namespace MasterEq.Plotting.Communities;

/// <summary>The figure of a trait community.</summary>
internal static class TraitFigures
{
    public static Figure Of(TraitModel model, CommunityEnsemble ensemble, CommunityRun first) => CommunityFigures.Of(
        model,
        ensemble,
        Species(first) with { Title = "The first run's species" },
        new(new("position from the first niche's edge", Min: 0, Max: 1), new("individuals in a bin", Min: 0), Profile(ensemble, TraitModel.AxisSeries))
        {
            Title = "Along the axis",
        },
        NichePanel(Profile(ensemble, TraitModel.NicheSeries)));

    /// <summary>A stem for each species, at its trait.</summary>
    public static Panel Species(CommunityRun run)
    {
        IReadOnlyList<double> traits = run.Species[TraitModel.TraitColumn];
        double[] abundances = run.Census.Abundances.AsDoubles();
        var stems = new Line(
            [.. traits.SelectMany(trait => new[] { trait, trait, trait })], [.. abundances.SelectMany(abundance => new[] { 0, abundance, double.NaN })]);
        return new(new("trait", Min: 0, Max: 1), new("abundance", Min: 0), stems with { Width = 1, Color = Palette.Blue },
            new Points(traits, abundances) { Size = 2, Color = Palette.Blue });
    }

    public static Panel NichePanel(params Mark[] marks) =>
        new(new("position in the niche", Min: 0, Max: 1), new("individuals in a bin", Min: 0), marks) { Title = "Within a niche" };

    private static Mark[] Profile(CommunityEnsemble ensemble, string name)
    {
        IReadOnlyList<Estimate> profile = ensemble.Series[name];
        return CommunityFigures.Curve(TraitAxis.Middles(profile.Count), profile, Palette.Blue);
    }
}
