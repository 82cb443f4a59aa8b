using System.Net;
using System.Text;
using MasterEq.Formats;
using MasterEq.Formats.Files;
using MasterEq.Formats.Results;
using MasterEq.Models;
using MasterEq.Validation;

namespace MasterEq.Plotting;

/// <summary>A validation as one HTML page that needs no other file, no script and no network.</summary>
public static class ValidationPage
{
    private const int LongestModel = 20_000, MostRows = 2000;

    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1b1b1b; background: #fff; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
        h2 { font-size: 1.15rem; margin: 2rem 0 .5rem }
        .verdict { padding: .7rem 1rem; border-left: .4rem solid #0072b2; background: #eaf4fa; font-weight: 600 }
        .verdict.failed { border-color: #d55e00; background: #fcefe6 }
        .scroll { overflow-x: auto }
        table { border-collapse: collapse; font-size: .92rem; font-variant-numeric: tabular-nums }
        th, td { padding: .25rem .7rem; border-bottom: 1px solid #ddd; text-align: left; white-space: nowrap }
        td.flag { background: #fcefe6; font-weight: 600 }
        img { max-width: 100% }
        pre { background: #f5f5f5; padding: 1rem; overflow-x: auto; font-size: .85rem }
        """;

    private const string Grading = "An error is relative to the exact answer, or else to the simulation. Within 2% is good and within 10% fair. "
        + "A poor approximation fails nothing: only exact and simulated must agree. ± and se are one standard error.";

    /// <summary>Writes the verdict, the figure, the tables, the notes and the model.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(ValidationReport report, string path)
    {
        IEnumerable<object?[]> facts = ValidationOutput.Facts(report).Skip(1).Where(fact => fact.Value is not null).Select(fact => new[] { fact.Label, fact.Value });
        Write(path, Title(report.Model), report.Verdict, report.Passed,
        [
            Html(new Table([], facts.Append(["seed", report.Seed]))),
            Html(ValidationFigures.Of(report)),
            report.Checks.Count == 0 ? "" : "<h2>Exact against simulated</h2>" + Html(ValidationOutput.Checks(report)),
            $"<h2>Side by side</h2><p>{Grading}</p>" + Html(ValidationOutput.SideBySide(report)),
            Notes(report.Notes),
            ModelText(report.Model),
        ]);
    }

    internal static void Save(Model model, Sweep sweep, long seed, string path)
    {
        Report whole = SweepReport.Of(sweep);
        Write(path, $"{Title(model)}, over {string.Join(" and ", sweep.Axes.Select(axis => axis.Name))}", ValidationOutput.Verdict(sweep), whole.Shortfall is null,
        [
            Invariant($"<p>Seed {seed}.</p>"),
            Html(ValidationFigures.Of(sweep)),
            $"<h2>Side by side</h2><p>{Grading}</p>" + Html(whole.ToTable()),
            Notes(whole.Shortfall?.Split('\n') ?? []),
            ModelText(model),
        ]);
    }

    private static void Write(string path, string title, string verdict, bool passed, string[] sections) => AtomicFile.WriteText(path, $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <title>{Text(title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <h1>{Text(title)}</h1>
        <p class="verdict{(passed ? "" : " failed")}">{Text(verdict)}</p>
        {string.Join('\n', sections)}
        </body>
        </html>

        """);

    private static string Title(Model model) => model.Name.Length > 0 ? model.Name : "Validation";

    private static string Text(string text) => WebUtility.HtmlEncode(Readable.Inert(text));

    private static string Notes(IReadOnlyList<string> notes) =>
        notes.Count == 0 ? "" : $"<h2>Notes</h2><ul>{string.Concat(notes.Select(note => $"<li>{Text(note)}</li>"))}</ul>";

    // A rate given as C# code has no text.
    private static string ModelText(Model model) =>
        !model.Structure.Rates.Instructions.Any(step => step.Leaf?.Function is not null) && ModelFile.ToToml(model) is { Length: <= LongestModel } text
            ? $"<h2>Model</h2><pre>{Text(text)}</pre>"
            : "";

    // As an image the figure scales with the page, and nothing in it can act on the page.
    private static string Html(Figure figure)
    {
        string image = Convert.ToBase64String(Encoding.UTF8.GetBytes(figure.ToSvg()));
        return $"<p><img alt=\"Exact, simulated and approximate results, as in the tables\" src=\"data:image/svg+xml;base64,{image}\"></p>";
    }

    private static string Html(Table table)
    {
        string head = table.Columns.Count == 0 ? "" : $"<tr>{string.Concat(table.Columns.Select(column => $"<th>{Text(column)}</th>"))}</tr>\n";
        string[] rows = [.. table.Rows.Take(MostRows + 1).Select(row => $"<tr>{string.Concat(row.Select(Cell))}</tr>\n")];
        string more = rows.Length > MostRows ? Invariant($"<p>The first {MostRows} rows; --out writes them all.</p>") : "";
        return $"<div class=\"scroll\"><table>\n{head}{string.Concat(rows.Take(MostRows))}</table></div>{more}";
    }

    private static string Cell(object? cell) => $"<td{(cell is "poor" or "FAILED" ? " class=\"flag\"" : "")}>{Text(Readable.Cell(cell))}</td>";
}
