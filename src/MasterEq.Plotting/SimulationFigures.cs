using MasterEq.Simulation;

namespace MasterEq.Plotting;

/// <summary>Figures of simulated runs.</summary>
public static class SimulationFigures
{
    private const int MostLabels = 8, MostHistograms = 3, MostBars = 60, MostSteps = 4000, FewSteps = 500, FewTimes = 12;

    /// <summary>Each species' mean and spread through time; with histograms, also the distributions at the last time.</summary>
    public static Figure Of(SimulatedEnsemble ensemble)
    {
        List<Mark> marks = [];
        foreach ((int i, string name) in ensemble.Names.Index())
        {
            IReadOnlyList<double> mean = ensemble.Mean(name), spread = ensemble.StandardDeviation(name);
            double[] low = [.. mean.Zip(spread, (m, s) => m - s)], high = [.. mean.Zip(spread, (m, s) => m + s)];
            Line line = Styled(new Line(ensemble.Times, mean), i, ensemble.Names);
            marks.AddRange(ensemble.Names.Count > MostLabels ? [line]
                : ensemble.Times.Count <= FewTimes ? [line, new Points(ensemble.Times, mean) { Low = low, High = high, Color = line.Color }]
                : [new Band(ensemble.Times, low, high), line]);
        }

        var moments = new Panel("time", ensemble.Names.Count > MostLabels ? "mean count" : "count (mean ± sd)", marks) { Title = Invariant($"{ensemble.Runs:N0} runs") };
        IEnumerable<Panel> histograms = ensemble.Names.Take(ensemble.HasHistograms ? MostHistograms : 0).Select((name, i) =>
            new Panel(name, "share of runs", Shares(ensemble.Histogram(name, ensemble.Times.Count - 1)) with { Color = Palette.Series(i) })
            {
                Title = Invariant($"at time {ensemble.Times[^1]:G6}"),
            });
        return new([moments, .. histograms]);
    }

    /// <summary>The share of the runs that had gone extinct, through time.</summary>
    public static Figure Of(SimulatedExtinction sample)
    {
        Line curve = Curve(sample, double.IsFinite(sample.MaxTime) ? sample.MaxTime : sample.SortedTimes.LastOrDefault(1)) with { Color = Palette.Blue };
        return new(new Panel("time", new("share of runs extinct", Min: 0), curve) { Title = Invariant($"{sample.Runs:N0} runs, {sample.Censored:N0} censored") });
    }

    /// <summary>Each species through time, in one run.</summary>
    public static Figure Of(Trajectory path)
    {
        IEnumerable<Mark> lines = path.Names.Select((name, i) => Styled(Outline(path.Times, path.Values(name), path.End) with { Width = 1.2 }, i, path.Names));
        return new(new Panel("time", "count", [.. lines]) { Title = Invariant($"one run, {path.Events:N0} events") });
    }

    /// <summary>The steps of the empirical extinction curve up to a time.</summary>
    internal static Line Curve(SimulatedExtinction sample, double until)
    {
        double[] times = [0, .. sample.SortedTimes.TakeWhile(time => time <= until)];
        Line curve = Outline(times, [.. times.Select((_, i) => (double)i / sample.Runs)], until);

        // Steps too small to see would only roughen the line.
        return curve with { Steps = times.Distinct().Count() < FewSteps };
    }

    /// <summary>A histogram as bars of equal width; each is the share of the runs for one unit of the value, if the values are whole.</summary>
    internal static Bars Shares(Histogram histogram)
    {
        int[] defined = [.. Enumerable.Range(0, histogram.Values.Count).Where(i => double.IsFinite(histogram.Values[i]))];
        double first = defined.Select(i => histogram.Values[i]).FirstOrDefault(), range = defined.Select(i => histogram.Values[i]).LastOrDefault() - first;
        bool isWhole = defined.All(i => double.IsInteger(histogram.Values[i]));
        double width = isWhole ? Math.Floor(range / MostBars) + 1 : range > 0 ? range / MostBars : 1, total = histogram.Runs.Sum() * (isWhole ? width : 1);
        var shares = new double[(int)(range / width) + 1];
        foreach (int i in defined)
        {
            shares[(int)((histogram.Values[i] - first) / width)] += histogram.Runs[i] / total;
        }

        return new([.. shares.Select((_, i) => first + (i * width) + ((isWhole ? width - 1 : width) / 2))], shares);
    }

    private static Line Styled(Line line, int index, IReadOnlyList<string> names) => names.Count <= MostLabels
        ? line with { Label = names[index], Color = Palette.Series(index) }
        : line with { Width = 1, Color = Palette.Ordered(index, names.Count) };

    /// <summary>A step function, thinned to the lowest, highest and last value of each short stretch if it has many steps.</summary>
    private static Line Outline(IReadOnlyList<double> times, IReadOnlyList<double> values, double end)
    {
        int[] kept =
        [
            .. Enumerable.Range(0, times.Count).Chunk((times.Count / MostSteps) + 1)
                .SelectMany(part => new[] { part.MinBy(i => values[i]), part.MaxBy(i => values[i]), part[^1] }.Order()).Prepend(0).Distinct(),
        ];
        return new([.. kept.Select(i => times[i]), end], [.. kept.Select(i => values[i]), values[^1]]) { Steps = true };
    }
}
