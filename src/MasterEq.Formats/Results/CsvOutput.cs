using System.Globalization;
using System.Text;
using nietras.SeparatedValues;

namespace MasterEq.Formats.Results;

/// <summary>Writes a <see cref="Table"/> as CSV that R, pandas and spreadsheets read alike.</summary>
internal static class CsvOutput
{
    private const int AllDigits = 17;

    public static void Write(Stream stream, Table table) => Write(stream, writeRow =>
    {
        foreach (object?[] cells in table.Rows.Prepend([.. table.Columns]))
        {
            writeRow(cells);
        }
    });

    /// <summary>Writes rows as they are produced, the header first.</summary>
    public static void Write(Stream stream, Action<Action<object?[]>> produce)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        using SepWriter writer = Sep.New(',').Writer(options => options with { Escape = true, WriteHeader = false }).To(text, leaveOpen: true);
        produce(cells =>
        {
            using SepWriter.Row row = writer.NewRow();
            for (int j = 0; j < cells.Length; j++)
            {
                row[j].Set(Format(cells[j]));
            }
        });
    }

    private static string Format(object? cell) => cell switch
    {
        null or double.NaN => "",
        double.PositiveInfinity => "Inf",
        double.NegativeInfinity => "-Inf",
        double number => (number + 0.0).ToString(CultureInfo.InvariantCulture),
        WideDouble wide => wide.FitsDouble || !double.IsFinite(wide.Abs().Log10) ? Format(wide.ToDouble()) : Readable.Number(wide, AllDigits),
        bool flag => flag ? "true" : "false",
        string text => Inert(text),
        _ => Invariant($"{cell}"),
    };

    // A spreadsheet runs a cell that starts like a formula; after an apostrophe it is text.
    private static string Inert(string text) => (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "") + Readable.Inert(text);
}
