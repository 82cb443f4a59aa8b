using MasterEq.Ecology.Abundances;
using MasterEq.Ecology.Communities;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Communities;

/// <summary>Gathers a community's statistics and curves once, for JSON, the tidy table, sweeps and the printed summary alike.</summary>
internal sealed class CommunityReport
{
    private readonly List<Statistic> statistics = [];
    private readonly List<Curve> curves = [];
    private readonly List<(string Key, CommunityReport Report)> besides = [];
    private readonly Func<string> heading;

    /// <summary>Starts with the model's kind and parameters, and in print any words on the ensemble's size.</summary>
    public CommunityReport(CommunityModel model, string size = "")
    {
        CommunityParameter[] used = Array.FindAll(model.Parameters(), parameter => parameter.Value is not null);
        Fields.Add("kind", model.Kind);
        Fields.Add("parameters", Fields.ByName(Array.ConvertAll(used, parameter => parameter.Name), i => used[i].Value));
        heading = () => model.Describe() + size;
    }

    /// <summary>Starts empty, to stand <see cref="Beside"/> another.</summary>
    public CommunityReport() => heading = () => "";

    public Fields Fields { get; } = [];

    /// <summary>Paragraphs for the end of the printed summary.</summary>
    public List<Func<string>> Paragraphs { get; } = [];

    public List<string> Warnings { get; } = [];

    private Curve Preston => curves.Find(curve => curve.Name == "preston")!;

    /// <summary>The summaries that every kind of community has, and the kind's own measures.</summary>
    public static CommunityReport Of(CommunityModel model, CommunityEnsemble ensemble)
    {
        var report = new CommunityReport(model, Invariant($"\n{ensemble.Runs} {(ensemble.Runs == 1 ? "run" : "runs")}, {ensemble.Events} events"));
        report.Fields.Add("runs", ensemble.Runs);
        report.Fields.Add("events", ensemble.Events);
        report.Add("richness", ensemble.Richness);
        report.Add("individuals", ensemble.Individuals);
        report.Add("shannon", ensemble.Shannon);
        report.Add("simpson", ensemble.Simpson);
        foreach ((string name, Estimate measure) in ensemble.Measures)
        {
            report.Add(name, measure);
        }

        report.AddList("preston", 0, ensemble.Preston.Means(), ensemble.Preston.StandardErrors());
        report.AddCurve("cumulative", "abundance", ensemble.CumulativeAbundances.AsDoubles(), ensemble.Cumulative);
        report.AddList("rank_abundance", 1, ensemble.RankAbundance.Means(), ensemble.RankAbundance.StandardErrors());
        return report;
    }

    /// <summary>The upper ends of Preston's bins beside their species, for a person.</summary>
    public static string PrestonTable(IReadOnlyList<string> columns, IReadOnlyList<IReadOnlyList<double>> values)
    {
        int bins = values.Max(column => column.ToList().FindLastIndex(species => species >= 5e-4)) + 1;
        return Readable.Table(new(["abundance", .. columns], Enumerable.Range(0, bins).Select(bin => (object?[])
        [
            bin == 0 ? "up to 1" : Invariant($"{1L << (bin - 1)} to {1L << bin}"),
            .. values.Select(column => bin >= column.Count ? "0" : double.IsNaN(column[bin]) ? "" : Invariant($"{column[bin]:0.###}")),
        ])), mostRows: 40);
    }

    /// <summary>A mean over runs.</summary>
    public void Add(string name, Estimate estimate)
    {
        Fields.Add(name, new Fields { { "mean", estimate.Mean }, { "se", estimate.StandardError }, { "sd", estimate.StandardDeviation }, { "runs", estimate.Count } });
        statistics.Add(new(name, estimate.Mean, estimate.StandardError));
    }

    /// <summary>A value that is computed, by default with no sampling error.</summary>
    public void Add(string name, double mean, double standardError = 0)
    {
        Fields.Add(name, new Fields { { "mean", mean }, { "se", standardError } });
        statistics.Add(new(name, mean, standardError > 0 ? standardError : double.NaN));
    }

    /// <summary>A computed abundance distribution.</summary>
    public void Add(ExpectedAbundances abundances)
    {
        AddList("preston", 0, abundances.Preston);
        AddCurve("cumulative", "abundance", abundances.CumulativeAbundances.AsDoubles(), abundances.Cumulative);
        AddList("expected", 0, abundances.Expected);
    }

    /// <summary>A plain JSON list over consecutive whole numbers, with its standard errors as NAME_se.</summary>
    public void AddList(string name, int first, IReadOnlyList<double> values, IReadOnlyList<double>? errors = null)
    {
        Fields.Add(name, values);
        if (errors is not null)
        {
            Fields.Add(name + "_se", errors);
        }

        curves.Add(new(name, i => first + i, values, errors));
    }

    public void AddCurve(string name, string over, IReadOnlyList<double> x, IReadOnlyList<Estimate> points) =>
        AddCurve(name, over, x, points.Means(), points.StandardErrors());

    /// <summary>A JSON object of lists: the abscissa under its own name, mean, and perhaps se.</summary>
    public void AddCurve(string name, string over, IReadOnlyList<double> x, IReadOnlyList<double> means, IReadOnlyList<double>? errors = null, string valueKey = "mean")
    {
        Fields curve = new() { { over, x }, { valueKey, means } };
        if (errors is not null)
        {
            curve.Add("se", errors);
        }

        Fields.Add(name, curve);
        curves.Add(new(name, i => x[i], means, errors));
    }

    /// <summary>Sets a finished prediction beside this report: under a key in JSON, and in a further column in print.</summary>
    public void Beside(string key, CommunityReport prediction)
    {
        Fields.Add(key, prediction.Fields);
        besides.Add((key, prediction));
        Paragraphs.AddRange(prediction.Paragraphs);
        Warnings.AddRange(prediction.Warnings);
    }

    public Report ToReport() => new()
    {
        Fields = Fields,
        Warnings = Warnings,
        Headlines = Headlines("").Concat(besides.SelectMany(beside => beside.Report.Headlines(beside.Key + "."))),
        Table = () => new(["statistic", "x", "mean", "se"], Rows("").Concat(besides.SelectMany(beside => beside.Report.Rows(beside.Key + ".")))),
        Summary = () => Readable.Paragraphs([heading(), StatisticsTable(), PrestonTable(), .. Paragraphs.Select(paragraph => paragraph())]),
    };

    private IEnumerable<Headline> Headlines(string prefix) =>
        statistics.Select(one => new Headline($"{prefix}{one.Name}.mean", one.Mean, one.Mean - (1.96 * one.Error), one.Mean + (1.96 * one.Error)));

    private IEnumerable<object?[]> Rows(string prefix) => statistics.Select(one => new object?[] { prefix + one.Name, null, one.Mean, one.Error }).Concat(
        curves.SelectMany(curve => curve.Means.Select((mean, i) => new object?[] { prefix + curve.Name, curve.X(i), mean, curve.Errors?[i] })));

    private string StatisticsTable()
    {
        bool sampled = statistics.Exists(one => !double.IsNaN(one.Error));
        return Readable.Table(new(["", "mean", sampled ? "standard error" : "", .. besides.Select(beside => beside.Key)], statistics.Select(one => (object?[])
        [
            one.Name.Replace('_', ' '), one.Mean, double.IsNaN(one.Error) ? null : Readable.Number(one.Error < 10 ? one.Error : Math.Round(one.Error), 2),
            .. besides.Select(beside => (object?)beside.Report.statistics.Find(other => other.Name == one.Name)?.Mean),
        ])));
    }

    private string PrestonTable()
    {
        List<(string Name, IReadOnlyList<double>? Values)> columns = [("species", Preston.Means), ("standard error", Preston.Errors)];
        columns.AddRange(besides.Select(beside => (beside.Key, (IReadOnlyList<double>?)beside.Report.Preston.Means)));
        columns.RemoveAll(column => column.Values is null or [double.NaN, ..]);
        return PrestonTable([.. columns.Select(column => column.Name)], [.. columns.Select(column => column.Values!)]);
    }

    private sealed record Statistic(string Name, double Mean, double Error);

    private sealed record Curve(string Name, Func<int, double> X, IReadOnlyList<double> Means, IReadOnlyList<double>? Errors);
}
