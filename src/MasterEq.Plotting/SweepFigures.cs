using MasterEq.Formats.Results;

namespace MasterEq.Plotting;

/// <summary>A sweep's headlines against the swept values: curves for a line, and heat maps for a plane.</summary>
internal static class SweepFigures
{
    private const int MostPanels = 6, MostMarkers = 40, MostLabelledCells = 5;
    private const double LogarithmicRange = 3;

    public static Figure Of(Sweep sweep, string title = "")
    {
        List<string> names = [.. sweep.HeadlineNames];
        if (names is [])
        {
            throw new AccuracyException("No point of the sweep gave a number to plot.");
        }

        List<string> steady = [.. names.Where(name => IsSteady(sweep, name))];
        steady = steady.Count == names.Count ? [] : steady;
        string[] varying = [.. names.Except(steady)];

        // Along a line, mean.A and mean.B share the panel "mean".
        IEnumerable<Panel> panels = sweep.Axes.Count == 1
            ? varying.GroupBy(name => name.Split('.')[0]).Select(group => Curves(sweep, group.Key, [.. group]))
            : varying.Select(name => Map(sweep, name));
        bool hasIntervals = sweep.Axes.Count == 1 && sweep.Points.Any(point => point.Report.Headlines.Any(headline => headline.HasInterval));
        IEnumerable<string> values = steady.Take(MostPanels).Select(name => $"{Words(name)} = {Readable.Number(sweep.Points[0].Find(name)!.Value)}");
        return new(panels.Take(MostPanels))
        {
            Title = title,
            Caption = ((steady is [] ? "" : $"At every point, {string.Join(", ", values)}. ") + (hasIntervals ? "Intervals are at 95%." : "")).Trim(),
        };
    }

    /// <summary>The axis of a swept name.</summary>
    public static Axis AxisOf(SweepAxis axis) => new(axis.Name, axis.IsLogarithmic);

    /// <summary>One headline over a plane.</summary>
    public static Panel Map(Sweep sweep, string name)
    {
        (SweepAxis across, SweepAxis up) = (sweep.Axes[0], sweep.Axes[1]);
        (Axis scale, Func<WideDouble, double> show) = Fit(Words(name), sweep.Points.Select(point => point.Find(name)));
        int[] columns = Ascending(across), rows = Ascending(up);
        var values = new double[columns.Length, rows.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            for (int j = 0; j < rows.Length; j++)
            {
                values[i, j] = show(sweep.Points[(columns[i] * up.Values.Length) + rows[j]].Find(name)?.Value ?? double.NaN);
            }
        }

        ((Axis x, double[] xs), (Axis y, double[] ys)) = (Cells(across, columns), Cells(up, rows));
        return new(x, y, new HeatMap(xs, ys, values, scale));
    }

    /// <summary>Some headlines along a line.</summary>
    public static Panel Curves(Sweep sweep, string quantity, IReadOnlyList<string> names)
    {
        SweepPoint[] points = [.. Ascending(sweep.Axes[0]).Select(i => sweep.Points[i])];
        double[] x = [.. points.Select(point => point.Values[0])];
        Dictionary<string, Headline>[] found = [.. points.Select(point => point.Report.Headlines.DistinctBy(item => item.Name).ToDictionary(item => item.Name))];
        (Axis axis, Func<WideDouble, double> show) = Fit(Words(names is [var only] ? only : quantity), found.SelectMany(all => names.Select(all.GetValueOrDefault)));
        List<Mark> marks = [];
        foreach ((int index, string name) in names.Index())
        {
            double[] Column(Func<Headline, WideDouble> pick) => [.. found.Select(all => all.TryGetValue(name, out Headline? headline) ? show(pick(headline)) : double.NaN)];

            double[] y = Column(headline => headline.Value), low = Column(headline => headline.Low), high = Column(headline => headline.High);
            var line = new Line(x, y) { Color = Palette.Series(index), Stroke = (Stroke)(index / 8 % 4), Label = names.Count > 1 ? name.Split('.', 2)[^1] : null };
            marks.AddRange(x.Length <= MostMarkers
                ? [line, new Points(x, y) { Color = line.Color, Low = low, High = high, Size = 3 }]
                : [new Band(x, low, high), line]);
        }

        return new(AxisOf(sweep.Axes[0]), axis, marks);
    }

    // A few values get a labelled cell each: an axis of numbers would suggest results between and beyond them.
    private static (Axis Axis, double[] Centres) Cells(SweepAxis axis, int[] order) => order.Length > MostLabelledCells
        ? (AxisOf(axis), [.. order.Select(i => axis.Values[i])])
        : (new(axis.Name) { Categories = [.. order.Select(i => Readable.Number(axis.Values[i], 4))] }, [.. order.Select((_, cell) => (double)cell)]);

    private static bool IsSteady(Sweep sweep, string name) => sweep.Points[0].Find(name) is { } first
        && sweep.Points.All(point => point.Find(name) is { } other && (other.Value == first.Value || Math.Abs(other.Value.Log10 - first.Value.Log10) < 1e-12));

    private static string Words(string name) => name.Split('.', 2) is [var quantity, var part] ? $"{Words(quantity)} ({part})" : name.Replace('_', ' ');

    private static int[] Ascending(SweepAxis axis) =>
        [.. Enumerable.Range(0, axis.Values.Length).Where(i => double.IsFinite(axis.Values[i])).DistinctBy(i => axis.Values[i]).OrderBy(i => axis.Values[i])];

    // A linear axis; a logarithmic one where positive values span decades; or the logarithm itself where they leave the doubles.
    private static (Axis Axis, Func<WideDouble, double> Show) Fit(string label, IEnumerable<Headline?> headlines)
    {
        WideDouble[] values = [.. headlines.OfType<Headline>().Select(headline => headline.Value).Where(value => value.Abs().Log10 < double.PositiveInfinity)];
        if (values.Any(value => !value.FitsDouble))
        {
            return (new($"log_{{10}} {label}"), value => value.Log10);
        }

        double[] logs = [.. values.Select(value => value.Log10)];
        return (new(label, logs.Length > 0 && logs.All(double.IsFinite) && logs.Max() - logs.Min() > LogarithmicRange), value => value.ToDouble());
    }
}
