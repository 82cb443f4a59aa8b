namespace MasterEq.Simulation;

/// <summary>Independent runs of a model, summed up at some times.</summary>
public sealed class SimulatedEnsemble
{
    private readonly string[] names;
    private readonly EnsembleTally tally;

    internal SimulatedEnsemble(double[] times, string[] names, EnsembleTally tally) => (Times, this.names, this.tally) = (times, names, tally);

    /// <summary>The times that were asked for.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The species, then the model's outputs.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>The number of runs.</summary>
    public int Runs => tally.Cells[0].Count;

    /// <summary>The events fired in all the runs together.</summary>
    public long Events => tally.Events;

    /// <summary>Whether <see cref="EnsembleOptions.Histograms"/> was set.</summary>
    public bool HasHistograms => tally.Histograms.Length > 0;

    /// <summary>The mean of a species or output at each time.</summary>
    public IReadOnlyList<double> Mean(string name) => Series(name, cell => cell.Mean);

    /// <summary>The standard deviation between runs at each time; NaN for a single run.</summary>
    public IReadOnlyList<double> StandardDeviation(string name) => Series(name, cell => cell.StandardDeviation);

    /// <summary>The distribution of a species or output at the time with an index.</summary>
    /// <exception cref="InvalidOperationException">Histograms were not asked for.</exception>
    public Histogram Histogram(string name, int timeIndex) => HasHistograms
        ? tally.Histograms[(timeIndex * names.Length) + Observer.IndexOf(names, name)]
        : throw new InvalidOperationException($"Set {nameof(EnsembleOptions)}.{nameof(EnsembleOptions.Histograms)} to keep histograms.");

    private double[] Series(string name, Func<Moments, double> pick)
    {
        int column = Observer.IndexOf(names, name);
        var series = new double[Times.Count];
        for (int k = 0; k < series.Length; k++)
        {
            series[k] = pick(tally.Cells[(k * names.Length) + column]);
        }

        return series;
    }
}
