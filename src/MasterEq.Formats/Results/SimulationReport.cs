using MasterEq.Simulation;

namespace MasterEq.Formats.Results;

/// <summary>The reports of the simulate command.</summary>
internal static class SimulationReport
{
    private const double Z95 = 1.959964;

    public static Report Of(SimulatedEnsemble ensemble)
    {
        IReadOnlyList<string> names = ensemble.Names;
        var fields = new Fields
        {
            { "times", ensemble.Times },
            { "mean", Fields.ByName(names, i => ensemble.Mean(names[i])) },
            { "sd", Fields.ByName(names, i => ensemble.StandardDeviation(names[i])) },
            { "runs", ensemble.Runs },
            { "events", ensemble.Events },
        };
        if (ensemble.HasHistograms)
        {
            fields.Add("histogram", Fields.ByName(names, i => Histograms(ensemble, names[i]).Select(Json)));
        }

        return new()
        {
            Fields = fields,
            Summary = () => Readable.Paragraphs(Readable.Table(WideMoments(ensemble)), Readable.Lines(("runs", ensemble.Runs), ("events", ensemble.Events))),
            Table = () => ensemble.HasHistograms ? HistogramTable(ensemble) : MomentTable(ensemble),
            Headlines = names.Select(name => Estimate("mean." + name, ensemble.Mean(name)[^1], ensemble.StandardDeviation(name)[^1] / Math.Sqrt(ensemble.Runs)))
                .Concat(names.Select(name => new Headline("sd." + name, ensemble.StandardDeviation(name)[^1]))),
        };
    }

    /// <summary>With times, the report also has the share of runs extinct by each.</summary>
    public static Report Of(SimulatedExtinction sample, double[]? times)
    {
        var fields = new Fields
        {
            { "mean_time", sample.Mean },
            { "sd_time", sample.StandardDeviation },
            { "se_time", sample.StandardError },
            { "censored", sample.Censored },
            { "absorbed", sample.Absorbed },
            { "first", Fields.ByName(sample.Species, i => (double)sample.First[i] / sample.Runs) },
            { "runs", sample.Runs },
            { "events", sample.Events },
        };
        Table? curve = null;
        if (times is not null)
        {
            double[] extinct = Array.ConvertAll(times, sample.ExtinctBy), survival = Array.ConvertAll(extinct, share => 1 - share);
            fields.Add(new Fields { { "times", times }, { "extinct", extinct }, { "survival", survival } });
            curve = Table.FromColumns(("time", times), ("extinct", extinct), ("survival", survival));
        }

        int cutShort = sample.Censored - sample.Absorbed;
        return new()
        {
            Fields = fields,
            Summary = () => Readable.Paragraphs(Summary(sample), curve is null ? null : Readable.Table(curve)),
            Table = () => curve ?? new(["run", "time", "censored"], sample.Times.Select((time, run) => new object?[] { run + 1, time, !sample.IsExtinct[run] })),
            Headlines = [Estimate("mean_time", sample.Mean, sample.StandardError), new("sd_time", sample.StandardDeviation), new("censored", sample.Censored)],
            Warnings = cutShort > 0
                ? [Invariant($"{cutShort} of {sample.Runs} runs were cut short. The mean and sd are of the {sample.Extinct} that went extinct before that.")]
                : [],
        };
    }

    public static Report Of(Trajectory path)
    {
        IReadOnlyList<double>[] columns = [.. path.Names.Select(path.Values)];
        var table = new Table(["time", "event", .. path.Names],
            path.Times.Select((time, k) => (object?[])[time, path.Causes[k], .. columns.Select(column => column[k])]));
        return new()
        {
            Fields = new()
            {
                { "times", path.Times },
                { "event", path.Causes },
                { "value", Fields.ByName(path.Names, i => columns[i]) },
                { "end_time", path.End },
                { "events", path.Events },
            },
            Summary = () => Readable.Paragraphs(Readable.Table(table),
                Readable.Lines(("events", path.Events), (path.IsExtinct ? "extinct at" : "followed until", path.End))),
            Table = () => table,
            Headlines = path.Names.Select((name, i) => new Headline("value." + name, columns[i][^1])).Append(new("end_time", path.End)),
        };
    }

    /// <summary>An estimate and its standard error, both cut at the error's second digit: "20850 ± 190".</summary>
    public static string WithError(double estimate, double error)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(error)) - 1);
        return unit > 0
            ? $"{Readable.Number(Math.Round(estimate / unit) * unit, 9)} ± {Readable.Number(Math.Round(error / unit) * unit, 9)}"
            : Readable.Number(estimate);
    }

    private static Headline Estimate(string name, double mean, double error) => new(name, mean, mean - (Z95 * error), mean + (Z95 * error));

    private static IEnumerable<Histogram> Histograms(SimulatedEnsemble ensemble, string name) => ensemble.Times.Select((_, k) => ensemble.Histogram(name, k));

    private static Fields Json(Histogram bins) => new() { { "value", bins.Values }, { "runs", bins.Runs } };

    private static Table WideMoments(SimulatedEnsemble ensemble) => Table.FromColumns(
        [("time", ensemble.Times), .. ensemble.Names.SelectMany(name => new[] { ($"mean {name}", ensemble.Mean(name)), ($"sd {name}", ensemble.StandardDeviation(name)) })]);

    private static Table MomentTable(SimulatedEnsemble ensemble) => new(
        ["time", "species", "mean", "sd"],
        ensemble.Names.SelectMany(name => ensemble.Times.Zip(ensemble.Mean(name), ensemble.StandardDeviation(name))
            .Select(row => new object?[] { row.First, name, row.Second, row.Third })));

    private static Table HistogramTable(SimulatedEnsemble ensemble) => new(
        ["time", "species", "value", "runs"],
        ensemble.Names.SelectMany(name => Histograms(ensemble, name)
            .SelectMany((bins, k) => bins.Values.Select((value, i) => new object?[] { ensemble.Times[k], name, value, bins.Runs[i] }))));

    private static string Summary(SimulatedExtinction sample) => Readable.Lines(
    [
        ("mean time to extinction", sample.Extinct > 1 ? $"{WithError(sample.Mean, sample.StandardError)} (standard error)" : sample.Mean),
        ("standard deviation", sample.StandardDeviation),
        .. sample.Species.Count is > 1 and <= 10
            ? sample.Species.Select((name, i) => ($"share with {name} at zero", (object?)((double)sample.First[i] / sample.Runs))) : [],
        ("runs", sample.Runs),
        ("censored", sample.Absorbed > 0 ? Invariant($"{sample.Censored} ({sample.Absorbed} came to rest without extinction)") : sample.Censored),
        ("events", sample.Events),
    ]);
}
