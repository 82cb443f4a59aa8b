using MasterEq.Formats.Results;
using MasterEq.MeanField;

namespace MasterEq.Formats.Approximations;

internal static class LinearNoiseReport
{
    public static Report Of(StationaryNoise result)
    {
        IReadOnlyList<string> species = result.Species;
        double[] sd = [.. species.Select((_, i) => Math.Sqrt(result.Covariance[i][i]))];
        return new()
        {
            Fields = new()
            {
                { "mean", Fields.ByName(species, i => result.Mean[i]) },
                { "variance", Fields.ByName(species, i => result.Covariance[i][i]) },
                { "covariance", result.Covariance },
                { "eigenvalues", EquilibriaReport.Pairs(result.Point.Eigenvalues) },
            },
            Summary = () => Readable.Paragraphs(
                Readable.Table(Moments("cov ")),
                Readable.Lines(("leading eigenvalue", EquilibriaReport.Leading(result.Point.Eigenvalues)))),
            Table = () => Moments("covariance."),
            Headlines = Headlines(species, i => result.Mean[i], i => sd[i]),
            Warnings = result.Warnings,
        };

        Table Moments(string prefix) => new(
            ["species", "mean", "sd", .. species.Select(name => prefix + name)],
            species.Select((name, i) => (object?[])[name, result.Mean[i], sd[i], .. result.Covariance[i]]));
    }

    public static Report Of(EvolvingNoise result)
    {
        IReadOnlyList<string> species = result.Species;
        IReadOnlyList<IReadOnlyList<double>> mean = result.Mean, sd = result.StandardDeviation;
        return new()
        {
            Fields = new()
            {
                { "times", result.Times },
                { "mean", Fields.ByName(species, i => mean[i]) },
                { "sd", Fields.ByName(species, i => sd[i]) },
                { "covariance", result.Covariance.Count > 0 ? result.Covariance : null },
            },
            Summary = () => Readable.Table(Table.FromColumns(
                [("time", result.Times), .. species.SelectMany((name, i) => new[] { ($"mean {name}", mean[i]), ($"sd {name}", sd[i]) })])),
            Table = () => new(
                ["time", "species", "mean", "sd"],
                result.Times.SelectMany((time, k) => species.Select((name, i) => new object?[] { time, name, mean[i][k], sd[i][k] }))),
            Headlines = Headlines(species, i => mean[i][^1], i => sd[i][^1]),
            Warnings = result.Warnings,
        };
    }

    private static IEnumerable<Headline> Headlines(IReadOnlyList<string> species, Func<int, double> mean, Func<int, double> sd) =>
        species.Select((name, i) => new Headline("mean." + name, mean(i))).Concat(species.Select((name, i) => new Headline("sd." + name, sd(i))));
}
