using MasterEq.Ecology.Calibrating;
using MasterEq.Ecology.Local;
using MasterEq.Formats.Censuses;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Neutrality;

/// <summary>The parameters at which a model matches a census.</summary>
internal static class CalibrationReport
{
    public static string DiversityName(PoolKind pool) => pool == PoolKind.Even ? "ST" : "theta";

    public static Report Of(CalibrationResult result, LocalModel model, CensusReading? reading)
    {
        (CalibrationTarget target, string name) = (result.Target, DiversityName(result.Pool));
        return new()
        {
            Fields = new()
            {
                { "solutions", result.Solutions.Select(solution => Of(solution, name)) },
                { "kind", model.Kind },
                { model.Strength.Name, model.Strength.Value },
                { "target", new Fields { { "individuals", target.Individuals }, { "species", target.Richness }, { "shannon", target.Shannon } } },
                { "curve", result.Curve.Select(point =>
                    new Fields { { "m", point.M }, { name, point.Diversity }, { "shannon", point.Shannon }, { "shannon_se", point.ShannonError } }) },
                { "input", reading is null ? null : CensusReport.Input(reading) },
            },
            Table = () => new(["m", "m_low", "m_high", name, name + "_low", name + "_high", "marginal"], result.Solutions.Select(found => new object?[]
            {
                found.M, found.MInterval.Lower, found.MInterval.Upper, found.Diversity, found.DiversityInterval.Lower, found.DiversityInterval.Upper, found.IsMarginal,
            })),
            Headlines = result.Solutions.SelectMany((found, i) => new[]
            {
                Intervals.Headline(Invariant($"m.{i + 1}"), found.M, found.MInterval),
                Intervals.Headline(Invariant($"{name}.{i + 1}"), found.Diversity, found.DiversityInterval),
            }).Append(new("solutions", result.Solutions.Count)),
            Summary = () => Readable.Paragraphs(
                reading is null ? Invariant($"Target: {target.Individuals} individuals, {target.Richness} species, Shannon index {target.Shannon}")
                    : CensusReport.Summary(reading),
                Invariant($"{model.Kind} with {model.Strength.Name} = {model.Strength.Value} and {(result.Pool == PoolKind.Even ? "an even" : "a log-series")} pool"),
                result.Solutions.Count == 0 ? NoSolution(result) : Solutions(result, name)),
            Warnings = reading?.Warnings ?? [],
            Shortfall = result.CutShort is null ? null
                : $"The search ended at m = {Readable.Number(result.Curve[^1].M, 3)}, and there may be solutions below it. {result.CutShort}",
        };
    }

    private static Fields Of(CalibrationSolution solution, string name) => new()
    {
        { "m", solution.M },
        { name, solution.Diversity },
        { "m_interval", Intervals.Ends(solution.MInterval) },
        { name + "_interval", Intervals.Ends(solution.DiversityInterval) },
        { "marginal", solution.IsMarginal },
    };

    private static string Solutions(CalibrationResult result, string name) => Readable.Paragraphs(
        Readable.Table(new([name, "95% interval", "m", "95% interval", ""], result.Solutions.Select(found => new object?[]
        {
            Readable.Number(found.Diversity, 4), Intervals.Words(found.DiversityInterval), Readable.Number(found.M, 4), Intervals.Words(found.MInterval, 3),
            found.IsMarginal ? "marginal" : "",
        }))),
        "The intervals hold the noise of simulation alone; a higher --runs and a lower --precision narrow them."
        + (result.Solutions.Any(found => found.IsMarginal)
            ? "\nAt a marginal solution the model comes within that noise of the target without clearly crossing it." : ""));

    private static string NoSolution(CalibrationResult result)
    {
        CalibrationPoint nearest = result.Curve.MinBy(point => Math.Abs(point.Shannon - result.Target.Shannon))!;
        return $"No parameters match: at the target's richness, the model's Shannon index is always too {(nearest.Shannon > result.Target.Shannon ? "high" : "low")}.\n"
            + Invariant($"It comes nearest, {nearest.Shannon:0.000} ± {nearest.ShannonError:0.000}, at m = {Readable.Number(nearest.M, 3)} ")
            + $"and {DiversityName(result.Pool)} = {Readable.Number(nearest.Diversity, 4)}.";
    }
}
