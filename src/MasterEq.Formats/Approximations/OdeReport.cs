using MasterEq.Formats.Results;
using MasterEq.MeanField;

namespace MasterEq.Formats.Approximations;

internal static class OdeReport
{
    public static Report Of(OdeSolution result, bool mayStop)
    {
        var fields = new Fields { { "times", result.Times }, { "value", Fields.ByName(result.Names, i => result.Values[i]) } };
        if (mayStop)
        {
            fields.Add("stop_time", result.StopTime);
            fields.Add("stop_state", result.StopTime is null ? null : Fields.ByName([.. result.Names.Take(result.StopState.Count)], i => result.StopState[i]));
        }

        if (result.Firings.Count > 0)
        {
            fields.Add("triggers", result.Firings.Select(firing => new Fields { { "name", firing.Trigger }, { "time", firing.Time } }));
        }

        fields.Add("steps", result.Steps);
        fields.Add("stiff_steps", result.StiffSteps);
        return new()
        {
            Fields = fields,
            Summary = () => Readable.Paragraphs(
                result.Times.Count == 0 ? null : Readable.Table(Table.FromColumns([("time", result.Times), .. result.Names.Zip(result.Values)])),
                Readable.Lines(
                    ("stopped", !mayStop ? null : result.StopTime is double time ? $"at t = {Readable.Number(time, 10)}" : "no: the condition was not met"),
                    ("triggers fired", result.Firings.Count == 0 ? null
                        : Invariant($"{result.Firings.Count}, first at t = {Readable.Number(result.Firings[0].Time)}")),
                    ("steps", Invariant($"{result.Steps - result.StiffSteps} explicit, {result.StiffSteps} stiff")))),
            Table = () => new(
                ["time", "species", "value"],
                result.Times.SelectMany((time, k) => result.Names.Select((name, i) => new object?[] { time, name, result.Values[i][k] }))),
            Headlines = Headlines(result, mayStop),
            Warnings = result.Warnings,
        };
    }

    /// <summary>The time of the stop where one was sought; otherwise the values at the last time.</summary>
    private static IEnumerable<Headline> Headlines(OdeSolution result, bool mayStop)
    {
        if (mayStop)
        {
            yield return new("stop_time", result.StopTime ?? double.NaN);
            yield break;
        }

        for (int i = 0; i < result.Names.Count; i++)
        {
            yield return new("value." + result.Names[i], result.Values[i][^1]);
        }
    }
}
