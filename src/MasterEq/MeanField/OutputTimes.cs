namespace MasterEq.MeanField;

/// <summary>The times that a caller asked for, in any order, and the ascending order in which they are reached.</summary>
internal sealed class OutputTimes
{
    public OutputTimes(IReadOnlyList<double> times)
    {
        (Given, Places) = (new double[times.Count], new int[times.Count]);
        bool ascends = true;
        for (int k = 0; k < Given.Length; k++)
        {
            Given[k] = times[k] is >= 0 and <= double.MaxValue ? times[k]
                : throw new InputException(Invariant($"A time must be finite and at least 0, not {times[k]}."));
            Places[k] = k;
            ascends &= k == 0 || Given[k] >= Given[k - 1];
        }

        Ascending = Given.Length > 0 ? (double[])Given.Clone() : throw new InputException("At least one time is needed.");
        if (!ascends)
        {
            Array.Sort(Ascending, Places);
        }
    }

    public double[] Given { get; }

    public double[] Ascending { get; }

    /// <summary>Where each of the ascending times stands among those given.</summary>
    public int[] Places { get; }

    /// <summary>Room for some quantities at every time.</summary>
    public double[][] NewCurves(int count, OdeOptions options)
    {
        ResultLimit.Check(Given.Length, count, options.MaxResults);
        var curves = new double[count][];
        for (int i = 0; i < count; i++)
        {
            curves[i] = new double[Given.Length];
        }

        return curves;
    }
}
