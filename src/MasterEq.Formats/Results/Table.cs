using System.Globalization;

namespace MasterEq.Formats.Results;

/// <summary>A tidy table. A cell is null, a number, a <see cref="WideDouble"/>, a bool or a string. Rows may be a lazy sequence.</summary>
internal sealed record Table(IReadOnlyList<string> Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>A table from numeric columns of one length.</summary>
    public static Table FromColumns(params (string Name, IReadOnlyList<double> Values)[] columns) => new(
        [.. columns.Select(column => column.Name)],
        Enumerable.Range(0, columns[0].Values.Count).Select(row => Array.ConvertAll(columns, column => (object?)column.Values[row])));

    /// <summary>A column as numbers: true is 1, and an empty cell NaN.</summary>
    public double[] Numbers(string column) => [.. Cells(column).Select(cell => cell switch
    {
        null => double.NaN,
        WideDouble wide => wide.ToDouble(),
        _ => Convert.ToDouble(cell, CultureInfo.InvariantCulture),
    })];

    public IEnumerable<object?> Cells(string column)
    {
        int index = Columns.ToList().IndexOf(column);
        return index >= 0 ? Rows.Select(row => row[index]) : throw new ArgumentException($"The table has no column '{column}'.", nameof(column));
    }
}
