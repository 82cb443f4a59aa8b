using MasterEq.Formats.Results;

namespace MasterEq.Papers;

/// <summary>A published number or claim beside ours. Published and Ours are numbers, or a few words.</summary>
internal sealed record Check(string Name, object Published, object Ours, bool Passed)
{
    /// <summary>Our standard error, or the solver's error; NaN where there is none.</summary>
    public double Uncertainty { get; init; } = double.NaN;

    /// <summary>How the check is judged, if that needs saying.</summary>
    public string Note { get; init; } = "";

    /// <summary>Where the paper is in error or we disagree: why. Passed then says whether ours meets the corrected value.</summary>
    public string? Disagreement { get; init; }

    public string Verdict => !Passed ? "FAILED" : Disagreement is null ? "agrees" : "differs";

    /// <summary>A number that must lie within a distance of the published one.</summary>
    public static Check Near(string name, double published, double ours, double within, double uncertainty = double.NaN) =>
        new(name, published, ours, Math.Abs(ours - published) <= within) { Uncertainty = uncertainty, Note = $"within {Readable.Number(within, 2)}" };
}
