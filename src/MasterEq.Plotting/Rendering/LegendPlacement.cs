using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MasterEq.Plotting.Rendering;

/// <summary>Puts a panel's legend where it hides nothing.</summary>
internal static class LegendPlacement
{
    private const int Cells = 50, MostEntries = 16;
    private const double TextSize = 11;

    // Each place, with the shares of the free room that lie to its left and below it.
    private static readonly (LegendPosition Position, double Left, double Below)[] Places =
    [
        (LegendPosition.TopRight, 1, 1), (LegendPosition.TopLeft, 0, 1), (LegendPosition.BottomRight, 1, 0), (LegendPosition.BottomLeft, 0, 0),
        (LegendPosition.RightMiddle, 1, 0.5), (LegendPosition.LeftMiddle, 0, 0.5), (LegendPosition.TopCenter, 0.5, 1), (LegendPosition.BottomCenter, 0.5, 0),
    ];

    public static void Add(PlotModel model, LegendPlace place, OxyRect area, IRenderContext context)
    {
        List<Series> entries = [.. model.Series.Where(series => !string.IsNullOrEmpty(series.Title))];
        if (entries.Count == 0 || place == LegendPlace.None)
        {
            return;
        }

        entries.Skip(MostEntries).ToList().ForEach(series => series.RenderInLegend = false);
        double width = 56 + entries.Max(series => context.MeasureMathText(series.Title, FigureExporter.Font, TextSize, FontWeights.Normal).Width);
        LegendPosition? inside = place == LegendPlace.Outside ? null : FreePlace(model, width / (area.Width - 90), (24 + (15.0 * entries.Count)) / (area.Height - 90));
        model.Legends.Add(new Legend
        {
            LegendTitle = entries.Count > MostEntries ? Invariant($"the first {MostEntries} of {entries.Count}") : null,
            LegendTitleFontWeight = FontWeights.Normal,
            LegendPlacement = inside is null ? OxyPlot.Legends.LegendPlacement.Outside : OxyPlot.Legends.LegendPlacement.Inside,
            LegendPosition = inside ?? LegendPosition.BottomCenter,
            LegendOrientation = inside is null ? LegendOrientation.Horizontal : LegendOrientation.Vertical,
            LegendBackground = Palette.Faint(Palette.White, 0.85),
            LegendFontSize = TextSize,
            LegendSymbolLength = 24,
            LegendItemSpacing = 14,
            LegendLineSpacing = 2,
            LegendMargin = 5,
            LegendPadding = 5,
        });
    }

    private static LegendPosition? FreePlace(PlotModel model, double width, double height)
    {
        if (width > 1 || height > 1)
        {
            return null;
        }

        HashSet<(int X, int Y)> inked = [.. Ink(model).Where(at => at is { X: >= 0 and <= 1, Y: >= 0 and <= 1 }).Select(at => ((int)(at.X * Cells), (int)(at.Y * Cells)))];
        foreach ((LegendPosition position, double left, double below) in Places)
        {
            var box = new OxyRect(left * (1 - width) * Cells, below * (1 - height) * Cells, width * Cells, height * Cells);
            if (!inked.Any(cell => box.Contains(cell.X + 0.5, cell.Y + 0.5)))
            {
                return position;
            }
        }

        return null;
    }

    private static IEnumerable<DataPoint> Ink(PlotModel model) => model.Series.SelectMany(series => series switch
    {
        LineSeries line => Along(line.Points),
        ScatterSeries scatter => scatter.Points.Select(point => new DataPoint(point.X, point.Y)),
        RectangleBarSeries bars => bars.Items.SelectMany(bar => Along([new(bar.X0, 0), new(bar.X0, bar.Y1), new(bar.X1, bar.Y1), new(bar.X1, 0)])),
        ContourSeries => Along([new(0, 0), new(1, 0), new(1, 1), new(0, 1), new(0, 0)]).Select(at => new DataPoint(0.05 + (0.9 * at.X), 0.05 + (0.9 * at.Y))),
        _ => [],
    }).Concat(model.Annotations.SelectMany(annotation => annotation switch
    {
        PolygonAnnotation band => Along(band.Points),
        TextAnnotation note => [note.TextPosition],
        _ => [],
    }));

    // Points along a path, close enough to leave no cell out.
    private static IEnumerable<DataPoint> Along(List<DataPoint> path)
    {
        for (int i = 1; i < path.Count; i++)
        {
            DataVector step = path[i] - path[i - 1];
            double count = Math.Min(4 * Cells, Math.Ceiling(step.Length * Cells) + 1);
            for (int k = 0; k <= count; k++)
            {
                yield return path[i - 1] + (step * (k / count));
            }
        }
    }
}
