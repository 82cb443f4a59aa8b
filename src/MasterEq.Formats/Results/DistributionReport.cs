using MasterEq.MasterEquation;

namespace MasterEq.Formats.Results;

internal static class DistributionReport
{
    public static Report Of(Distribution distribution, bool decays)
    {
        IReadOnlyList<string> names = distribution.Names, species = distribution.Model.Species;
        Fields fields = decays ? new() { { "decay_rate", distribution.DecayRate } } : [];
        fields.Add("mean", Fields.ByName(names, i => distribution.Mean[i]));
        fields.Add("variance", Fields.ByName(names, i => distribution.Variance[i]));
        fields.Add("covariance", distribution.Covariance);
        fields.Add("marginal", Fields.ByName(species, i => distribution.Marginal[i]));
        IEnumerable<Headline> decay = decays ? [new("decay_rate", distribution.DecayRate)] : [];
        return new Report
        {
            Fields = fields,
            Summary = () => Readable.Paragraphs(
                decays ? Readable.Lines(("decay rate", Readable.Number(distribution.DecayRate, 10))) : null,
                Readable.Table(new(["species", "mean", "variance"], names.Select((name, i) =>
                    new object?[] { name, Readable.Number(distribution.Mean[i], 10), Readable.Number(distribution.Variance[i], 10) })))),
            Table = () => new(
                ["species", "count", "probability"],
                species.SelectMany((name, i) => distribution.Marginal[i].Select((probability, count) => new object?[] { name, count, probability }))),
            Headlines = decay.Concat(names.Select((name, i) => new Headline($"mean.{name}", distribution.Mean[i])))
                .Concat(names.Select((name, i) => new Headline($"variance.{name}", distribution.Variance[i]))),
        }.With(distribution.Accuracy);
    }
}
