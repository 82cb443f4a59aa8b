using MasterEq.MasterEquation;
using MasterEq.Models;

namespace MasterEq.Formats.Results;

internal static class ExtinctionReport
{
    public static Report Of(ExtinctionTime exact, ExtinctionCurve? curve, ExtinctionByStart? byStart)
    {
        IReadOnlyList<string> species = exact.Model.Species;
        Fields fields = Figures(species, exact.Probability, exact.Mean, exact.StandardDeviation, i => exact.First[i]);
        List<Accuracy> parts = [exact.Accuracy];
        if (curve is not null)
        {
            fields.Add(CurveFields(curve));
            parts.Add(curve.Accuracy);
        }

        if (byStart is not null)
        {
            fields.Add("by_start", new Fields { { "species", byStart.Species }, { "probability", byStart.Probability }, { "mean_time", byStart.Mean } });
            parts.Add(byStart.Accuracy);
        }

        return new Report
        {
            Fields = fields,
            Summary = () => Readable.Paragraphs(Lines(exact), curve is null ? null : Readable.Table(TableOf(curve)), byStart is null ? null : Readable.Table(TableOf(byStart))),
            Table = curve is not null ? () => TableOf(curve) : byStart is not null ? () => TableOf(byStart) : null,
            Headlines = Headlines(exact),
        }.With([.. parts]);
    }

    /// <summary>A curve whose probability and mean time were out of reach, for the reason given.</summary>
    public static Report CurveAlone(Model model, ExtinctionCurve curve, string reason) => new Report
    {
        Fields = new() { Figures(model.Species, double.NaN, double.NaN, double.NaN, _ => double.NaN), CurveFields(curve) },
        Summary = () => Readable.Table(TableOf(curve)),
        Table = () => TableOf(curve),
        Headlines = [new("mean_time", double.NaN), new("probability", double.NaN), new("sd_time", double.NaN), .. FirstHeadlines(model, _ => double.NaN)],
        Warnings = [$"Only the curve is given. {reason}"],
    }.With(curve.Accuracy);

    private static Fields Figures(IReadOnlyList<string> species, WideDouble probability, WideDouble mean, WideDouble deviation, Func<int, WideDouble> first) =>
        new() { { "probability", probability }, { "mean_time", mean }, { "sd_time", deviation }, { "first", Fields.ByName(species, i => first(i)) } };

    private static Fields CurveFields(ExtinctionCurve curve) =>
        new() { { "times", curve.Times }, { "extinct", curve.Extinct }, { "survival", curve.Survival }, { "density", curve.Density } };

    private static Headline[] Headlines(ExtinctionTime exact) =>
        [new("mean_time", exact.Mean), new("probability", exact.Probability), new("sd_time", exact.StandardDeviation), .. FirstHeadlines(exact.Model, i => exact.First[i])];

    private static IEnumerable<Headline> FirstHeadlines(Model model, Func<int, WideDouble> first) =>
        model.Species.Count == 1 ? [] : model.Species.Select((name, i) => new Headline($"first.{name}", first(i)));

    private static string Lines(ExtinctionTime exact)
    {
        string unit = exact.Model.IsDiscreteTime ? " steps" : "", given = exact.Probability < 1 ? ", if it happens" : "";
        return Readable.Lines(
        [
            ("probability of extinction", Readable.Number(exact.Probability, 10)),
            ($"mean time to extinction{given}", Readable.Number(exact.Mean, 10) + unit),
            ("standard deviation", Readable.Number(exact.StandardDeviation, 10) + unit),
            .. exact.Model.Species.Select((name, i) => ($"with {name} at zero", exact.First.Count > 1 ? (object?)Readable.Number(exact.First[i], 10) : null)),
        ]);
    }

    private static Table TableOf(ExtinctionCurve curve) =>
        Table.FromColumns(("time", curve.Times), ("extinct", curve.Extinct), ("survival", curve.Survival), ("density", curve.Density));

    private static Table TableOf(ExtinctionByStart byStart) => new(
        [$"initial_{byStart.Species}", "probability", "mean_time"],
        byStart.Mean.Select((mean, count) => new object?[] { count, byStart.Probability[count], mean }));
}
