namespace MasterEq.Formats.Censuses;

/// <summary>Tells a sheet's titles, header and data apart.</summary>
internal static class HeaderFinder
{
    private const int MostTitles = 40, SampledRows = 200;

    /// <summary>The index of the first row of data, and the header above it, if there is one.</summary>
    public static int FindData(Sheet sheet, CensusFileOptions options, out SheetRow? header)
    {
        List<SheetRow> rows = sheet.Rows;
        if (options.HeaderLine is int line)
        {
            int given = rows.FindIndex(row => row.Line == line);
            header = line == 0 ? null : given >= 0 ? rows[given] : throw sheet.Fault(Invariant($"--header-line {line} is empty, or past the end."));
            return given + 1;
        }

        // The later half shows what a row of data is like.
        List<SheetRow> sample = rows.GetRange(rows.Count / 2, Math.Min(SampledRows, rows.Count - (rows.Count / 2)));
        int typical = sample.ConvertAll(row => row.Filled).Max(), found = ByWords(rows, sample, typical);
        if (found >= 0)
        {
            header = rows[found];
            return found + 1;
        }

        List<int> numeric = NumericColumns(sample);
        return numeric.Count > 0 ? ByShape(rows, numeric, typical, out header) : AmongNames(sheet, options, typical, out header);
    }

    // The row that names the most roles; of several, the fullest.
    private static int ByWords(List<SheetRow> rows, List<SheetRow> sample, int typical)
    {
        int best = -1, bestScore = 0;
        for (int i = 0; i < Math.Min(MostTitles, rows.Count); i++)
        {
            SheetRow row = rows[i];
            int score = row.Filled < Math.Min(2, typical) ? 0 : HeaderWords.Score(row);
            bool couldBeData = score == 1
                && (row.Filled <= typical / 2 || IsLikeData(row, sample) || (i > 1 && IsLikeData(rows[i - 1], sample) && IsLikeData(rows[i - 2], sample)));
            if (score > 0 && !couldBeData && (score > bestScore || (score == bestScore && row.Filled > rows[best].Filled)))
            {
                (best, bestScore) = (i, score);
            }
        }

        return best;
    }

    // A species may be called "sp" or "n", but none is called "species".
    private static bool IsLikeData(SheetRow row, List<SheetRow> sample) =>
        !Array.Exists(row.Cells, cell => cell.Length > 3 && HeaderWords.RoleOf(cell) is ColumnRole.Species or ColumnRole.Site)
        && NumericColumns(sample) is [_, ..] numeric
        && numeric.TrueForAll(column => CountText.IsNumber(row[column]));

    private static List<int> NumericColumns(List<SheetRow> sample)
    {
        List<int> numeric = [];
        for (int column = 0, width = sample.Max(row => row.Cells.Length); column < width; column++)
        {
            if (CensusColumn.IsMostlyNumbers(sample, column))
            {
                numeric.Add(column);
            }
        }

        return numeric;
    }

    // Data begin at the first row with a number where numbers belong. A full row just above is the header.
    private static int ByShape(List<SheetRow> rows, List<int> numeric, int typical, out SheetRow? header)
    {
        int first = Math.Max(0, rows.FindIndex(IsData));

        // R heads the row names with an empty cell, and the columns may then be numbered.
        bool corner = first == 0 && rows.Count > 1 && numeric[0] > 0 && rows[0].Cells.AsSpan(0, numeric[0]).IndexOfAnyExcept("") < 0 && numeric.Count > 1;
        first += corner ? 1 : 0;
        int needed = Math.Min(typical, numeric.Count) - (numeric[0] == 0 && numeric.Count > 1 && first > 0 && rows[first - 1].Cells.Length > 1 ? 1 : 0);
        header = first > 0 && rows[first - 1].Filled >= needed && numeric.Exists(column => rows[first - 1][column] != "") ? rows[first - 1] : null;

        // With no header, a name that lacks its count is data too, and not a title.
        return header is null && first > 0 && typical > 1 && !rows[first - 1][0].Contains(' ') ? first - 1 : first;

        bool IsData(SheetRow row) => numeric.Exists(column => CountText.LooksNumeric(row[column]) || (row[column] != "" && CountText.IsMissing(row[column])))
            && (row.Filled > 1 || typical == 1 || CountText.IsNumber(row[0]))
            && 2 * numeric.Count(column => row[column] != "" && !CountText.LooksNumeric(row[column]) && !CountText.IsMissing(row[column])) <= numeric.Count;
    }

    // Among names alone, a header can be told only by the column that the user names, or by never recurring.
    private static int AmongNames(Sheet sheet, CensusFileOptions options, int typical, out SheetRow? header)
    {
        int first = sheet.Rows.FindIndex(row => row.Filled >= Math.Min(2, typical));
        SheetRow top = sheet.Rows[first];
        header = Array.Exists(top.Cells, cell => cell.Equals(options.SpeciesColumn, StringComparison.OrdinalIgnoreCase)) ? top : null;
        return header is not null ? first + 1
            : sheet.Rows.Skip(first + 1).Any(row => top.Cells.Index().Any(cell => cell.Item != "" && cell.Item == row[cell.Index])) ? first
            : throw sheet.Fault(top, Invariant(
                $"{Spelling.Quote(string.Join(", ", top.Cells))} may be a header or an individual. Give --header-line {top.Line} if it is a header, or --header-line 0."));
    }
}
