using System.Globalization;

namespace MasterEq.Formats.Results;

/// <summary>Numbers and tables as text for a person.</summary>
internal static class Readable
{
    /// <summary>A number to so many significant digits: 0.25, 1234.57, 1.2e-9, 3.1e5000.</summary>
    public static string Number(WideDouble value, int digits = 6)
    {
        double plain = value.ToDouble(), log = value.Abs().Log10;
        if (!double.IsFinite(log))
        {
            return double.IsNaN(plain) ? "undefined" : plain == 0 ? "0" : plain > 0 ? "inf" : "-inf";
        }

        if (value.FitsDouble)
        {
            string format = double.IsInteger(plain) && log < 9 ? "0" : Invariant($"G{digits}");
            string text = plain.ToString(format, CultureInfo.InvariantCulture);
            return text.Split('E') is [var head, var tail] ? Invariant($"{head}e{int.Parse(tail, CultureInfo.InvariantCulture)}") : text;
        }

        // The logarithm spends some of its digits on the exponent.
        double power = Math.Floor(log);
        int decimals = Math.Clamp(Math.Min(digits - 1, 14 - (int)Math.Log10(Math.Abs(log))), 0, 15);
        double significand = Math.Round(Math.Pow(10, log - power), decimals);
        (significand, power) = significand >= 10 ? (1, power + 1) : (significand, power);
        return Invariant($"{(value < 0 ? -significand : significand)}e{power}");
    }

    /// <summary>Labelled lines with their values aligned. A line whose value is null is left out.</summary>
    public static string Lines(params IEnumerable<(string Label, object? Value)> lines) =>
        Align([.. lines.Where(line => line.Value is not null).Select(line => new[] { line.Label, Cell(line.Value) })]);

    /// <summary>A table in aligned columns. A long one keeps its first and last rows, and a wide one its first columns.</summary>
    public static string Table(Table table, int mostRows = 24, int mostColumns = 10)
    {
        List<object?[]> first = [];
        Queue<object?[]> last = [];
        long count = 0;
        foreach (object?[] row in table.Rows)
        {
            if (count++ < mostRows / 2)
            {
                first.Add(row);
                continue;
            }

            last.Enqueue(row);
            if (count > mostRows)
            {
                last.Dequeue();
            }
        }

        IEnumerable<object?[]> gap = count > mostRows ? [["…"]] : [];
        IEnumerable<object?[]> shown = [[.. table.Columns], .. first, .. gap, .. last];
        string text = Align([.. shown.Select(row => row.Take(mostColumns).Select(Cell).ToArray())]);
        return count > mostRows || table.Columns.Count > mostColumns
            ? Invariant($"{text}\n({count} rows and {table.Columns.Count} columns in all: --out FILE.csv writes them)")
            : text;
    }

    /// <summary>Paragraphs with an empty line between them; empty ones are left out.</summary>
    public static string Paragraphs(params IEnumerable<string?> paragraphs) => string.Join("\n\n", paragraphs.Where(text => !string.IsNullOrEmpty(text)));

    /// <summary>Text without the characters that would steer a terminal or reorder a line. Line breaks stay.</summary>
    public static string Inert(string text) => string.Create(text.Length, text, static (inert, text) =>
    {
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            bool steers = (char.IsControl(c) && c != '\n') || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE';
            inert[i] = c == '\t' ? ' ' : steers ? '\uFFFD' : c;
        }
    });

    public static string Cell(object? cell) => cell switch
    {
        null => "",
        double number => Number(number),
        WideDouble wide => Number(wide),
        bool flag => flag ? "yes" : "no",
        _ => Invariant($"{cell}").ReplaceLineEndings(" "),
    };

    private static string Align(string[][] rows)
    {
        int columns = rows.Length == 0 ? 0 : rows.Max(row => row.Length);
        int[] widths = [.. Enumerable.Range(0, columns).Select(j => rows.Max(row => j < row.Length ? row[j].Length : 0))];
        return string.Join('\n', rows.Select(row => string.Join("  ", row.Select((cell, j) => cell.PadRight(widths[j]))).TrimEnd()));
    }
}
