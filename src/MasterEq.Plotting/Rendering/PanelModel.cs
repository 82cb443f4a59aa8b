using MasterEq.Formats.Results;
using OxyPlot;
using OxyPlot.Axes;

namespace MasterEq.Plotting.Rendering;

/// <summary>Turns a panel into an OxyPlot model.</summary>
internal static class PanelModel
{
    public const string HorizontalKey = "x";

    private const double TitleSize = 13, LabelSize = 13, TickSize = 12, Padding = 0.04;

    private static readonly OxyColor GridColor = OxyColor.FromRgb(234, 234, 234);

    public static PlotModel Build(Panel panel, OxyRect area, IRenderContext context)
    {
        HeatMap? map = panel.Marks.OfType<HeatMap>().FirstOrDefault();
        Axis yAxis = panel.Marks.Any(mark => mark is Bars) && panel.Y is { Log: false, Min: double.NaN } && panel.Marks.All(mark => !Extent.AlongY(mark, panel).Any(y => y < 0))
            ? panel.Y with { Min = 0 }
            : panel.Y;
        var x = new Scale(panel.X, map is null ? panel.Marks.SelectMany(mark => Extent.AlongX(mark, panel)) : Extent.AlongX(map, panel), map is null ? Padding / 2 : 0);
        var y = new Scale(yAxis, map is null ? panel.Marks.SelectMany(mark => Extent.AlongY(mark, panel)) : Extent.AlongY(map, panel), map is null ? Padding : 0);
        var model = new PlotModel
        {
            DefaultFont = FigureExporter.Font,
            DefaultFontSize = TickSize,
            Title = string.Join('\n', Page.Wrap(context, panel.Title, TitleSize, area.Width - 90)),
            TitleFontSize = TitleSize,
            TitleFontWeight = FontWeights.Normal,
            TitlePadding = 3,
            ClipTitle = false,
            Padding = new OxyThickness(8, 10, 16, 8),
            PlotAreaBorderColor = OxyColor.FromRgb(90, 90, 90),
        };
        model.Axes.Add(Dress(new TickedAxis(x, (int)(area.Width / 95)) { Position = AxisPosition.Bottom, Key = HorizontalKey }, x, area.Width - 90, context, map is null));
        model.Axes.Add(Dress(new TickedAxis(y, (int)(area.Height / 65)) { Position = AxisPosition.Left }, y, area.Height - 70, context, map is null));
        if (map is not null)
        {
            var colours = new Scale(map.Scale, map.Values.Cast<double>(), 0);
            model.Annotations.Add(HeatImage.Annotation(map, x, y, colours));
            model.Axes.Add(Dress(new ColourBar(colours) { Position = AxisPosition.Right, Palette = Palette.Viridis }, colours, area.Height - 70, context, grid: false));
        }

        new MarkPainter(model, x, y).Paint(panel.Marks);
        LegendPlacement.Add(model, panel.Legend, area, context);
        return model;
    }

    private static OxyPlot.Axes.Axis Dress(OxyPlot.Axes.Axis axis, Scale scale, double length, IRenderContext context, bool grid)
    {
        (axis.Minimum, axis.Maximum, axis.ClipTitle, axis.AxisTitleDistance) = (0, 1, false, 8);
        axis.Title = Readable.Inert(scale.Axis.Label);
        double needed = context.MeasureMathText(axis.Title, FigureExporter.Font, LabelSize, FontWeights.Normal).Width;
        axis.TitleFontSize = Math.Max(8, LabelSize * Math.Min(1, length / Math.Max(1, needed)));
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (grid ? LineStyle.Solid : LineStyle.None, GridColor);

        // A colour bar is as wide as its ticks are long.
        (axis.MajorTickSize, axis.MinorTickSize) = (axis is ColourBar ? 14 : 5, 2.5);
        return axis;
    }

    private sealed class TickedAxis(Scale scale, int wanted) : LinearAxis
    {
        private readonly Dictionary<double, string> ticks = scale.Ticks(wanted);

        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = ([.. ticks.Keys], [.. ticks.Keys], [.. scale.MinorTicks()]);

        protected override string FormatValueOverride(double x) => ticks.GetValueOrDefault(x, "");
    }

    private sealed class ColourBar(Scale scale) : LinearColorAxis
    {
        private readonly Dictionary<double, string> ticks = scale.Ticks(5);

        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = ([.. ticks.Keys], [.. ticks.Keys], []);

        protected override string FormatValueOverride(double x) => ticks.GetValueOrDefault(x, "");
    }
}
