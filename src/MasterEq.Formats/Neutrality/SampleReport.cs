using MasterEq.Ecology;
using MasterEq.Ecology.Communities;
using MasterEq.Formats.Censuses;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Neutrality;

/// <summary>Censuses drawn from the neutral model. Their table is a census file.</summary>
internal static class SampleReport
{
    public static Report Of(IReadOnlyList<Census> samples, CommunityEnsemble ensemble) => new()
    {
        Fields = new()
        {
            Of(samples[0]),
            { "richness", new Fields { { "mean", ensemble.Richness.Mean }, { "se", ensemble.Richness.StandardError } } },
            { "samples", samples.Select(Of) },
        },
        Table = () => samples.Count == 1
            ? new(["species", "count"], samples[0].Abundances.Select((count, i) => new object?[] { Invariant($"s{i + 1}"), count }))
            : new(["run", "species", "count"], samples.SelectMany((sample, run) =>
                sample.Abundances.Select((count, i) => new object?[] { run + 1, Invariant($"r{run + 1}s{i + 1}"), count }))),
        Headlines = [new("richness.mean", ensemble.Richness.Mean), new("shannon.mean", ensemble.Shannon.Mean)],
        Summary = () => samples.Count == 1
            ? $"{CensusReport.Summary(samples[0])}\n{string.Join(' ', samples[0].Abundances)}"
            : Readable.Paragraphs(
                Readable.Table(new(["run", "species", "shannon", "commonest"],
                    samples.Select((sample, run) => new object?[] { run + 1, sample.Richness, sample.Shannon, sample.Abundances[0] }))),
                $"mean richness {Readable.Number(ensemble.Richness.Mean, 5)} ± {Readable.Number(ensemble.Richness.StandardError, 2)}"),
    };

    private static Fields Of(Census sample) => new() { CensusReport.Figures(sample), { "abundances", sample.Abundances } };
}
