using MasterEq.Ecology.Abundances;
using MasterEq.Ecology.Communities;
using OxyPlot;

namespace MasterEq.Plotting.Communities;

/// <summary>The abundance plots that all communities share, and the parts from which each kind adds its own.</summary>
internal static class CommunityFigures
{
    public const string ErrorNote = "Error bars and bands are ± one standard error.";

    // Fewer species than this in a bin cannot be seen on a linear scale.
    private const double Invisible = 1e-3;
    private const int FewRanks = 30;

    public static Axis OctaveAxis { get; } = "abundance class i (2^{i−1} to 2^{i} individuals)";

    public static Axis AbundanceAxis { get; } = new("abundance", Log: true);

    /// <summary>The kind's own panels, and then the Preston, cumulative and rank–abundance plots.</summary>
    public static Figure Of(CommunityModel model, CommunityEnsemble ensemble, params IEnumerable<Panel> own) => Of(model, ensemble, own, [], []);

    /// <summary>As above, with further marks on the Preston and the cumulative plot.</summary>
    public static Figure Of(CommunityModel model, CommunityEnsemble ensemble, IEnumerable<Panel> own, Mark[] onPreston, Mark[] onCumulative)
    {
        string? label = onPreston.Length > 0 ? "simulated" : null;
        Panel[] panels =
        [
            .. own,
            PrestonPanel([.. PrestonBars(ensemble.Preston, label), .. onPreston]),
            CumulativePanel([.. Curve(ensemble.CumulativeAbundances.AsDoubles(), ensemble.Cumulative, Palette.Blue, label), .. onCumulative]),
            RankPanel(ensemble.RankAbundance),
        ];
        return new Figure(panels) { Columns = panels.Length == 4 ? 2 : 3, Caption = Invariant($"{model.Describe()}; {ensemble.Runs} runs. {ErrorNote}") };
    }

    /// <summary>An expected distribution.</summary>
    public static Figure Of(ExpectedAbundances abundances, string caption)
    {
        double[] preston = Visible(abundances.Preston);
        return new Figure(PrestonPanel(new Bars(Columns.Counting(0, preston.Length), preston)), CumulativePanel(Cumulative(abundances))) { Caption = caption };
    }

    public static Panel PrestonPanel(params Mark[] marks) => new(OctaveAxis, new("species", Min: 0), marks) { Title = "Preston plot" };

    public static Panel CumulativePanel(params Mark[] marks) =>
        new(AbundanceAxis, new("species up to this abundance", Min: 0), marks) { Title = "Cumulative distribution" };

    public static Mark[] PrestonBars(IReadOnlyList<Estimate> bins, string? label)
    {
        double[] octaves = Columns.Counting(0, bins.Count);
        return
        [
            new Bars(octaves, bins.Means()) { Color = Palette.Sky, Label = label },
            new Points(octaves, bins.Means()) { Color = Palette.Blue, Size = 1.5 }.WithErrors(bins.StandardErrors()),
        ];
    }

    public static Points Preston(ExpectedAbundances abundances) => Diamonds(abundances.Preston);

    /// <summary>Computed values at 0, 1, 2…, to stand over simulated bars.</summary>
    public static Points Diamonds(IReadOnlyList<double> bins)
    {
        double[] visible = Visible(bins);
        return new(Columns.Counting(0, visible.Length), visible) { Shape = Shape.Diamond, Size = 5 };
    }

    public static Line Cumulative(ExpectedAbundances abundances) => new(abundances.CumulativeAbundances.AsDoubles(), abundances.Cumulative);

    /// <summary>A mean as a line within a band of one standard error.</summary>
    public static Mark[] Curve(IReadOnlyList<double> x, IReadOnlyList<Estimate> points, OxyColor color, string? label = null, Stroke stroke = Stroke.Solid) =>
    [
        new Band(x, [.. points.Select(point => point.Mean - point.StandardError)], [.. points.Select(point => point.Mean + point.StandardError)]) { Color = color },
        points.Count == 1
            ? new Points(x, points.Means()) { Color = color, Label = label }
            : new Line(x, points.Means()) { Color = color, Label = label, Stroke = stroke },
    ];

    private static Panel RankPanel(IReadOnlyList<Estimate> abundances)
    {
        double[] ranks = Columns.Counting(1, abundances.Count);
        Mark[] marks = ranks.Length > FewRanks
            ? Curve(ranks, abundances, Palette.Blue)
            : [new Points(ranks, abundances.Means()).WithErrors(abundances.StandardErrors())];
        return new(new("rank", Min: 0, Max: Math.Max(5, ranks.Length) + 1), new("mean abundance", Log: true), marks) { Title = "Rank–abundance" };
    }

    private static double[] Visible(IReadOnlyList<double> bins) => [.. bins.Take(bins.ToList().FindLastIndex(species => species >= Invisible) + 1)];
}
