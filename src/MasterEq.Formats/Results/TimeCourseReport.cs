using MasterEq.MasterEquation;

namespace MasterEq.Formats.Results;

internal static class TimeCourseReport
{
    // Distributions are listed from count 0, so large counts at many times would be mostly zeros.
    private const long MostMarginalEntries = 50_000_000;

    public static Report Of(TimeCourse course)
    {
        IReadOnlyList<string> names = course.Names;
        long entries = 0;
        foreach (IReadOnlyList<double> marginal in course.Marginal.SelectMany(species => species))
        {
            entries += marginal.Count;
        }

        var fields = new Fields { { "times", course.Times }, { "mean", Fields.ByName(names, i => course.Mean[i]) }, { "sd", Fields.ByName(names, i => course.StandardDeviation[i]) } };
        fields.Add("marginal", entries <= MostMarginalEntries ? Fields.ByName(course.Model.Species, i => course.Marginal[i]) : null);
        return new Report
        {
            Fields = fields,
            Summary = () => Readable.Table(TableOf(course)),
            Table = () => TableOf(course),
            Headlines = names.Select((name, i) => new Headline($"mean.{name}", course.Mean[i][^1]))
                .Concat(names.Select((name, i) => new Headline($"sd.{name}", course.StandardDeviation[i][^1]))),
            Warnings = entries <= MostMarginalEntries ? [] : [Invariant($"The marginal distributions have {entries:N0} entries, so the JSON leaves them out. Ask for fewer times.")],
        }.With(course.Accuracy);
    }

    private static Table TableOf(TimeCourse course) => new(
        ["time", "species", "mean", "sd"],
        course.Times.SelectMany((time, k) => course.Names.Select((name, i) => new object?[] { time, name, course.Mean[i][k], course.StandardDeviation[i][k] })));
}
