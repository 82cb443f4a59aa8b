using MasterEq.Validation;

namespace MasterEq.Formats.Results;

/// <summary>The report of the validate command.</summary>
internal static class ValidationOutput
{
    private const int MostRows = 40;

    public static Report Of(ValidationReport report)
    {
        var fields = new Fields
        {
            { "passed", report.Passed },
            { "verdict", report.Verdict },
            { "level", report.Level },
            { "reference", report.Checks.Count > 0 ? "exact" : "simulated" },
            { "checks", report.Checks.Select(Json) },
            { "comparisons", report.Comparisons.Select(Json) },
            { "notes", report.Notes },
            { "runs", report.Runs },
            { "events", report.Events },
        };
        if (report.Extinction is { } exact)
        {
            fields.Add(new Fields { { "probability", exact.Probability }, { "mean_time", exact.Mean }, { "sd_time", exact.StandardDeviation } });
        }

        return new()
        {
            Fields = fields,
            Summary = () => Readable.Paragraphs(
                Readable.Lines(Facts(report)),
                report.Checks.Count == 0 ? null : Readable.Table(Checks(report), MostRows),
                Readable.Table(SideBySide(report), MostRows),
                string.Join('\n', report.Notes),
                report.Verdict),
            Table = () => Tidy(report),
            Headlines = [.. Headlines(report)],
            Shortfall = report.Passed ? null : report.Verdict,
        };
    }

    public static Report Of(Sweep sweep)
    {
        Report whole = SweepReport.Of(sweep);
        return whole with
        {
            Fields = new() { { "passed", whole.Shortfall is null }, whole.Fields },
            Summary = () => Readable.Paragraphs(whole.Summary(), Verdict(sweep)),
        };
    }

    public static string Verdict(Sweep sweep)
    {
        double Total(string name) => sweep.Points.Sum(point => point.Find(name)?.Value.ToDouble() ?? 0);

        return Total("checks") == 0 ? ValidationReport.NothingTested
            : Total("checks_failed") == 0 ? Invariant($"Exact and simulated agree: all {Total("checks")} checks passed, over {sweep.Points.Count} points.")
            : Invariant($"Exact and simulated DISAGREE: {Total("checks_failed")} of {Total("checks")} checks failed, over {sweep.Points.Count} points.");
    }

    private static string NameOf(Approximation method) => method switch { Approximation.Ode => "ODE", Approximation.LinearNoise => "LNA", _ => "WKB" };

    public static (string Label, object? Value)[] Facts(ValidationReport report) =>
    [
        ("model", report.Model.Name.Length > 0 ? report.Model.Name : null),
        ("probability of extinction", report.Extinction?.Probability),
        ("mean time to extinction", report.Extinction is { } exact ? $"{Readable.Number(exact.Mean, 8)} (sd {Readable.Number(exact.StandardDeviation)})" : null),
        ("simulation", Invariant($"{report.Runs:N0} runs in each ensemble, {report.Events:N0} events")),
    ];

    public static Table Checks(ValidationReport report) => new(
        ["check", "test", "p-value", "result"],
        report.Checks.Select(check => new object?[] { check.Name, check.Test, Readable.Number(check.PValue, 2), check.Passed ? "passed" : "FAILED" }));

    /// <summary>A column for each method, for a person.</summary>
    public static Table SideBySide(ValidationReport report) => new(
        ["quantity", "exact", "simulated", .. Enum.GetValues<Approximation>().Select(NameOf), "error", "grade"],
        report.Comparisons.Select(row => (object?[])
        [
            row.Quantity,
            row.Exact,
            row.Simulated is { } estimate ? SimulationReport.WithError(estimate, row.StandardError ?? 0) : null,
            .. Enum.GetValues<Approximation>().Select(method => method == row.Method ? row.Approximate : null),
            row.Error is { } error ? Percent(error) : null,
            GradeOf(row),
        ]));

    private static string Percent(double error) => Math.Abs(error) switch
    {
        < 1e-6 => "0",
        < 10 => $"{(error > 0 ? "+" : "")}{Readable.Number(100 * error, Math.Abs(error) < 0.995 ? 2 : 3)}%",
        _ => $"×{Readable.Number(error < 1e4 ? Math.Round(1 + error) : 1 + error, 2)}",
    };

    private static string? GradeOf(Comparison row) => row.Approximate is null ? null : row.Grade.ToString().ToLowerInvariant();

    private static Fields Json(ValidationCheck check) =>
        new() { { "name", check.Name }, { "passed", check.Passed }, { "p_value", check.PValue }, { "test", check.Test }, { "statistic", check.Statistic } };

    private static Fields Json(Comparison row) => new()
    {
        { "quantity", row.Quantity },
        { "exact", row.Exact ?? (WideDouble)double.NaN },
        { "simulated", row.Simulated },
        { "se", row.StandardError },
        { "method", NameOf(row.Method).ToLowerInvariant() },
        { "approximate", row.Approximate ?? (WideDouble)double.NaN },
        { "error", row.Error },
        { "grade", GradeOf(row) },
    };

    private static Table Tidy(ValidationReport report) => new(
        ["quantity", "exact", "simulated", "se", "method", "approximate", "error", "grade"],
        report.Comparisons.Select(row =>
            new object?[] { row.Quantity, row.Exact, row.Simulated, row.StandardError, NameOf(row.Method).ToLowerInvariant(), row.Approximate, row.Error, GradeOf(row) }));

    /// <summary>Each approximation's error where it is meant to hold: in the long run if that was compared, and otherwise its worst in time.</summary>
    private static IEnumerable<Headline> Headlines(ValidationReport report)
    {
        foreach (Approximation method in Enum.GetValues<Approximation>())
        {
            Comparison[] rows = [.. report.Comparisons.Where(row => row.Method == method && row.Error is not null)];
            if (rows.Length > 0)
            {
                IEnumerable<Comparison> telling = rows[0].Kind == ComparisonKind.Time ? [rows[^1]] : rows.Where(row => row.Kind == rows[0].Kind);
                yield return new($"error.{NameOf(method)}", telling.Max(row => Math.Abs(row.Error!.Value)));
            }
        }

        if (report.Comparisons is [{ Kind: ComparisonKind.Time } time, ..])
        {
            foreach ((string source, WideDouble? mean) in new[] { ("exact", time.Exact), ("simulated", (WideDouble?)time.Simulated), ("WKB", time.Approximate) })
            {
                if (mean is { } known)
                {
                    yield return new($"mean_time.{source}", known);
                }
            }
        }

        yield return new("checks_failed", report.Checks.Count(check => !check.Passed));
        yield return new("checks", report.Checks.Count);
    }
}
