namespace MasterEq.Formats.Results;

/// <summary>One number that sums up a result, named like its JSON key ("mean_time", "mean.N"), perhaps with its 95% interval.</summary>
internal sealed record Headline(string Name, WideDouble Value, double Low = double.NaN, double High = double.NaN)
{
    public bool HasInterval => !double.IsNaN(Low) && !double.IsNaN(High);

    /// <summary>The headline as columns of a table.</summary>
    public IEnumerable<(string Column, object? Cell)> Cells() =>
        HasInterval ? [(Name, Value), (Name + "_low", Low), (Name + "_high", High)] : [(Name, Value)];
}
