namespace MasterEq.Formats;

/// <summary>What a user has said about the edges of a matrix; null where the file must show it.</summary>
internal sealed record MatrixLayout
{
    public bool? HasHeader { get; init; }

    public bool? HasRowNames { get; init; }
}

/// <summary>A vector or matrix of numbers as R, pandas and spreadsheets save it: perhaps under a title, a header and row names.</summary>
internal static class MatrixFile
{
    public static double[,] Read(string path, MatrixLayout layout, long maxBytes) => Parse(TextFile.Read(path, maxBytes).Text, path, layout);

    public static double[,] Parse(string text, string file, MatrixLayout layout)
    {
        List<TextRow> rows = WithoutMargins(DelimitedText.Rows(text, file));
        int first = rows.FindIndex(row => Array.Exists(row.Cells, IsValue));
        if (first < 0)
        {
            throw new InputException($"{file} holds no numbers.");
        }

        // A header of numbers shows itself by its corner, which is empty, or a word above further numbers.
        string[] top = rows[first].Cells;
        bool hasCorner = !IsValue(top[0]) && first + 1 < rows.Count && (top[0].Length == 0 || IsValue(rows[first + 1].Cells[0])) && CountsUp(top[1..]);
        bool isUnderWords = first > 0 && CouldHead(rows[first - 1].Cells, top.Length);
        first += (layout.HasHeader is not false && hasCorner) || (layout.HasHeader is true && !isUnderWords) ? 1 : 0;
        List<TextRow> body = first < rows.Count ? rows[first..] : throw new InputException($"{file} holds no numbers below its header.");
        int width = body[0].Cells.Length;
        if (body.Find(row => row.Cells.Length != width) is { } uneven)
        {
            throw new InputException(Invariant($"{file}, line {uneven.Line}: it has {uneven.Cells.Length} cell(s), but line {body[0].Line} has {width}."));
        }

        string[] header = first > 0 && CouldHead(rows[first - 1].Cells, width) ? rows[first - 1].Cells : [];
        bool showsNames = !body.Exists(row => IsValue(row.Cells[0]))
            || (header is not [] && (hasCorner || header[0].Length == 0 || header.Length == width - 1));
        int skipped = width > 1 && (layout.HasRowNames ?? showsNames) ? 1 : 0;
        return Doubt(body, header, skipped, layout) is { } doubt ? throw new InputException($"{file}: {doubt}.") : Numbers(body, skipped, file);
    }

    // R leaves out the cell above the row names; a lone cell above a wider table is a title.
    private static bool CouldHead(string[] cells, int width) => cells.Length >= Math.Min(width, Math.Max(2, width - 1));

    private static string? Doubt(List<TextRow> body, string[] header, int skipped, MatrixLayout layout)
    {
        int columns = body[0].Cells.Length - skipped;
        string[] names = [.. body.Select(row => row.Cells[0])];
        if (((string[])[names[^1], header.LastOrDefault("")])
            .FirstOrDefault(label => label.ToUpperInvariant() is "TOTAL" or "TOTALS" or "SUM" or "GRAND TOTAL") is { } total)
        {
            return $"the row or column '{total}' is not part of the matrix; remove it";
        }

        if (skipped > 0 && IsShuffled(names, [.. header.TakeLast(columns)]))
        {
            return "its rows and its columns have the same names in different orders; put them in one order";
        }

        return body.Count == columns || body.Count == 1 ? null
            : layout.HasHeader is null && header is [] && CountsUp(body[0].Cells[skipped..])
                ? "its first row may be a header or data. Say which: header = true or false (niche: --header)"
            : layout.HasRowNames is null && skipped == 0 && columns > 1 && CountsUp(names)
                ? "its first column may be row names or data. Say which: row_names = true or false (niche: --row-names)"
            : null;
    }

    // Drops comments, empty rows, empty columns on the left, and empty cells on the right.
    private static List<TextRow> WithoutMargins(List<TextRow> rows)
    {
        rows = rows.FindAll(row => Array.Exists(row.Cells, cell => cell.Length > 0) && !row.Cells[0].StartsWith('#'));
        int margin = rows.Count == 0 ? 0 : rows.Min(row => Array.FindIndex(row.Cells, cell => cell.Length > 0));
        return rows.ConvertAll(row => row with { Cells = row.Cells[margin..(Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1)] });
    }

    // A number, or something that stands in the place of one and so must not be skipped as a label.
    private static bool IsValue(string cell) =>
        cell.Length > 0 && (cell.All(c => !char.IsLetter(c) || c is 'e' or 'E')
            ? cell.Any(char.IsDigit)
            : cell.ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NAN" or "INF" or "-INF" or "NULL");

    private static bool CountsUp(string[] cells) =>
        cells is ["0" or "1", _, ..] && cells.Select((cell, i) => cell == Invariant($"{i + cells[0][0] - '0'}")).All(fits => fits);

    private static bool IsShuffled(string[] rows, string[] columns) =>
        !rows.SequenceEqual(columns) && rows.Order(StringComparer.Ordinal).SequenceEqual(columns.Order(StringComparer.Ordinal));

    // "1,234" may be a thousand or so, but "0,234" and "1,23" may not.
    private static bool ShowsDecimalComma(string cell) =>
        cell.Contains(',') && !cell.Contains('.') && cell.Split(',') is [string whole, string part] && (part.Length != 3 || whole.TrimStart('-') is "0" or "");

    private static double[,] Numbers(List<TextRow> body, int skipped, string file)
    {
        bool hasDecimalComma = body.Exists(row => row.Cells.Skip(skipped).Any(ShowsDecimalComma));
        var values = new double[body.Count, body[0].Cells.Length - skipped];
        for (int i = 0; i < body.Count; i++)
        {
            for (int j = 0; j < values.GetLength(1); j++)
            {
                string cell = Typography.Plain(body[i].Cells[j + skipped]);
                string? fault = cell.Contains(hasDecimalComma ? '.' : ',') ? "is ambiguous; write every number with a decimal point and no thousands separator"
                    : !NumberText.TryParse(cell.Replace(',', '.'), out values[i, j]) ? "is not a finite number"
                    : null;
                if (fault is not null)
                {
                    throw new InputException(
                        Invariant($"{file}, line {body[i].Line}, value {j + 1}: {(cell.Length == 0 ? "an empty cell" : Spelling.Quote(cell))} {fault}."));
                }
            }
        }

        return values;
    }
}
