using MasterEq.Formats.Approximations;
using MasterEq.Formats.Results;
using MasterEq.MeanField;
using MasterEq.Models;

namespace MasterEq.Plotting;

/// <summary>Phase lines, phase planes and bifurcation diagrams.</summary>
public static class EquilibriaFigures
{
    private const int LinePoints = 400, ContourPoints = 120, ArrowsPerSide = 16, MostPanels = 6;

    /// <summary>The fixed points of a model on its phase line or plane; above two dimensions, a projection.</summary>
    public static Figure Of(Model model, EquilibriumSet result)
    {
        var portrait = new PhasePortrait(model, result.Points);
        string[] names = Array.ConvertAll(portrait.Axes, i => result.Species[i]);
        Axis[] axes = [.. names.Select((name, a) => new Axis(name, Min: portrait.Lows[a] - (0.03 * portrait.Highs[a]), Max: portrait.Highs[a]))];
        IEnumerable<Mark> points = Markers(result.Points.Select(point =>
            (point.State[portrait.Axes[0]], portrait.Axes is [_, int up] ? point.State[up] : 0, EquilibriaReport.Word(point.Stability))), size: 6);
        if (portrait.Dimension <= 1)
        {
            return new(new Panel(axes[0], $"d{names[0]}/dt", [.. PhaseLine(portrait), .. points]));
        }

        var orbit = new Line([.. portrait.Orbit.Select(state => state[portrait.Axes[0]])], [.. portrait.Orbit.Select(state => state[portrait.Axes[1]])])
        {
            Label = "from the start",
            Color = Palette.Green,
        };
        return new(new Panel(axes[0], axes[1], [.. portrait.Dimension == 2 ? Field(portrait, names) : [], orbit, .. points]) { Legend = LegendPlace.Outside })
        {
            Caption = portrait.Dimension > 2 ? Invariant($"Projected from {portrait.Dimension} dimensions.") : "",
        };
    }

    /// <summary>Along a line, every fixed point of each species; over a plane, how many there are.</summary>
    internal static Figure Of(Sweep sweep)
    {
        Table[] tables = [.. sweep.Points.Select(point => point.Report.ToTable())];
        if (sweep.Axes.Count == 2)
        {
            Sweep counts = sweep with { Points = [.. sweep.Points.Select((point, k) => point with { Report = new() { Headlines = Counts(tables[k]) } })] };
            return SweepFigures.Of(counts);
        }

        string[] columns = [.. tables.SelectMany(table => table.Columns)
            .Where(name => name.StartsWith(EquilibriaReport.StatePrefix, StringComparison.Ordinal)).Distinct()];
        return columns is [] ? throw new AccuracyException("No point of the sweep gave a fixed point to plot.") : new([.. columns.Take(MostPanels).Select(Branches)]);

        Panel Branches(string column) => new(
            SweepFigures.AxisOf(sweep.Axes[0]),
            column[EquilibriaReport.StatePrefix.Length..] + " at equilibrium",
            [.. Markers(tables.SelectMany((table, k) => !table.Columns.Contains(column) ? []
                : table.Numbers(column).Zip(table.Cells("stability"), (value, word) => (sweep.Points[k].Values[0], value, (string)word!))), size: 3)]);
    }

    private static Headline[] Counts(Table table) => table.Columns.Contains("stable") && table.Numbers("stable") is var stable
        ? [new("stable_points", stable.Sum()), new("fixed_points", stable.Length)]
        : [];

    /// <summary>Stable points are filled and drawn last; the others are hollow, each kind with its own shape.</summary>
    private static IEnumerable<Mark> Markers(IEnumerable<(double X, double Y, string Kind)> points, double size) =>
        points.GroupBy(point => point.Kind).OrderByDescending(kind => Enum.Parse<Stability>(kind.Key, ignoreCase: true)).Select(kind =>
            new Points([.. kind.Select(point => point.X)], [.. kind.Select(point => point.Y)])
            {
                Label = kind.Key,
                Size = size,
                Hollow = kind.Key != "stable",
                Shape = kind.Key switch { "saddle" => Shape.Diamond, "marginal" => Shape.Square, _ => Shape.Circle },
                Color = kind.Key switch { "stable" => Palette.Black, "saddle" => Palette.Purple, "marginal" => Palette.Sky, _ => Palette.Orange },
            });

    private static double[] Grid(PhasePortrait portrait, int axis, int count) =>
        [.. Enumerable.Range(0, count).Select(k => portrait.Lows[axis] + ((portrait.Highs[axis] - portrait.Lows[axis]) * (k + 0.5) / count))];

    private static Mark[] PhaseLine(PhasePortrait portrait)
    {
        double[] x = Grid(portrait, 0, LinePoints), at = Array.FindAll(Grid(portrait, 0, ArrowsPerSide), point => Math.Abs(portrait.Drift(0, [point])) > 0);
        double length = (portrait.Highs[0] - portrait.Lows[0]) / (2.5 * ArrowsPerSide);
        double[] moves = Array.ConvertAll(at, point => Math.CopySign(length, portrait.Drift(0, [point])));
        return
        [
            new Rule(0),
            new Arrows([.. at.Zip(moves, (point, move) => point - (move / 2))], new double[at.Length], moves, new double[at.Length]) { Color = Palette.Grey },
            new Line(x, Array.ConvertAll(x, point => portrait.Drift(0, [point]))) { Color = Palette.Blue },
        ];
    }

    /// <summary>Arrows of one length, and the nullclines.</summary>
    private static IEnumerable<Mark> Field(PhasePortrait portrait, string[] names)
    {
        (double width, double height) = (portrait.Highs[0] - portrait.Lows[0], portrait.Highs[1] - portrait.Lows[1]);
        var arrows = (
            from x in Grid(portrait, 0, ArrowsPerSide)
            from y in Grid(portrait, 1, ArrowsPerSide)
            let dx = portrait.Drift(0, [x, y])
            let dy = portrait.Drift(1, [x, y])
            let scale = 0.5 / (ArrowsPerSide * double.Hypot(dx / width, dy / height))
            where double.IsFinite(scale)
            select new[] { x, y, dx * scale, dy * scale }).ToList();
        yield return new Arrows(arrows.ConvertAll(a => a[0]), arrows.ConvertAll(a => a[1]), arrows.ConvertAll(a => a[2]), arrows.ConvertAll(a => a[3]))
        { Color = Palette.Faint(Palette.Grey, 0.7) };
        double[] across = Grid(portrait, 0, ContourPoints), up = Grid(portrait, 1, ContourPoints);
        for (int axis = 0; axis < 2; axis++)
        {
            var values = new double[ContourPoints, ContourPoints];
            for (int at = 0; at < values.Length; at++)
            {
                values[at / ContourPoints, at % ContourPoints] = portrait.Drift(axis, [across[at / ContourPoints], up[at % ContourPoints]]);
            }

            yield return new Contours(across, up, values, [0])
            { Label = $"d{names[axis]}/dt = 0", ShowLevels = false, Color = Palette.Series(axis), Stroke = (Stroke)axis };
        }
    }
}
