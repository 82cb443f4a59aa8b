using MasterEq.Ecology.Local;
using MasterEq.Ecology.Neutrality;
using MasterEq.Formats.Communities;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Neutrality;

/// <summary>A power study of a model whose run length is settled.</summary>
internal static class PowerReport
{
    public static Report Of(LocalModel model, NeutralityOptions test, PowerEstimate estimate)
    {
        var censuses = new CommunityReport(model);
        censuses.Add("richness", estimate.Richness);
        censuses.Add("shannon", estimate.Shannon);
        return new()
        {
            Fields = new()
            {
                { "power", estimate.Power },
                { "interval", Intervals.Ends(estimate.Interval) },
                { "runs", estimate.Runs },
                { "rejections", estimate.Rejections },
                { "bootstrap", test.Samples },
                { "level", test.Level },
                { "samples_drawn", estimate.SamplesDrawn },
                { "equilibrium_step", model.EquilibriumStep },
                censuses.Fields,
            },
            Headlines = [Intervals.Headline("power", estimate.Power, estimate.Interval), new("richness.mean", estimate.Richness.Mean),
                new("shannon.mean", estimate.Shannon.Mean)],
            Warnings = [.. test.Warnings],
            Summary = () => Readable.Paragraphs(model.Describe(), Readable.Lines(
                ("power", $"{Readable.Number(estimate.Power, 3)} (95% Jeffreys interval {Intervals.Words(estimate.Interval, 3)})"),
                ("rejected", Invariant($"{estimate.Rejections} of {estimate.Runs} censuses at the level {test.Level}")),
                ("bootstrap", Invariant($"up to {test.Samples} samples; verdicts were settled after {(double)estimate.SamplesDrawn / estimate.Runs:0} on average")),
                ("equilibrium", model.EquilibriumStep is int step ? Invariant($"reached by step {step}") : null),
                ("mean richness", Readable.Number(estimate.Richness.Mean, 4)),
                ("mean Shannon index", Readable.Number(estimate.Shannon.Mean, 4)))),
        };
    }
}
