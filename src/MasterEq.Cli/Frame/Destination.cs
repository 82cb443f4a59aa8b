using MasterEq.Formats.Files;
using MasterEq.Formats.Results;
using MasterEq.Plotting;

namespace MasterEq.Cli.Frame;

/// <summary>Where a result goes: standard output, --out and --plot. Making one checks the paths, before any long work.</summary>
internal sealed class Destination
{
    // Endings that promise a format which --out does not write.
    private static readonly string[] OtherFormats = [".tsv", ".xls", ".xlsx", ".gz", ".html", ".toml", ".xml"];

    private readonly bool json;
    private readonly string? output, plot;
    private readonly IReadOnlyList<string> others;

    public Destination(bool json, string? output, string? plot, IReadOnlyList<string> others)
    {
        (this.json, this.output, this.plot, this.others) = (json, output, plot, others);
        if (output is not null && OtherFormats.Concat(Figure.Extensions).Contains(Extension(output)))
        {
            throw new InputException($"--out '{output}': it writes CSV, or JSON if the name ends in .json. Figures are drawn by --plot.");
        }

        if (plot is not null && !Figure.Extensions.Contains(Extension(plot)))
        {
            throw new InputException($"--plot '{plot}': the name must end in .svg, .png or .pdf.");
        }

        HashSet<string> seen = [];
        foreach (string path in Paths)
        {
            AtomicFile.CheckWritable(path);
            if (!seen.Add(Path.GetFullPath(path)))
            {
                throw new InputException($"Two outputs would both be written to '{path}'.");
            }
        }
    }

    public IEnumerable<string> Paths => new[] { output, plot }.OfType<string>().Concat(others);

    /// <summary>Whether anything will read the tables of a sweep's points.</summary>
    public bool NeedsTables => !json || Paths.Any();

    /// <summary>A folder, made if need be, in which the report's table is checks.csv.</summary>
    public static Destination Folder(bool json, string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot make the folder '{folder}': {fault.Message}", fault);
        }

        return new(json, Path.Join(folder, "checks.csv"), null, []);
    }

    public Destination WithoutFiles() => new(json, null, null, []);

    /// <summary>Refuses to write over a file that the command has read.</summary>
    public void Spare(IEnumerable<string> inputs)
    {
        static string Resolve(string path) => (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);

        if (Paths.FirstOrDefault(path => inputs.Any(input => Resolve(input) == Resolve(path))) is { } both)
        {
            throw new InputException($"'{both}' is an input of this command, so it cannot be an output too.");
        }
    }

    /// <summary>Writes every output and returns the exit status. Standard output comes first, so that a failed file loses no result.</summary>
    public int Deliver(Outcome outcome, Terminal terminal)
    {
        Report report = outcome.Report;
        foreach (string warning in report.Warnings)
        {
            terminal.Warn(warning);
        }

        if (json)
        {
            terminal.PrintJson(report.Fields);
        }
        else
        {
            terminal.Print(report.Summary());
        }

        if (output is not null)
        {
            bool asJson = Extension(output) == ".json";
            AtomicFile.Write(output, asJson ? stream => JsonOutput.Write(stream, report.Fields) : stream => CsvOutput.Write(stream, report.ToTable()));
        }

        outcome.WriteFiles?.Invoke();
        if (plot is not null)
        {
            (outcome.Figure ?? throw new InputException($"This result has no figure, so '{plot}' was not drawn."))().Save(plot);
        }

        if (report.Shortfall is not null)
        {
            terminal.Tell($"mastereq: {report.Shortfall}");
        }

        return report.Shortfall is null ? ExitStatus.Done : report.IsPastLimit ? ExitStatus.BadInput : ExitStatus.FellShort;
    }

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
