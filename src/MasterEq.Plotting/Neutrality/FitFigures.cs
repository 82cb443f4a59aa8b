using MasterEq.Ecology;
using MasterEq.Ecology.Abundances;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Neutrality;
using MasterEq.Plotting.Communities;

namespace MasterEq.Plotting.Neutrality;

/// <summary>The likelihood surface, and observed against expected abundances.</summary>
internal static class FitFigures
{
    private const int Cells = 160;
    private const double GreatestM = 0.99, LeastDepth = 15;

    /// <summary>A fit, with a point for the expected abundances: its best, or one that the user chose.</summary>
    public static Figure Of(NeutralFit fit, NeutralPoint shown, string note = "")
    {
        Census census = fit.Census;
        string caption = Invariant($"J = {census.Individuals}, {census.Richness} species; expected at θ = {shown.Theta:G4}, m = {shown.M:G3}. ");
        List<Panel> panels = [.. Abundances(census, shown)];
        if (!NeutralModel.IsCertain(census))
        {
            panels.Insert(0, Surface(fit, shown));
            caption += "The black contour bounds the 95% profile intervals. ";
        }

        return new Figure(panels) { Columns = panels.Count, Caption = caption + note };
    }

    /// <summary>Samples against the expectation of the model that they came from.</summary>
    public static Figure Of(CommunityEnsemble samples, int individuals, double theta, double m)
    {
        ExpectedAbundances expected = Expect(individuals, theta, m);
        return new Figure(
            CommunityFigures.PrestonPanel([.. CommunityFigures.PrestonBars(samples.Preston, "sampled"), ExpectedPreston(expected)]),
            CommunityFigures.CumulativePanel([.. CommunityFigures.Curve(samples.CumulativeAbundances.AsDoubles(), samples.Cumulative, Palette.Blue, "sampled"),
                ExpectedCumulative(expected)]))
        {
            Caption = Invariant($"J = {individuals}, θ = {theta}, m = {m}; samples: {samples.Runs}. {(samples.Runs > 1 ? CommunityFigures.ErrorNote : "")}"),
        };
    }

    // The boundary values of θ stand for their limits.
    private static ExpectedAbundances Expect(int individuals, double theta, double m) =>
        theta <= 1e15 ? NeutralAbundances.Expected(individuals, Math.Max(theta, 1e-12), m)
        : NeutralAbundances.Expected(individuals, Math.Clamp(EtienneLikelihood.Immigration(m, individuals), 1e-12, 1e30), 1);

    private static Points ExpectedPreston(ExpectedAbundances expected) => CommunityFigures.Preston(expected) with { Label = "expected", Color = Palette.Vermilion };

    private static Line ExpectedCumulative(ExpectedAbundances expected) =>
        CommunityFigures.Cumulative(expected) with { Label = "expected", Color = Palette.Vermilion, Stroke = Stroke.Dashed };

    private static Panel[] Abundances(Census census, NeutralPoint point)
    {
        ExpectedAbundances expected = Expect(census.Individuals, point.Theta, point.M);
        IReadOnlyList<double> octaves = census.Preston();
        int[] steps = [.. census.Abundances.Append(1).Append(census.Individuals).Distinct().Order()];
        var observed = new Line(steps.AsDoubles(), [.. steps.Select(n => (double)census.SpeciesUpTo(n))]) { Steps = true, Label = "observed", Color = Palette.Blue };
        return
        [
            CommunityFigures.PrestonPanel(new Bars(Columns.Counting(0, octaves.Count), octaves) { Label = "observed", Color = Palette.Sky }, ExpectedPreston(expected)),
            CommunityFigures.CumulativePanel(observed, ExpectedCumulative(expected)),
        ];
    }

    private static Panel Surface(NeutralFit fit, NeutralPoint shown)
    {
        // The ridge runs from Ewens's θ at m = 1 to the m at which I equals that θ.
        double ewens = fit.Ewens.Theta, reach = Math.Max(1.6, 1.5 * ewens / fit.ThetaInterval.Lower);
        double[] thetas = Spaced(ewens / reach, Math.Max(30 * ewens, 3 * fit.OtherMaxima.Append(fit.Best).Max(point => point.Theta)));
        double[] ms = Spaced(Math.Min(0.5, EtienneLikelihood.ImmigrantShare(ewens / reach, fit.Census.Individuals)), GreatestM);
        double[,] values = LikelihoodSurface.Over(fit.Census, thetas, ms), clipped = new double[Cells, Cells];
        double depth = Math.Ceiling(Math.Max(LeastDepth, 1.5 * (fit.Best.LogLikelihood - fit.Ewens.LogLikelihood)));
        for (int i = 0; i < Cells; i++)
        {
            for (int j = 0; j < Cells; j++)
            {
                clipped[i, j] = Math.Clamp(values[i, j] - fit.Best.LogLikelihood, -depth, 0);
            }
        }

        List<Mark> marks =
        [
            new HeatMap(thetas, ms, clipped, new Axis("log-likelihood less the best", Min: -depth, Max: 0)),
            new Contours(thetas, ms, clipped, [-LikelihoodRegion.Drop]) { Color = Palette.Black, ShowLevels = false },
            .. Marker([fit.Best], "best", Shape.Circle),
            .. Marker(fit.OtherMaxima, "other maximum", Shape.Triangle),
            .. Marker(shown == fit.Best ? [] : [shown], "chosen", Shape.Square),
        ];
        return new Panel(new Axis("θ", Log: true, thetas[0], thetas[^1]), new Axis("m", Log: true, ms[0], 1), marks) { Title = "Likelihood" };
    }

    private static Mark[] Marker(IReadOnlyList<NeutralPoint> points, string label, Shape shape) => points.Count == 0 ? []
        : [new Points([.. points.Select(point => point.Theta)], [.. points.Select(point => point.M)]) { Label = label, Shape = shape, Size = 4,
            Color = Palette.Vermilion }];

    private static double[] Spaced(double first, double last) => MathNet.Numerics.Generate.LogSpaced(Cells, Math.Log10(first), Math.Log10(last));
}
