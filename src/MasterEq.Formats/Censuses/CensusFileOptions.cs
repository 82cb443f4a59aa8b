namespace MasterEq.Formats.Censuses;

/// <summary>Settles what a census file leaves ambiguous. A column is given by its name, in any letter case, or by its number from 1.</summary>
public sealed record CensusFileOptions
{
    /// <summary>The layout; by default it is recognised.</summary>
    public CensusLayout? Layout { get; init; }

    /// <summary>The column that names the species.</summary>
    public string? SpeciesColumn { get; init; }

    /// <summary>The column that holds the counts.</summary>
    public string? CountColumn { get; init; }

    /// <summary>The column that names the sites.</summary>
    public string? SiteColumn { get; init; }

    /// <summary>Columns to leave out.</summary>
    public IReadOnlyList<string> IgnoredColumns { get; init; } = [];

    /// <summary>The one site to read; by default, all are pooled.</summary>
    public string? Site { get; init; }

    /// <summary>The sheet of a workbook, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The line of the header, from 1, or 0 if there is none. Lines above it are left out.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>The character between cells. A space stands for any run of white space, and a line feed for one cell to a line.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether the decimal mark is a comma (true) or a point (false). The other of the two then groups thousands.</summary>
    public bool? DecimalComma { get; init; }

    /// <summary>Whether rows and columns that look like totals are left out (true) or are data (false).</summary>
    public bool? DropTotals { get; init; }

    /// <summary>Whether missing counts and missing names are left out, and not refused.</summary>
    public bool SkipMissing { get; init; }

    /// <summary>Whether names that differ only in letter case are different species.</summary>
    public bool CaseSensitive { get; init; }

    /// <summary>Individuals per unit, for cover or biomass: each species' total is multiplied by this and rounded.</summary>
    public double? Scale
    {
        get;
        init => field = value is null || (value > 0 && double.IsFinite(value.Value)) ? value
            : throw new InputException(Invariant($"scale must be above 0, not {value}."));
    }

    /// <summary>The largest file to read, in bytes.</summary>
    public long MaxFileBytes { get; init; } = TextFile.DefaultMaxBytes;

    /// <summary>The most individuals. A bootstrap takes up to eight bytes for each, on each thread.</summary>
    public int MaxIndividuals { get; init; } = DefaultMaxIndividuals;

    internal const int DefaultMaxIndividuals = 50_000_000;
}
