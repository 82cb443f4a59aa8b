using MasterEq.Formats.Results;
using MasterEq.Wkb;

namespace MasterEq.Formats.Approximations;

internal static class WkbReport
{
    public static Report Of(WkbEstimate result)
    {
        (IReadOnlyList<string> species, OptimalPath path) = (result.Species, result.Paths[0]);
        var fields = new Fields
        {
            { "action", result.Action },
            { "mean_time", result.MeanTime },
            { "prefactor", result.HasPrefactor },
            { "error", result.Error },
            { "ways", result.Paths.Select(way => new Fields { { "from", State(way.States[0]) }, { "to", State(way.States[^1]) }, { "action", way.Action } }) },
            { "path", new Fields { { "state", Columns(path.States) }, { "momentum", Columns(path.Momenta) }, { "action", path.Actions } } },
        };
        if (result.Shape.Count > 0)
        {
            WideDouble[] probabilities = [.. result.Shape.Select(at => at.Probability)];
            fields.Add("shape", new Fields { { "state", Columns([.. result.Shape.Select(at => at.State)]) }, { "probability", probabilities } });
        }

        return new()
        {
            Fields = fields,
            Summary = () => Readable.Paragraphs(
                Readable.Lines(
                    ("action", Readable.Number(result.Action, Digits(result.Error))),
                    ("mean time", result.HasPrefactor ? Readable.Number(result.MeanTime, Math.Min(6, Digits(result.Error * result.Action)))
                        : $"of the order of {Readable.Number(result.MeanTime, 1)} (with no prefactor)")),
                Readable.Table(new(["from", "to", "action"],
                    result.Paths.Select(way => new object?[] { Words(species, way.States[0]), Words(species, way.States[^1]), way.Action })))),
            Table = () => new(
                [.. species.Select(name => "state." + name), .. species.Select(name => "momentum." + name), "action"],
                path.States.Select((state, k) => (object?[])[.. state, .. path.Momenta[k], path.Actions[k]])),
            Headlines = [new("action", result.Action), new("mean_time", result.MeanTime)],
            Warnings = result.Warnings,
        };

        NamedValues State(IReadOnlyList<double> state) => Fields.ByName(species, i => state[i]);

        NamedValues Columns(IReadOnlyList<IReadOnlyList<double>> rows) => Fields.ByName(species, i => rows.Select(row => row[i]).ToArray());
    }

    public static Report Of(EstablishmentChance result)
    {
        var fields = new Fields { { "invader", result.Invader }, { "wkb", result.Wkb }, { "residents", Fields.ByName(result.Species, i => result.Residents[i]) } };
        List<Headline> headlines = [new("chance.wkb", result.Wkb)];
        if (result.Exact is { } exact)
        {
            fields.Add("threshold", result.Threshold);
            fields.Add("exact", exact);
            headlines.Add(new("chance.exact", exact));
        }

        return new()
        {
            Fields = fields,
            Summary = () => Readable.Lines(
                ("residents", Words(result.Species, result.Residents)),
                ($"chance that one {result.Invader} establishes (WKB)", result.Wkb),
                (Invariant($"chance of reaching {result.Threshold} before 0 (exact)"), result.Exact)),
            Table = () => new([.. headlines.Select(headline => headline.Name.Split('.')[1])], [[.. headlines.Select(headline => (object?)headline.Value)]]),
            Headlines = headlines,
            Warnings = result.Warnings,
        };
    }

    /// <summary>A state for a person, cut short if there are many species.</summary>
    public static string Words(IReadOnlyList<string> species, IReadOnlyList<double> state) =>
        string.Join(", ", species.Take(6).Select((name, i) => $"{name} = {Readable.Number(state[i], 5)}")) + (species.Count > 6 ? ", …" : "");

    private static int Digits(double relativeError) => Math.Clamp(1 - (int)Math.Log10(relativeError + 1e-10), 1, 9);
}
