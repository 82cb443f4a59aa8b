using MasterEq.Ecology.Calibrating;
using MasterEq.Formats.Results;

namespace MasterEq.Plotting.Neutrality;

/// <summary>Power curves, and the search of a calibration.</summary>
internal static class PowerFigures
{
    private const int MostCurves = 6;
    public const string IntervalNote = "Bars are 95% Jeffreys intervals; the dashed line is the test's level.";

    private static readonly Axis PowerAxis = new("power", Min: 0, Max: 1.02);

    /// <summary>Power along the first swept name, with a curve for each value of a short second one; otherwise a map.</summary>
    public static Figure Of(Sweep sweep, double level)
    {
        if (sweep.Axes is [_, { Values.Length: > MostCurves }])
        {
            return new Figure(SweepFigures.Map(sweep, "power"));
        }

        IEnumerable<(string?, IEnumerable<(double, Headline?)>)> curves = sweep.Points
            .GroupBy(point => sweep.Axes is [_, var second] ? Sweep.Describe([second], [point.Values[1]]) : null)
            .Select(group => (group.Key, group.Select(point => (point.Values[0], point.Find("power")))));
        SweepAxis first = sweep.Axes[0];
        bool spansDecades = first.Values.Min() is > 0 and double least && first.Values.Any(value => value >= 100 * least && double.IsFinite(value));
        return new Figure(Curves(new Axis(first.Name, first.IsLogarithmic || spansDecades), level, curves)) { Caption = IntervalNote };
    }

    /// <summary>One estimate.</summary>
    public static Figure Of(string kind, string description, Headline power, double level) =>
        new(Curves(new Axis("model", Min: -1, Max: 1) { Categories = [kind] }, level, [(null, [(0, power)])])) { Caption = $"{description}. {IntervalNote}" };

    public static Panel Curves(Axis across, double level, IEnumerable<(string? Label, IEnumerable<(double X, Headline? Power)> Points)> curves)
    {
        List<Mark> marks = [new Rule(level)];
        foreach ((int index, (string? label, var all)) in curves.Index())
        {
            var points = all.Where(point => point.Power is not null && double.IsFinite(point.X)).OrderBy(point => point.X).ToList();
            double[] x = [.. points.Select(point => point.X)], y = [.. points.Select(point => point.Power!.Value.ToDouble())];
            marks.Add(new Line(x, y) { Color = Palette.Series(index), Width = 1.2 });
            marks.Add(new Points(x, y)
            {
                Label = label,
                Color = Palette.Series(index),
                Shape = (Shape)(index % 5),
                Low = [.. points.Select(point => point.Power!.Low)],
                High = [.. points.Select(point => point.Power!.High)],
            });
        }

        return new Panel(across, PowerAxis, marks);
    }

    /// <summary>Shannon's index and the pool's diversity along the curve on which richness matches.</summary>
    public static Figure Of(CalibrationResult result)
    {
        double[] m = [.. result.Curve.Select(point => point.M)], shannon = [.. result.Curve.Select(point => point.Shannon)];
        var across = new Axis("m", Log: true);
        return new Figure(
            new Panel(across, "Shannon index",
            [
                new Rule(result.Target.Shannon),
                new Line(m, shannon) { Color = Palette.Blue, Width = 1.2 },
                new Points(m, shannon) { Color = Palette.Blue, Label = "simulated" }.WithErrors([.. result.Curve.Select(point => point.ShannonError)]),
                .. Solutions(_ => result.Target.Shannon),
            ]),
            new Panel(across, new Axis(result.Pool == PoolKind.Even ? "S_{T}" : "θ", Log: true),
                [new Line(m, [.. result.Curve.Select(point => point.Diversity)]) { Color = Palette.Blue }, .. Solutions(solution => solution.Diversity)]))
        {
            Caption = Invariant(
                $"Along the curve on which the mean richness is {result.Target.Richness}. The dashed line is the target; error bars are ± one standard error."),
        };

        Mark[] Solutions(Func<CalibrationSolution, double> y) => result.Solutions.Count == 0 ? []
            : [new Points([.. result.Solutions.Select(found => found.M)], [.. result.Solutions.Select(y)]) { Label = "solution", Color = Palette.Vermilion,
                Shape = Shape.Diamond, Size = 6 }];
    }
}
