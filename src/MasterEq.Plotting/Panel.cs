namespace MasterEq.Plotting;

/// <summary>An axis. Labels may hold Greek, and x_{sub} or x^{sup}. A limit left as NaN follows the data.</summary>
internal sealed record Axis(string Label, bool Log = false, double Min = double.NaN, double Max = double.NaN)
{
    /// <summary>Names to show at 0, 1, 2… in place of numbers.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public static implicit operator Axis(string label) => new(label);
}

/// <summary>Where a panel's legend stands. Automatic is the corner that hides the least, or beside the panel if all are busy.</summary>
internal enum LegendPlace
{
    Automatic,
    Outside,
    None,
}

/// <summary>One pair of axes and the marks on them, drawn in order. Values that an axis cannot show (NaN; 0 on a log axis) leave gaps.</summary>
internal sealed record Panel(Axis X, Axis Y, params IReadOnlyList<Mark> Marks)
{
    public string Title { get; init; } = "";

    public LegendPlace Legend { get; init; }
}
