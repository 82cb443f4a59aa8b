namespace MasterEq.Ecology.Communities;

/// <summary>Gathers the mean of a curve whose length differs between runs.</summary>
internal sealed class SeriesEstimate
{
    private readonly List<Estimate> points = [];
    private Estimate beyondAll;

    public IReadOnlyList<Estimate> Points => points;

    /// <summary>Adds a run's curve, which has the value <paramref name="beyond"/> everywhere past its end.</summary>
    public void Add(IReadOnlyList<double> curve, double beyond)
    {
        while (points.Count < curve.Count)
        {
            points.Add(beyondAll);
        }

        for (int i = 0; i < points.Count; i++)
        {
            points[i] = points[i].Add(i < curve.Count ? curve[i] : beyond);
        }

        beyondAll = beyondAll.Add(beyond);
    }
}
