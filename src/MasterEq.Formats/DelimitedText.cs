using System.Text;

namespace MasterEq.Formats;

/// <summary>A row of a table, with the line on which it starts.</summary>
internal sealed record TextRow(int Line, string[] Cells);

/// <summary>
/// Splits text into cells. Unlike a strict CSV parser, it takes runs of spaces as a separator, spaces before an opening quote,
/// and a quote inside a cell (6" sapling) as itself.
/// </summary>
internal static class DelimitedText
{
    /// <summary>The rows at whichever separator the text declares, or else its last row uses: tab, semicolon, bar, comma or spaces.</summary>
    public static List<TextRow> Rows(string text, string file) => [.. Rows(text, file, Declared(text) ?? Separator(text))];

    /// <summary>The separator that Excel's first line, "sep=;", names.</summary>
    public static char? Declared(string text) =>
        text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text is [_, _, _, _, char named, '\n', ..] ? named : null;

    /// <summary>The rows, as they are asked for. A line feed as the separator gives one cell to a line.</summary>
    public static IEnumerable<TextRow> Rows(string text, string file, char separator)
    {
        List<string> cells = [];
        for (int line = 1, at = Declared(text) is null ? 0 : 5; at < text.Length; line++, at++)
        {
            int start = at;
            cells.Clear();
            for (bool more = true; more; at += more ? 1 : 0)
            {
                cells.Add(ReadCell(text, ref at, separator)
                    ?? throw new InputException(Invariant($"{file}, line {line}: a quote is never closed, or not at the end of a cell. Close it, or remove it.")));
                more = at < text.Length && text[at] != '\n';
            }

            yield return new TextRow(line, [.. separator == ' ' && cells[^1] == "" ? cells[..^1] : cells]);
            line += text.AsSpan(start, at - start).Count('\n');
        }
    }

    private static char Separator(string text)
    {
        string last = Array.FindLast(text.Split('\n'), line => line.Any(char.IsAsciiDigit) && !line.StartsWith('#')) ?? "";
        string unquoted = string.Concat(last.Trim().Split('"').Select((part, i) => i % 2 == 0 ? part : "x"));
        return "\t;|, ".FirstOrDefault(unquoted.Contains, ',');
    }

    // Ends at the separator or line feed after the cell. Null if a quote is left open.
    private static string? ReadCell(string text, ref int at, char separator)
    {
        while (at < text.Length && (text[at] == ' ' || (text[at] == '\t' && separator == ' ')))
        {
            at++;
        }

        string? quoted = "";
        int start = at;
        if (at < text.Length && text[at] == '"' && (quoted = ReadQuoted(text, ref at)) is null)
        {
            return null;
        }

        int end = EndOfCell(text, at, separator);
        ReadOnlySpan<char> rest = text.AsSpan(at, end - at);
        at = end;

        // A quote that closes in the middle of a later line's cell has swallowed the lines between.
        return text.AsSpan(start, end - start).Contains('\n') && !rest.IsWhiteSpace() ? null
            : quoted.Length == 0 && rest is "0" ? "0"
            : string.Concat(quoted, rest).Trim().Trim('"').Trim();
    }

    private static string? ReadQuoted(string text, ref int at)
    {
        var cell = new StringBuilder();
        while (text.IndexOf('"', at + 1) is >= 0 and int close)
        {
            cell.Append(text, at + 1, close - at - 1);
            at = close + 1;
            if (at == text.Length || text[at] != '"')
            {
                return cell.ToString();
            }

            cell.Append('"');
        }

        return null;
    }

    private static int EndOfCell(string text, int at, char separator) =>
        text.AsSpan(at).IndexOfAny(separator, '\n', separator == ' ' ? '\t' : '\n') is >= 0 and int length ? at + length : text.Length;
}
