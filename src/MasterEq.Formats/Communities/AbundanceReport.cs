using MasterEq.Ecology.Abundances;
using MasterEq.Ecology.Communities;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Communities;

/// <summary>The report of an expected abundance distribution.</summary>
internal static class AbundanceReport
{
    public static Report Of(ExpectedAbundances result) => new()
    {
        Fields = new()
        {
            { "richness", result.Richness },
            { "individuals", result.Individuals },
            { "expected", result.Expected },
            { "preston", result.Preston },
            { "cumulative", new Fields { { "abundance", result.CumulativeAbundances.AsDoubles() }, { "mean", result.Cumulative } } },
        },
        Summary = () => Readable.Paragraphs(
            Readable.Lines(("expected richness", result.Richness), ("expected singletons", result.Expected[1])),
            CommunityReport.PrestonTable(["species"], [result.Preston])),
        Table = () => new(["abundance", "expected"], result.Expected.Select((species, n) => new object?[] { n, species }).Skip(1)),
        Headlines = [new("richness", result.Richness), new("singletons", result.Expected[1])],
    };
}
