using MasterEq.Formats.Results;
using MasterEq.Wkb;

namespace MasterEq.Plotting;

/// <summary>Figures of optimal paths and of the chance of establishment.</summary>
public static class WkbFigures
{
    private const int MostPaths = 8;

    /// <summary>The optimal paths; in one dimension, beside the quasi-stationary distribution.</summary>
    public static Figure Of(WkbEstimate result)
    {
        OptimalPath[] paths = [.. result.Paths.Take(MostPaths)];
        int[] moving = [.. Enumerable.Range(0, result.Species.Count).Where(i => paths.Any(path => path.Momenta.Any(momenta => momenta[i] != 0)))];
        (int first, string name) = (moving[0], result.Species[moving[0]]);
        if (moving.Length == 1)
        {
            // The momentum may be all but infinite at a path's last point, which is therefore left out.
            Mark[] momenta = Curves(paths, first, path => [.. Column(path.Momenta, first)[..^1], double.NaN]);
            var shape = new Line([.. result.Shape.Select(at => at.State[first])], [.. result.Shape.Select(at => at.Probability.Log10)]);
            return new(
                new Panel(name, "momentum p", [new Rule(0), .. momenta]) { Title = "Optimal path" },
                new Panel(name, "log_{10} probability", shape) { Title = "Quasi-stationary distribution" });
        }

        Mark[] counts = [.. result.Species.Select((species, i) => new Line(paths[0].Actions, Column(paths[0].States, i)) { Label = species })];
        return new(
            new Panel(name, result.Species[moving[1]], Curves(paths, first, path => Column(path.States, moving[1]))) { Title = "Paths of least action" },
            new Panel("action spent", "count", counts) { Title = "The likeliest way out" });
    }

    /// <summary>The approximate chance, beside the exact one if there is one.</summary>
    public static Figure Of(EstablishmentChance result) => new(new Panel(
        new("method") { Categories = result.Exact is null ? ["WKB"] : ["WKB", Invariant($"exact, to {result.Threshold}")] },
        new($"chance that one {result.Invader} establishes", Min: 0),
        result.Exact is { } exact ? new Bars([0, 1], [result.Wkb, exact.ToDouble()]) : new Bars([0], [result.Wkb])));

    private static double[] Column(IReadOnlyList<IReadOnlyList<double>> rows, int i) => [.. rows.Select(row => row[i])];

    private static Mark[] Curves(OptimalPath[] paths, int across, Func<OptimalPath, double[]> up) =>
    [
        .. paths.Select((path, k) => new Line(Column(path.States, across), up(path))
        {
            Label = $"action {Readable.Number(path.Action, 4)}",
            Stroke = k == 0 ? Stroke.Solid : Stroke.Dashed,
        }),
        new Points([.. paths.Select(path => path.States[0][across])], [.. paths.Select(path => up(path)[0])])
            { Label = "stable point", Color = Palette.Black, Size = 5 },
    ];
}
