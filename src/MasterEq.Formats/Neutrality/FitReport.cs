using MasterEq.Ecology;
using MasterEq.Ecology.Neutrality;
using MasterEq.Formats.Censuses;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Neutrality;

/// <summary>A census's neutral likelihood, fit or test.</summary>
internal static class FitReport
{
    /// <summary>The likelihood at given parameters.</summary>
    public static Report Of(CensusReading reading, NeutralPoint point) => new()
    {
        Fields = new() { CensusReport.Figures(reading.Census), Of(point), { "input", CensusReport.Input(reading) } },
        Summary = () => Readable.Paragraphs(
            CensusReport.Summary(reading), Readable.Lines(("theta", point.Theta), ("m", point.M), ("log-likelihood", Readable.Number(point.LogLikelihood, 12)))),
        Headlines = Headlines(reading.Census, [new("theta", point.Theta), new("m", point.M), new("log_likelihood", point.LogLikelihood)]),
        Warnings = reading.Warnings,
    };

    public static Report Of(CensusReading reading, NeutralFit fit) => new()
    {
        Fields = new()
        {
            CensusReport.Figures(fit.Census),
            Of(fit.Best),
            { "theta_interval", Intervals.Ends(fit.ThetaInterval) },
            { "m_interval", Intervals.Ends(fit.MInterval) },
            { "intervals_span_gaps", fit.IntervalsSpanGaps },
            { "boundary", NameOf(fit.Boundary) },
            { "other_maxima", fit.OtherMaxima.Select(Of) },
            { "ewens", Of(fit.Ewens) },
            { "input", CensusReport.Input(reading) },
        },
        Summary = () => Readable.Paragraphs(CensusReport.Summary(reading), Estimates(fit), Maxima(fit), Remarks(fit)),
        Headlines = Headlines(fit),
        Warnings = reading.Warnings,
    };

    public static Report Of(CensusReading reading, NeutralityVerdict test)
    {
        Report fit = Of(reading, test.Fit);
        return fit with
        {
            Fields = new()
            {
                fit.Fields,
                { "p_value", test.PValue },
                { "p_interval", Intervals.Ends(test.PValueInterval) },
                { "runs", test.Options.Samples },
                { "lower", test.Lower },
                { "ties", test.Ties },
                { "level", test.Options.Level },
                { "rejected", test.Rejected },
            },
            Summary = () => Readable.Paragraphs(fit.Summary(), Verdict(test)),
            Headlines = fit.Headlines.Prepend(Intervals.Headline("p_value", test.PValue, test.PValueInterval)),
            Warnings = [.. fit.Warnings, .. test.Options.Warnings],
        };
    }

    private static Fields Of(NeutralPoint point) => new() { { "theta", point.Theta }, { "m", point.M }, { "log_likelihood", point.LogLikelihood } };

    private static IEnumerable<Headline> Headlines(Census census, Headline[] own) =>
        own.Concat([new("individuals", census.Individuals), new("species", census.Richness), new("shannon", census.Shannon)]);

    private static IEnumerable<Headline> Headlines(NeutralFit fit) => Headlines(fit.Census,
    [
        Intervals.Headline("theta", fit.Best.Theta, fit.ThetaInterval), Intervals.Headline("m", fit.Best.M, fit.MInterval),
        new("log_likelihood", fit.Best.LogLikelihood),
        new("ewens.theta", fit.Ewens.Theta), new("ewens.log_likelihood", fit.Ewens.LogLikelihood),
    ]);

    private static string? NameOf(NeutralBoundary boundary) => boundary switch
    {
        NeutralBoundary.NoDispersalLimit => "m = 1",
        NeutralBoundary.OneSpecies => "theta = 0",
        NeutralBoundary.AllSingletons => "theta = inf",
        _ => null,
    };

    private static string Estimates(NeutralFit fit) => Readable.Table(new(
        ["", "estimate", "95% profile interval"],
        [["theta", Readable.Number(fit.Best.Theta, 5), Intervals.Words(fit.ThetaInterval)], ["m", Readable.Number(fit.Best.M, 4), Intervals.Words(fit.MInterval)]]));

    private static string Maxima(NeutralFit fit)
    {
        return Readable.Table(new(
            ["", "theta", "m", "log-likelihood", "below the best"],
            [Row("best", fit.Best), .. fit.OtherMaxima.Select(point => Row("another maximum", point)), Row("Ewens (m = 1)", fit.Ewens)]));

        object?[] Row(string name, NeutralPoint point) =>
        [
            name, Readable.Number(point.Theta, 5), Readable.Number(point.M, 4), Invariant($"{point.LogLikelihood:0.0000}"),
            Invariant($"{fit.Best.LogLikelihood - point.LogLikelihood:0.00}"),
        ];
    }

    private static string Remarks(NeutralFit fit) => Readable.Paragraphs(
        fit.Boundary switch
        {
            NeutralBoundary.OneSpecies =>
                "The maximum is on the boundary: one species is certain as theta or m tends to 0, so the census says nothing more about either.",
            NeutralBoundary.AllSingletons => "The maximum is on the boundary: with only singletons, the likelihood rises to 1 as theta grows without bound at m = 1.",
            NeutralBoundary.NoDispersalLimit => "The maximum is on the boundary m = 1: the census shows no dispersal limitation.\nAn infinite theta with m = "
                + $"{Readable.Number(EtienneLikelihood.ImmigrantShare(fit.Best.Theta, fit.Census.Individuals), 4)} is exactly as likely.",
            _ => null,
        },
        fit.IntervalsSpanGaps ? "The likely parameters fall into separate regions, and the intervals span the gaps between them: --plot shows the surface." : null);

    private static string Verdict(NeutralityVerdict test)
    {
        (ConfidenceInterval interval, double level) = (test.PValueInterval, test.Options.Level);
        string ties = test.Ties > 0 ? Invariant($", and {test.Ties} as likely") : "";
        string verdict = NeutralModel.IsCertain(test.Fit.Census) ? "The fit gives this census with certainty, so no test can reject it."
            : Invariant($"Neutrality is {(test.Rejected ? "" : "not ")}rejected at the level {level}.")
                + (test.Rejected != test.PValue < level ? " Ties are no evidence against it."
                : interval.Lower < level && interval.Upper > level ? " The interval holds that level: raise --runs."
                : "");
        return Invariant($"p-value {Readable.Number(test.PValue, 4)} (95% interval {Intervals.Words(interval, 3)}): ")
            + Invariant($"of {test.Options.Samples} refitted neutral samples, {test.Lower} were less likely{ties}.\n{verdict}");
    }
}
