namespace MasterEq.Formats.Censuses;

/// <summary>A census in delimited text. It may have a single column, whose names and numbers hold commas and spaces.</summary>
internal static class TextSheet
{
    private const int SampledLines = 200;
    private const char None = '\n';

    public static Sheet Split(string text, string name, char? delimiter)
    {
        var sheet = new Sheet(name, "line", []);
        char chosen = delimiter ?? DelimitedText.Declared(text) ?? Recognise(text, sheet);
        Read(text, chosen, sheet, int.MaxValue);
        return chosen == ' ' ? sheet with { Rows = JoinNames(sheet.Rows) } : sheet;
    }

    // The first delimiter that splits most lines. Commas come late, because they also serve in numbers and names.
    private static char Recognise(string text, Sheet sheet)
    {
        foreach (char candidate in "\t;|, ")
        {
            List<SheetRow> sample = Sample(text, candidate, sheet);
            List<SheetRow> split = sample.FindAll(row => row.Cells.Length > 1);
            bool headed = candidate != ' ' && split.Count > 1 && HeaderWords.Score(split[0]) > 0;
            if ((2 * split.Count > sample.Count || headed) && Suits(candidate, split, sheet))
            {
                return candidate;
            }
        }

        // One column, perhaps with the empty cells that a spreadsheet adds.
        foreach (char candidate in "\t;,")
        {
            if (2 * text.AsSpan().Count($"{candidate}\n") >= Math.Max(1, text.AsSpan().Count('\n')))
            {
                return candidate;
            }
        }

        return None;
    }

    private static List<SheetRow> Sample(string text, char delimiter, Sheet sheet)
    {
        sheet = sheet with { Rows = [] };
        try
        {
            Read(text, delimiter, sheet, text.Contains(delimiter) ? SampledLines : 0);
            return sheet.Rows;
        }
        catch (InputException)
        {
            // With the right delimiter the quote may close; if not, the whole reading reports it.
            return sheet.Rows;
        }
    }

    private static bool Suits(char delimiter, List<SheetRow> split, Sheet sheet)
    {
        List<SheetRow> numbered = split.FindAll(row => CountText.IsNumber(row.Cells[^1]));
        if (delimiter == ',')
        {
            // A list of counts with decimal commas: 12,0.
            return numbered.Count == 0 || numbered.Count < split.Count
                || !numbered.TrueForAll(row => row.Cells is [var whole, "0" or "00"] && CountText.IsNumber(whole));
        }

        if (delimiter != ' ')
        {
            return true;
        }

        // "sp 1" might be a species and its count, or one individual's species.
        var names = new HashSet<string>(numbered.ConvertAll(row => string.Join(' ', row.Cells[..^1])));
        return 2 * numbered.Count > split.Count && (2 * names.Count > numbered.Count || HeaderWords.Score(split[0]) > 1 ? true : throw sheet.Fault(numbered[0],
            $"{Spelling.Quote(string.Join(' ', numbered[0].Cells))} may be a name, or a name and a count. Give --delimiter none or --delimiter space."));
    }

    // With spaces between cells, "Genus species 12" is still a name and a count.
    private static List<SheetRow> JoinNames(List<SheetRow> rows)
    {
        List<SheetRow> data = rows.FindAll(row => CountText.IsNumber(row.Cells[^1]));
        bool named = data.TrueForAll(row => row.Cells.Length > 1 && !CountText.IsNumber(row[0]))
            && 2 * data.Count(row => CountText.IsNumber(row.Cells[^2])) < data.Count
            && !rows.Exists(row => row.Cells.Length > 2 && HeaderWords.Score(row) > 1);
        return named ? rows.ConvertAll(row => row.Cells.Length > 2 ? row with { Cells = [string.Join(' ', row.Cells[..^1]), row.Cells[^1]] } : row) : rows;
    }

    private static void Read(string text, char delimiter, Sheet sheet, int mostRows)
    {
        using IEnumerator<TextRow> rows = DelimitedText.Rows(text, sheet.Name, delimiter).GetEnumerator();
        while (sheet.Rows.Count < mostRows && rows.MoveNext())
        {
            // Comments, and the fences of a block pasted from Markdown.
            if (rows.Current.Cells is not [['#'] or ['#', ' ' or '#', ..] or ['`', '`', '`', ..], ..])
            {
                sheet.Add(rows.Current.Line, rows.Current.Cells);
            }
        }
    }
}
