using MasterEq.Ecology.Coexistence;

namespace MasterEq.Formats.Results;

internal static class NicheReport
{
    public static Report Of(NicheDifferences result, IReadOnlyList<string> species)
    {
        Table table = new(["species", "sensitivity"], species.Select((name, i) => (object?[])[name, result.Sensitivities[i]]));
        return new()
        {
            Fields = new()
            {
                { "niche_difference", result.NicheDifference },
                { "fitness_difference", result.FitnessDifference },
                { "sensitivity", Fields.ByName(species, i => result.Sensitivities[i]) },
                { "undefined", result.WhyUndefined },
            },
            Summary = () => Readable.Paragraphs(
                Readable.Lines(
                    ("niche difference (ND)", (object?)result.NicheDifference ?? "undefined"),
                    ("relative fitness difference (RFD)", (object?)result.FitnessDifference ?? "undefined")),
                Readable.Table(table),
                "A species can invade the others when its sensitivity is below 1."),
            Table = () => table,
            Headlines = [new("niche_difference", result.NicheDifference ?? double.NaN), new("fitness_difference", result.FitnessDifference ?? double.NaN)],
            Warnings = result.WhyUndefined is { } why ? [$"A difference is undefined: {why}."] : [],
        };
    }
}
