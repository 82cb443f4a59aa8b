using MasterEq.Ecology.Calibrating;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Neutrality;
using MasterEq.Formats.Neutrality;
using MasterEq.Formats.Results;
using MasterEq.Numerics;
using MathNet.Numerics.Distributions;

namespace MasterEq.Papers.AlHammal;

/// <summary>
/// Tables 1–4. Each row is checked three ways: its published parameters must give the forest's figures and the published power,
/// and calibration to those figures must give the parameters back.
/// </summary>
internal static class ForestTables
{
    // The paper gives its parameters no error. They came from simulation too, and are allowed the noise of this many runs.
    private const int TheirRuns = 100;

    private static readonly Effort Quick = new(20, 100, 2);

    public static PartResult Run(PartContext context, string name, IEnumerable<PublishedRow> published)
    {
        PublishedRow[] rows = [.. published];
        Effort effort = context.Pick(Quick, Effort.Published);
        object?[] results = context.Stages<object?>(2 * rows.Length, (stage, control) => stage < rows.Length
            ? effort.Estimate(rows[stage].Model, context.Seed, stage, control)
            : Calibrate(rows[stage - rows.Length], context, stage, control));
        var found = rows.Select((row, i) => (Row: row, Power: (PowerEstimate)results[i]!, Calibration: (CalibrationResult?)results[rows.Length + i])).ToArray();
        var table = new Table(
            [
                "forest", "strength", "published_diversity", "published_m", "published_power", "published_low", "published_high", "power", "low", "high", "censuses",
                "richness", "richness_se", "shannon", "shannon_se", "diversity", "diversity_low", "diversity_high", "m", "m_low", "m_high",
            ],
            found.Select(one => Cells(one.Row, one.Power, Nearest(one.Row, one.Calibration))));
        return new([new Exhibit(name, table)], [.. found.SelectMany(one => Checks(one.Row, one.Power, one.Calibration))])
        {
            Scale = effort.Words,
            Cut = effort.Cut("; calibration only for Barro Colorado where m > 0.1, with 100 runs, down to m = 0.1"),
        };
    }

    private static CalibrationResult? Calibrate(PublishedRow row, PartContext context, int stage, RunControl control)
    {
        var options = new CalibrationOptions { Pool = row.Pool, Seed = Xoshiro256.DeriveSeed(context.Seed, stage) };
        return context.IsPaperScale ? Calibration.Solve(row.Model, row.Forest.Figures, options with { Runs = 1000, Precision = 0.003 }, control)
            : row.Forest == PublishedRows.BarroColorado && row.Model.M > 0.1
                ? Calibration.Solve(row.Model, row.Forest.Figures, options with { Runs = 100, LeastM = 0.1 }, control)
            : null;
    }

    private static CalibrationSolution? Nearest(PublishedRow row, CalibrationResult? calibration) =>
        calibration?.Solutions.MinBy(found => Math.Abs(Math.Log(found.M / row.Model.M)));

    private static object?[] Cells(PublishedRow row, PowerEstimate power, CalibrationSolution? found) =>
    [
        row.Forest.Name, row.Model.Strength.Value, row.Diversity, row.Model.M, row.Power, row.Low, row.High, power.Power, power.Interval.Lower,
        power.Interval.Upper, power.Runs,
        power.Richness.Mean, power.Richness.StandardError, power.Shannon.Mean, power.Shannon.StandardError,
        found?.Diversity, found?.DiversityInterval.Lower, found?.DiversityInterval.Upper, found?.M, found?.MInterval.Lower, found?.MInterval.Upper,
    ];

    private static IEnumerable<Check> Checks(PublishedRow row, PowerEstimate power, CalibrationResult? calibration)
    {
        string label = Invariant($"{row.Forest.Name}, {row.Model.Strength.Name} = {row.Model.Strength.Value}, m = {row.Model.M}");
        yield return Figure($"{label}: richness", row.Forest.Figures.Richness, power.Richness, rounding: 1.5) with { Disagreement = row.Misprint };
        yield return Figure($"{label}: Shannon index", row.Forest.Figures.Shannon, power.Shannon, rounding: 0.005);
        yield return new(
            $"{label}: power",
            Invariant($"{row.Power} ({row.Low} to {row.High})"),
            Invariant($"{power.Power:0.###} ({Intervals.Words(power.Interval, 2)})"),
            FisherTail(power.Rejections, power.Runs, (int)Math.Round(row.Power * TheirRuns)) > 0.001)
        {
            Note = "Fisher's exact test at 0.001 a side, for there are 27 rows; the published intervals are those of about 100 censuses",
        };
        if (calibration is not null)
        {
            yield return Parameters(label, row, calibration);
        }
    }

    private static double FisherTail(int ours, int runs, int theirs)
    {
        var shares = new Hypergeometric(runs + TheirRuns, ours + theirs, runs);
        return Math.Min(shares.CumulativeDistribution(ours), 1 - shares.CumulativeDistribution(ours - 1));
    }

    private static Check Figure(string name, double published, Estimate ours, double rounding) =>
        Check.Near(name, published, ours.Mean, rounding + (3.5 * ours.StandardDeviation * Math.Sqrt((1.0 / ours.Count) + (1.0 / TheirRuns))), ours.StandardError);

    private static Check Parameters(string label, PublishedRow row, CalibrationResult calibration)
    {
        string name = $"{label}: calibrated ({CalibrationReport.DiversityName(row.Pool)}, m)";
        string published = $"({Readable.Number(row.Diversity)}, {Readable.Number(row.Model.M)})";
        if (Nearest(row, calibration) is not { } found)
        {
            return new(name, published, "no solution", Passed: false);
        }

        // The reciprocal keeps an infinite pool in range, and a pool of twenty times the richness is as good as infinite.
        bool passed = Within(row.Model.M, found.M, found.MInterval.Lower, found.MInterval.Upper, 0.05 * found.M)
            && Within(1 / row.Diversity, 1 / found.Diversity, 1 / found.DiversityInterval.Upper, 1 / found.DiversityInterval.Lower,
                double.IsInfinity(row.Diversity) ? 0.05 / row.Forest.Figures.Richness : 0.02 / found.Diversity);
        string ours = $"({Readable.Number(found.Diversity, 4)}, {Readable.Number(found.M, 3)}); "
            + $"intervals {Intervals.Words(found.DiversityInterval)} and {Intervals.Words(found.MInterval, 3)}; solutions: {calibration.Solutions.Count}";
        return new(name, published, ours, passed) { Note = "within the width of our interval, plus 2% of the diversity and 5% of m for the paper's own noise" };

        static bool Within(double theirs, double ours, double lower, double upper, double allowance) => Math.Abs(theirs - ours) <= upper - lower + allowance;
    }
}
