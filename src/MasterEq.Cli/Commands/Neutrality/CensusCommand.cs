using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Formats.Censuses;

namespace MasterEq.Cli.Commands.Neutrality;

/// <summary>An analysis of a census file, with the options that settle how the file is read.</summary>
internal abstract class CensusCommand : AnalysisCommand
{
    private readonly Argument<string> file;
    private Func<Call, CensusFileOptions>? options;

    protected CensusCommand(string name, string description, Shared shared, bool fileIsOptional = false)
        : base(name, description, shared | Shared.Files | Shared.Plot) =>
        file = AddArgument("FILE", "A census as CSV, TSV or xlsx: species and counts, a list of counts, a row per individual, or a table of sites", fileIsOptional);

    /// <summary>Declares the file's options. Called after the command's own, so that --help lists them last.</summary>
    protected void AddFileOptions()
    {
        Option<string?> site = AddText("--site", "NAME", "Read this site alone [default: pool all]");
        Option<string?> sheet = AddText("--sheet", "NAME", "The workbook's sheet, by name or number");
        Option<string?> layout = AddChoice("--layout", CensusReport.LayoutNames, "How the file is laid out [default: recognised]");
        Option<string?> species = AddText("--species-column", "COLUMN", "The column of species, by name or number");
        Option<string?> counts = AddText("--count-column", "COLUMN", "The column of counts");
        Option<string?> sites = AddText("--site-column", "COLUMN", "The column of sites");
        Option<string[]> ignored = AddRepeatable("--ignore-column", "COLUMN", "Leave this column out; repeatable");
        Option<int?> header = AddCount("--header-line", "The line of the header, or 0 for none [default: recognised]", least: 0);
        Option<char?> delimiter = AddOption("--delimiter", "CHAR", "One character, or tab, space or none [default: recognised]", ParseDelimiter);
        Option<string?> mark = AddChoice("--decimal", ["point", "comma"], "The decimal mark, which settles 1,234 and 1.234");
        Option<string?> totals = AddChoice("--totals", ["drop", "keep"], "What to do with rows and columns that look like totals");
        Option<bool> skipMissing = AddFlag("--skip-missing", "Leave out missing counts (NA) and rows with no name");
        Option<bool> caseSensitive = AddFlag("--case-sensitive", "Keep apart names that differ only in letter case");
        Option<double?> scale = AddNumber("--scale", "Turn cover or biomass into counts, with this many individuals per unit");
        Option<int?> most = AddCount("--max-individuals", "The most individuals in a census [default: 5e7]");
        options = call => new CensusFileOptions
        {
            Site = call.Get(site),
            Sheet = call.Get(sheet),
            Layout = call.Get(layout) is { } name ? (CensusLayout)Array.IndexOf(CensusReport.LayoutNames, name) : null,
            SpeciesColumn = call.Get(species),
            CountColumn = call.Get(counts),
            SiteColumn = call.Get(sites),
            IgnoredColumns = call.Get(ignored) ?? [],
            HeaderLine = call.Get(header),
            Delimiter = call.Get(delimiter),
            DecimalComma = call.Get(mark) is { } chosen ? chosen == "comma" : null,
            DropTotals = call.Get(totals) is { } fate ? fate == "drop" : null,
            SkipMissing = call.Get(skipMissing),
            CaseSensitive = call.Get(caseSensitive),
            Scale = call.Get(scale),
            MaxFileBytes = call.MaxFileBytes,
            MaxIndividuals = call.Get(most) ?? CensusFileOptions.DefaultMaxIndividuals,
        };
    }

    protected bool HasFile(Call call) => call.Get(file) is not null;

    protected CensusReading ReadCensus(Call call) => CensusFile.Read(call.Get(file)!, options!(call));

    private static char? ParseDelimiter(string text) => text switch
    {
        "tab" or "\\t" => '\t',
        "space" => ' ',
        "none" => '\n',
        [not '"' and var only] => only,
        _ => throw new InputException($"--delimiter: {Spelling.Quote(text)} is not one character, tab, space or none."),
    };
}
