using OxyPlot;

namespace MasterEq.Plotting;

internal enum Stroke
{
    Solid,
    Dashed,
    Dotted,
    DashDot,
}

internal enum Shape
{
    Circle,
    Square,
    Triangle,
    Diamond,
    Cross,
}

/// <summary>Something drawn on a panel. With a label it enters the legend; with no colour it takes the palette's next.</summary>
internal abstract record Mark
{
    public string? Label { get; init; }

    public OxyColor? Color { get; init; }
}

/// <summary>A line through points. With Steps, each value holds until the next x.</summary>
internal sealed record Line(IReadOnlyList<double> X, IReadOnlyList<double> Y) : Mark
{
    public Stroke Stroke { get; init; }

    public double Width { get; init; } = 2;

    public bool Steps { get; init; }
}

/// <summary>Markers, with error bars from Low to High if those are given.</summary>
internal sealed record Points(IReadOnlyList<double> X, IReadOnlyList<double> Y) : Mark
{
    public IReadOnlyList<double>? Low { get; init; }

    public IReadOnlyList<double>? High { get; init; }

    public Shape Shape { get; init; }

    public bool Hollow { get; init; }

    public double Size { get; init; } = 3.5;

    /// <summary>These points with error bars of ± the given lengths.</summary>
    public Points WithErrors(IReadOnlyList<double> errors) => this with { Low = [.. Y.Select((y, i) => y - errors[i])], High = [.. Y.Select((y, i) => y + errors[i])] };
}

/// <summary>A translucent band between two curves. With no colour it takes that of the next mark.</summary>
internal sealed record Band(IReadOnlyList<double> X, IReadOnlyList<double> Low, IReadOnlyList<double> High) : Mark;

/// <summary>Bars centred on X. Width is a share of the distance between neighbours, and Offset shifts them by such a share.</summary>
internal sealed record Bars(IReadOnlyList<double> X, IReadOnlyList<double> Y) : Mark
{
    public double Width { get; init; } = 0.85;

    public double Offset { get; init; }
}

/// <summary>Cells centred on an ascending grid, Values[i, j] at (X[i], Y[j]), in viridis with a colour bar. NaN is grey.</summary>
internal sealed record HeatMap(IReadOnlyList<double> X, IReadOnlyList<double> Y, double[,] Values, Axis Scale) : Mark;

/// <summary>Labelled level curves of Values[i, j] at (X[i], Y[j]).</summary>
internal sealed record Contours(IReadOnlyList<double> X, IReadOnlyList<double> Y, double[,] Values, IReadOnlyList<double> Levels) : Mark
{
    public Stroke Stroke { get; init; }

    public bool ShowLevels { get; init; } = true;
}

/// <summary>Arrows from (X, Y) to (X + Dx, Y + Dy), in the axes' units.</summary>
internal sealed record Arrows(IReadOnlyList<double> X, IReadOnlyList<double> Y, IReadOnlyList<double> Dx, IReadOnlyList<double> Dy) : Mark;

/// <summary>A dashed reference line across the whole panel: at a y, or if Vertical at an x.</summary>
internal sealed record Rule(double At, bool Vertical = false) : Mark;

/// <summary>Words centred on a point.</summary>
internal sealed record Note(double X, double Y, string Text) : Mark;
