using nietras.SeparatedValues;

namespace MasterEq.Formats;

/// <summary>A row of a table, with the line on which it starts.</summary>
internal sealed record TextRow(int Line, string[] Cells);

/// <summary>Splits text into cells at whichever separator its last row uses: tab, semicolon, bar, comma or spaces.</summary>
internal static class DelimitedText
{
    public static List<TextRow> Rows(string text, string file)
    {
        char? declared = text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text.IndexOf('\n') == 5 && "\t;|,".Contains(text[4]) ? text[4] : null;
        char separator = declared ?? Separator(text);
        List<TextRow> rows = [];
        try
        {
            using SepReader reader = new Sep(separator).Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true })
                .FromText(declared is null ? text : text[5..]);
            foreach (SepReader.Row row in reader)
            {
                var cells = new string[row.ColCount];
                for (int i = 0; i < cells.Length; i++)
                {
                    cells[i] = row[i].ToString().Trim().Trim('"').Trim();
                }

                rows.Add(new(row.LineNumberFrom, separator == ' ' ? Array.FindAll(cells, cell => cell.Length > 0) : cells));
            }
        }
        catch (Exception fault) when (fault is NotSupportedException or InvalidDataException)
        {
            throw new InputException(Invariant($"{file}, after line {rows.LastOrDefault()?.Line ?? 0}: a quote is never closed, or a row is too long."), fault);
        }

        return rows;
    }

    private static char Separator(string text)
    {
        string last = Array.FindLast(text.Split('\n'), line => line.Any(char.IsAsciiDigit) && !line.StartsWith('#')) ?? "";
        string unquoted = string.Concat(last.Trim().Split('"').Select((part, i) => i % 2 == 0 ? part : "x"));
        return "\t;|, ".FirstOrDefault(unquoted.Contains, ',');
    }
}
