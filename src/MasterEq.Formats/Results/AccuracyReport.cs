using MasterEq.MasterEquation;

namespace MasterEq.Formats.Results;

/// <summary>What every master-equation report says of its own method and error.</summary>
internal static class AccuracyReport
{
    /// <summary>Adds the methods, the most states and the worst error of the computations behind a report.</summary>
    public static Report With(this Report report, params Accuracy[] parts)
    {
        List<string> methods = [], warnings = [.. report.Warnings];
        (int states, double error, string? shortfall) = (0, 0, null);
        foreach (Accuracy part in parts)
        {
            methods.AddRange(methods.Contains(part.Method) ? [] : [part.Method]);
            warnings.AddRange(part.Notes.Where(note => !warnings.Contains(note)).ToArray());
            (states, error, shortfall) = (Math.Max(states, part.States), Math.Max(error, part.Error), shortfall ?? part.Shortfall);
        }

        string method = string.Join("; ", methods);
        return report with
        {
            Fields = new() { report.Fields, { "method", method }, { "states", states }, { "error", error } },
            Summary = () => Readable.Paragraphs(report.Summary(), Invariant($"By {method}, on {states:N0} states; error about {Readable.Number(error, 1)}.")),
            Warnings = warnings,
            Shortfall = shortfall,
        };
    }
}
