namespace MasterEq.Ecology.Hierarchies;

/// <summary>The distribution of a run's lifetimes on a fixed logarithmic grid, so that memory does not grow with their number.</summary>
/// <param name="birthRate">The grid's unit is the mean time between an individual's births.</param>
internal sealed class LifetimeTally(double birthRate)
{
    private const int PointsPerDecade = 20, FirstDecade = -3, Points = (15 * PointsPerDecade) + 1;

    private readonly long[] counts = new long[Points];
    private double sum;

    public long Count { get; private set; }

    public double Mean => sum / Count;

    public double Longest { get; private set; } = double.NaN;

    public static double[] Grid(double birthRate) =>
        [.. Enumerable.Range(0, Points).Select(point => Math.Pow(10, FirstDecade + ((double)point / PointsPerDecade)) / birthRate)];

    public void Add(double lifetime)
    {
        (Count, sum, Longest) = (Count + 1, sum + lifetime, double.MaxNumber(Longest, lifetime));
        double point = Math.Ceiling((Math.Log10(lifetime * birthRate) - FirstDecade) * PointsPerDecade);
        if (point < Points)
        {
            counts[(int)Math.Max(0, point)]++;
        }
    }

    /// <summary>The share of lifetimes up to each point of the grid; NaN without any.</summary>
    public double[] Distribution()
    {
        long upTo = 0;
        return Array.ConvertAll(counts, count => (double)(upTo += count) / Count);
    }
}
