namespace MasterEq.Formats.Results;

/// <summary>A swept name and its grid.</summary>
internal sealed record SweepAxis(string Name, double[] Values, bool IsLogarithmic);

/// <summary>A point of a sweep: its value on each axis, and its result.</summary>
internal sealed record SweepPoint(double[] Values, Report Report)
{
    /// <summary>The headline of that name, if this point has one.</summary>
    public Headline? Find(string name) => Report.Headlines.FirstOrDefault(headline => headline.Name == name);
}

/// <summary>The results over a line or a plane. The last axis varies fastest. A point that had no answer has only a shortfall.</summary>
internal sealed record Sweep(IReadOnlyList<SweepAxis> Axes, IReadOnlyList<SweepPoint> Points)
{
    /// <summary>The names of all the points' headlines, in order.</summary>
    public IEnumerable<string> HeadlineNames => Points.SelectMany(point => point.Report.Headlines).Select(headline => headline.Name).Distinct();

    /// <summary>A point for a message: "K = 10, b = 2".</summary>
    public static string Describe(IReadOnlyList<SweepAxis> axes, double[] values) =>
        string.Join(", ", axes.Select((axis, i) => $"{axis.Name} = {Readable.Number(values[i], 10)}"));
}
