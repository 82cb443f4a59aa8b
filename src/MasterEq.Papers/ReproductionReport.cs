using MasterEq.Formats.Results;

namespace MasterEq.Papers;

/// <summary>Each published number or claim beside ours.</summary>
internal static class ReproductionReport
{
    public static Report Of(Reproduction run)
    {
        var table = new Table(
            ["part", "name", "published", "ours", "uncertainty", "passed", "verdict", "scale", "note", "disagreement"],
            run.Parts.SelectMany(part => part.Result.Checks, (part, check) => new object?[]
            {
                part.Name, check.Name, check.Published, check.Ours, check.Uncertainty, check.Passed, check.Verdict, part.Result.Scale, check.Note, check.Disagreement,
            }));
        Check[] checks = [.. run.Parts.SelectMany(part => part.Result.Checks)], failed = [.. checks.Where(check => !check.Passed)];
        return new()
        {
            Fields = new()
            {
                { "paper", run.Paper.Name },
                { "scale", run.IsPaperScale ? "paper" : "quick" },
                { "passed", failed is [] },
                { "checks", table.Rows.Select(row => AsFields(table.Columns, row)) },
                { "parts", run.Parts.Select(part => AsFields(["name", "scale", "cut"], [part.Name, part.Result.Scale, part.Result.Cut])) },
            },
            Summary = () => Readable.Paragraphs(
                [run.Paper.Citation, .. run.Parts.Select(Describe), Invariant($"{checks.Length - failed.Length} of {checks.Length} checks passed.")]),
            Table = () => table,
            Shortfall = failed is [] ? null : $"These checks failed: {string.Join("; ", failed.Select(check => check.Name))}.",
        };
    }

    private static Fields AsFields(IReadOnlyList<string> keys, object?[] values)
    {
        Fields fields = [];
        foreach ((string key, object? value) in keys.Zip(values))
        {
            fields.Add(key, value);
        }

        return fields;
    }

    private static string Describe((string Name, PartResult Result) part) => string.Join('\n', part.Result.Checks
        .Select(check => $"  {check.Verdict,-8}{check.Name}: published {Readable.Cell(check.Published)}; ours {Readable.Cell(check.Ours)}"
            + (check.Uncertainty > 0 ? $" ± {Readable.Number(check.Uncertainty, 2)}" : "")
            + (check.Disagreement is null ? "" : $"\n          {check.Disagreement}"))
        .Prepend($"{part.Name}: {part.Result.Scale}{(part.Result.Cut is null ? "" : $" (reduced: {part.Result.Cut})")}"));
}
