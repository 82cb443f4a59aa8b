namespace MasterEq.Ecology.Communities;

/// <summary>A mean over independent runs.</summary>
public readonly record struct Estimate
{
    private readonly double mean, squares;

    private Estimate(int count, double mean, double squares) => (Count, this.mean, this.squares) = (count, mean, squares);

    /// <summary>The number of runs in which the quantity was defined.</summary>
    public int Count { get; }

    /// <summary>The mean; NaN without a run.</summary>
    public double Mean => Count > 0 ? mean : double.NaN;

    /// <summary>The standard deviation between runs; NaN with fewer than two.</summary>
    public double StandardDeviation => Count > 1 ? Math.Sqrt(squares / (Count - 1)) : double.NaN;

    /// <summary>The standard error of the mean; NaN with fewer than two runs.</summary>
    public double StandardError => StandardDeviation / Math.Sqrt(Count);

    /// <summary>Welford's update. NaN stands for a value that is undefined in this run, and is left out.</summary>
    internal Estimate Add(double value)
    {
        double shift = value - mean, moved = mean + (shift / (Count + 1));
        return double.IsNaN(value) ? this : new Estimate(Count + 1, moved, squares + (shift * (value - moved)));
    }
}
