namespace MasterEq.Plotting.Rendering;

/// <summary>The values that a panel's axes must span to show its marks.</summary>
internal static class Extent
{
    public static IEnumerable<double> AlongX(Mark mark, Panel panel) => mark switch
    {
        Line line => Shown(line.X, line.Y, panel.Y),
        Points points => Shown(points.X, points.Y, panel.Y),
        Band band => band.X,
        Bars bars => Edges(bars.X, panel.X.Log),
        HeatMap map => Edges(map.X, panel.X.Log),
        Contours contours => contours.X,
        Arrows arrows => arrows.X,
        Rule { Vertical: true } rule => [rule.At],
        Note note => [note.X],
        _ => [],
    };

    public static IEnumerable<double> AlongY(Mark mark, Panel panel) => mark switch
    {
        Line line => Within(line.Y, line.X, panel.X),
        Points points => new[] { points.Y, points.Low, points.High }.SelectMany(values => values is null ? [] : Within(values, points.X, panel.X)),
        Band band => Within(band.Low, band.X, panel.X).Concat(Within(band.High, band.X, panel.X)),
        Bars bars => Within(bars.Y, bars.X, panel.X).Append(0),
        HeatMap map => Edges(map.Y, panel.Y.Log),
        Contours contours => contours.Y,
        Arrows arrows => arrows.Y,
        Rule { Vertical: false } rule => [rule.At],
        Note note => [note.Y],
        _ => [],
    };

    /// <summary>The edges of cells centred on a grid: halfway between neighbours, and as far beyond the ends.</summary>
    public static double[] Edges(IReadOnlyList<double> centres, bool log)
    {
        double[] at = [.. centres.Select(centre => log ? Math.Log10(centre) : centre)];
        IEnumerable<double> edges = at switch
        {
            [] => [],
            [var only] => [only - 0.5, only + 0.5],
            _ => [at[0] - ((at[1] - at[0]) / 2), .. at.Zip(at.Skip(1), (left, right) => (left + right) / 2), at[^1] + ((at[^1] - at[^2]) / 2)],
        };
        return [.. edges.Select(edge => log ? Math.Pow(10, edge) : edge)];
    }

    // A logarithmic y axis drops zeros, and the x axis need not reach them.
    private static IEnumerable<double> Shown(IReadOnlyList<double> x, IReadOnlyList<double> y, Axis yAxis) => x.Where((_, i) => !yAxis.Log || y[i] > 0);

    private static IEnumerable<double> Within(IReadOnlyList<double> y, IReadOnlyList<double> x, Axis xAxis) =>
        y.Where((_, i) => !(x[i] < xAxis.Min || x[i] > xAxis.Max || (xAxis.Log && x[i] <= 0)));
}
