namespace MasterEq.Simulation;

/// <summary>Independent runs, each followed until it went extinct or was censored.</summary>
public sealed class SimulatedExtinction
{
    private readonly ExtinctionTally tally;

    internal SimulatedExtinction(IReadOnlyList<string> species, ExtinctionRunOptions options, ExtinctionTally tally) =>
        (Species, MaxTime, this.tally) = (species, options.MaxTime, tally);

    /// <summary>The species' names.</summary>
    public IReadOnlyList<string> Species { get; }

    /// <summary>The time at which runs were censored; infinity if there was none.</summary>
    public double MaxTime { get; }

    /// <summary>The number of runs.</summary>
    public int Runs => tally.Runs;

    /// <summary>The runs that went extinct.</summary>
    public int Extinct => tally.Moments.Count;

    /// <summary>All the other runs: those that were cut short, and those that were absorbed.</summary>
    public int Censored => Runs - Extinct;

    /// <summary>The censored runs that came to a state in which nothing can happen, and so never go extinct.</summary>
    public int Absorbed => tally.Absorbed;

    /// <summary>The events fired in all the runs together.</summary>
    public long Events => tally.Events;

    /// <summary>The mean time of the runs that went extinct; NaN if none did. Cutting runs short makes it too low.</summary>
    public double Mean => tally.Moments.Mean;

    /// <summary>The standard deviation of those times; NaN with fewer than two.</summary>
    public double StandardDeviation => tally.Moments.StandardDeviation;

    /// <summary>The standard error of <see cref="Mean"/>.</summary>
    public double StandardError => StandardDeviation / Math.Sqrt(Extinct);

    /// <summary>For each species, the number of runs that went extinct with it at zero.</summary>
    public IReadOnlyList<int> First => tally.First;

    /// <summary>When each run went extinct or was cut short; infinity if it was absorbed. Empty without <see cref="ExtinctionRunOptions.KeepTimes"/>.</summary>
    public IReadOnlyList<double> Times => tally.Times;

    /// <summary>Whether each of <see cref="Times"/> is an extinction.</summary>
    public IReadOnlyList<bool> IsExtinct => tally.IsExtinct;

    /// <summary>The times of the extinctions, ascending.</summary>
    internal double[] SortedTimes => field ??= Sort();

    /// <summary>The share of all the runs that had gone extinct by a time; NaN beyond <see cref="MaxTime"/>.</summary>
    /// <exception cref="InvalidOperationException">The runs' times were not kept.</exception>
    public double ExtinctBy(double time)
    {
        int low = 0;
        for (int high = SortedTimes.Length; low < high;)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = SortedTimes[middle] <= time ? (middle + 1, high) : (low, middle);
        }

        return time <= MaxTime ? (double)low / Runs : double.NaN;
    }

    private double[] Sort()
    {
        if (tally.Times.Count == 0)
        {
            throw new InvalidOperationException($"Set {nameof(ExtinctionRunOptions)}.{nameof(ExtinctionRunOptions.KeepTimes)} to keep the runs' times.");
        }

        double[] times = [.. tally.Times.Where((_, run) => tally.IsExtinct[run])];
        Array.Sort(times);
        return times;
    }
}
