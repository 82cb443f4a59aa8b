using MasterEq.Formats.Results;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace MasterEq.Plotting.Rendering;

/// <summary>Adds marks to a model as OxyPlot's series and annotations, in positions from 0 to 1.</summary>
internal sealed class MarkPainter(PlotModel model, Scale x, Scale y)
{
    // Beyond this many points a line keeps only the extremes of each column of pixels.
    private const int LongLine = 5000, LongestLabel = 70;

    private int coloursUsed;

    public void Paint(IReadOnlyList<Mark> marks)
    {
        foreach ((int index, Mark mark) in marks.Index())
        {
            string? label = mark.Label is { } text ? Readable.Inert(text.Length > LongestLabel ? text[..LongestLabel] + "…" : text) : null;
            switch (mark)
            {
                case Line line: PaintLine(line, label); break;
                case Points points: PaintPoints(points, label); break;
                case Band band: PaintBand(band, band.Color ?? marks.ElementAtOrDefault(index + 1)?.Color ?? Palette.Series(coloursUsed), label); break;
                case Bars bars: PaintBars(bars, label); break;
                case Contours contours: PaintContours(contours, label); break;
                case Arrows arrows: PaintArrows(arrows, label); break;
                case Rule rule:
                    DataPoint[] ends = rule.Vertical ? [new(x[rule.At], 0), new(x[rule.At], 1)] : [new(0, y[rule.At]), new(1, y[rule.At])];
                    AddLine(ends, rule.Color ?? Palette.Grey, 1.2, Stroke.Dashed, label);
                    break;
                case Note note:
                    model.Annotations.Add(new TextAnnotation
                    {
                        Text = Readable.Inert(note.Text),
                        TextPosition = At(note.X, note.Y),
                        TextColor = note.Color ?? Palette.Black,
                        TextVerticalAlignment = VerticalAlignment.Middle,
                        StrokeThickness = 0,
                    });
                    break;
            }
        }
    }

    private static LineStyle Style(Stroke stroke) =>
        stroke switch { Stroke.Dashed => LineStyle.Dash, Stroke.Dotted => LineStyle.Dot, Stroke.DashDot => LineStyle.DashDot, _ => LineStyle.Solid };

    // In line widths. OxyPlot's own gaps are too narrow to see.
    private static double[]? Dashes(Stroke stroke) => stroke switch { Stroke.Dashed => [4.5, 2.5], Stroke.Dotted => [1.2, 1.8], Stroke.DashDot => [5, 2, 1.2, 2], _ => null };

    private OxyColor ColourOf(Mark mark) => mark.Color ?? Palette.Series(coloursUsed++);

    private DataPoint At(double xValue, double yValue) => new(x[xValue], y[yValue]);

    private LineSeries AddLine(IEnumerable<DataPoint> points, OxyColor colour, double width, Stroke stroke, string? label)
    {
        var series = new LineSeries { Title = label, Color = colour, StrokeThickness = width, Dashes = Dashes(stroke), MinimumSegmentLength = 0.5 };
        series.Points.AddRange(points);
        (series.Decimator, series.EdgeRenderingMode) = (series.Points.Count > LongLine ? Decimator.Decimate : null, EdgeRenderingMode.PreferGeometricAccuracy);
        model.Series.Add(series);
        return series;
    }

    private void PaintLine(Line line, string? label)
    {
        IEnumerable<DataPoint> points = line.X.Select((value, i) => At(value, line.Y[i]));
        IEnumerable<DataPoint> steps = points.SelectMany(IEnumerable<DataPoint> (point, i) => i == 0 ? [point] : [new(point.X, y[line.Y[i - 1]]), point]);
        LineSeries series = AddLine(line.Steps ? steps : points, ColourOf(line), line.Width, line.Stroke, label);
        if (series.Points.Count(point => point.IsDefined()) == 1)
        {
            (series.MarkerType, series.MarkerFill) = (MarkerType.Circle, series.Color);
        }
    }

    private void PaintPoints(Points points, string? label)
    {
        OxyColor colour = ColourOf(points);
        if (points is { Low: { } low, High: { } high })
        {
            IEnumerable<DataPoint> bars = points.X.SelectMany(IEnumerable<DataPoint> (value, i) =>
                [new(x[value], y.Reach(low[i])), new(x[value], y.Reach(high[i])), DataPoint.Undefined]);
            AddLine(bars, colour, 1.2, Stroke.Solid, null);
        }

        var series = new ScatterSeries
        {
            // Naming an axis that has no colours keeps a heat map's colour bar from claiming the markers and hiding them.
            ColorAxisKey = PanelModel.HorizontalKey,
            Title = label,
            MarkerType = Enum.Parse<MarkerType>(points.Shape.ToString()),
            MarkerSize = points.Size,
            MarkerFill = points.Hollow ? Palette.White : colour,
            MarkerStroke = colour,
            MarkerStrokeThickness = points.Hollow || points.Shape == Shape.Cross ? 1.4 : 0,
        };
        series.Points.AddRange(points.X.Select((value, i) => At(value, points.Y[i])).Where(at => at.IsDefined()).Select(at => new ScatterPoint(at.X, at.Y)));
        model.Series.Add(series);
    }

    private void PaintBand(Band band, OxyColor colour, string? label)
    {
        OxyColor fill = colour.A < byte.MaxValue ? colour : Palette.Faint(colour, 0.25);
        PolygonAnnotation? piece = null;
        List<DataPoint> lower = [];
        for (int i = 0; i <= band.X.Count; i++)
        {
            if (i < band.X.Count && !double.IsNaN(x[band.X[i]] + y.Reach(band.Low[i]) + y.Reach(band.High[i])))
            {
                piece ??= new() { Fill = fill, StrokeThickness = 0, Layer = AnnotationLayer.BelowSeries };
                piece.Points.Add(new(x[band.X[i]], y.Reach(band.High[i])));
                lower.Add(new(x[band.X[i]], y.Reach(band.Low[i])));
            }
            else if (piece is not null)
            {
                piece.Points.AddRange(Enumerable.Reverse(lower));
                model.Annotations.Add(piece);
                (piece, lower) = (null, []);
            }
        }

        AddLine([], fill, 9, Stroke.Solid, label);
    }

    private void PaintBars(Bars bars, string? label)
    {
        var series = new RectangleBarSeries { Title = label, FillColor = ColourOf(bars), StrokeThickness = 0 };
        double[] edges = Array.ConvertAll(Extent.Edges(bars.X, x.Axis.Log), x.Reach);
        for (int i = 0; i < bars.X.Count; i++)
        {
            // Bars too thin for gaps between them would shimmer.
            double room = edges[i + 1] - edges[i], centre = x[bars.X[i]] + (bars.Offset * room);
            double half = room * (room < 0.008 && bars.Offset == 0 ? 1 : bars.Width) / 2;
            if (!double.IsNaN(centre + half + y[bars.Y[i]]))
            {
                series.Items.Add(new(centre - half, y.Reach(0), centre + half, y[bars.Y[i]]));
            }
        }

        model.Series.Add(series);
    }

    private void PaintContours(Contours contours, string? label)
    {
        OxyColor colour = contours.Color ?? Palette.Black;
        AddLine([], colour, 1.4, contours.Stroke, label);
        if (contours.X.Count > 1 && contours.Y.Count > 1 && contours.Levels.Count > 0)
        {
            model.Series.Add(new ContourSeries
            {
                ColumnCoordinates = [.. contours.X.Select(x.Reach)],
                RowCoordinates = [.. contours.Y.Select(y.Reach)],
                Data = contours.Values,
                ContourLevels = [.. contours.Levels.Order()],
                Color = colour,
                StrokeThickness = 1.4,
                LineStyle = Style(contours.Stroke),
                LabelFormatString = "G4",
                LabelBackground = Palette.Faint(Palette.White, 0.85),

                // OxyPlot labels no level unless it has a step, although the levels are given.
                ContourLevelStep = contours.ShowLevels ? 1 : double.NaN,
                FontSize = 9,
            });
        }
    }

    private void PaintArrows(Arrows arrows, string? label)
    {
        OxyColor colour = arrows.Color ?? Palette.Grey;
        AddLine([], colour, 1, Stroke.Solid, label);
        for (int i = 0; i < arrows.X.Count; i++)
        {
            DataPoint from = At(arrows.X[i], arrows.Y[i]), to = At(arrows.X[i] + arrows.Dx[i], arrows.Y[i] + arrows.Dy[i]);
            if (from.IsDefined() && to.IsDefined() && !from.Equals(to))
            {
                model.Annotations.Add(new ArrowAnnotation
                {
                    StartPoint = from,
                    EndPoint = to,
                    Color = colour,
                    StrokeThickness = 1,
                    HeadLength = 6,
                    HeadWidth = 2.5,
                    Layer = AnnotationLayer.BelowSeries,
                });
            }
        }
    }
}
