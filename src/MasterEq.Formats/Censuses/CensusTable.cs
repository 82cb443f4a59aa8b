namespace MasterEq.Formats.Censuses;

/// <summary>A sheet with its header found: rows of data, and the columns that hold anything.</summary>
internal sealed class CensusTable
{
    private readonly List<CensusColumn> all = [];

    public CensusTable(Sheet sheet, CensusFileOptions options)
    {
        Sheet = sheet.Rows.Count > 0 ? sheet : throw sheet.Fault("it is empty; there is no census in it.");
        int first = HeaderFinder.FindData(sheet, options, out SheetRow? header);
        Rows = sheet.Rows[first..];
        bool isDistinctive = header is not null && (header.Filled > 1 || HeaderWords.Score(header) > 0);
        if (isDistinctive && Rows.RemoveAll(row => row.Cells.AsSpan().SequenceEqual(header!.Cells)) is > 0 and int repeats)
        {
            Notes.Add(Invariant($"{repeats} repeats of the header left out"));
        }

        int titles = first - (header is null ? 0 : 1);
        int width = Rows.Count > 0 ? Rows.Max(row => row.Cells.Length) : throw sheet.Fault("it has a header but no rows, so it is empty.");
        if (titles > 0)
        {
            Notes.Add(Invariant($"{titles} title {sheet.LineWord}{(titles > 1 ? "s" : "")} left out, from {Spelling.Quote(string.Join(", ", sheet.Rows[0].Cells))}"));
        }

        Header = header is null ? null : Align(header, width);
        if ((long)width * Rows.Count > 4 * options.MaxFileBytes)
        {
            throw new LimitException(
                Invariant($"{sheet.Name} spans {Rows.Count} rows by {width} columns. Delete its stray cells, or raise the limit with --max-file-size."));
        }

        for (int i = 0; i < Math.Max(width, Header?.Cells.Length ?? 0); i++)
        {
            bool filled = Rows.Exists(row => !CountText.IsMissing(row[i]));
            all.Add(new CensusColumn(i, Header?[i] ?? "", !filled || CensusColumn.IsMostlyNumbers(Rows, i)));
        }

        HashSet<CensusColumn?> ignored = [.. options.IgnoredColumns.Select(name => Named(name, "--ignore-column"))];
        Columns = all.FindAll(column => !ignored.Contains(column) && (column.Name != "" || Rows.Exists(row => row[column.Index] != "")));
        if (Columns.Count == 0)
        {
            throw sheet.Fault("--ignore-column leaves no column to read.");
        }
    }

    public Sheet Sheet { get; }

    public SheetRow? Header { get; }

    public List<SheetRow> Rows { get; }

    public List<CensusColumn> Columns { get; }

    public List<string> Notes { get; } = [];

    /// <summary>The column that an option names, or null if the option is not given.</summary>
    public CensusColumn? Named(string? wanted, string option)
    {
        List<string> names = all.ConvertAll(column => column.Name);
        return wanted is null ? null : all[HeaderWords.Find(wanted, names) ?? throw Sheet.Fault(
            $"{option}: there is no column {Spelling.Quote(wanted)}.{Spelling.DidYouMean(wanted, names)} The columns are {CensusColumn.Listed(all)}.")];
    }

    // R's write.table leaves the row names without a header cell.
    private SheetRow Align(SheetRow header, int width)
    {
        if (width == header.Cells.Length + 1 && Rows.TrueForAll(row => row.Cells.Length == width)
            && (header.Cells.Length == 1 || !CensusColumn.IsMostlyNumbers(Rows, 1)
                || (HeaderWords.Score(header) == 0 && CensusColumn.IsMostlyNumbers(Rows, width - 1))))
        {
            return header with { Cells = ["", .. header.Cells] };
        }

        // Cells past the header may be remarks, but a number there is a count that its own comma has split.
        SheetRow? split = Rows.Find(row => row.Cells.Length > header.Cells.Length && CountText.IsNumber(row[header.Cells.Length]));
        return split is null ? header : throw Sheet.Fault(split, Invariant(
            $"{Spelling.Quote(string.Join(",", split.Cells))} has {split.Cells.Length} cells, but the header has {header.Cells.Length}. ")
            + "If a number or a name holds the delimiter, as 1,234 does, put it in quotes or remove it; if the delimiter is another, give --delimiter.");
    }
}
