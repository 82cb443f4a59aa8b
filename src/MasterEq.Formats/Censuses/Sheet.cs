using System.Text;

namespace MasterEq.Formats.Censuses;

/// <summary>The rows of a file or of a workbook's sheet that hold anything.</summary>
/// <param name="Name">The source, for messages.</param>
/// <param name="LineWord">What a row is called there.</param>
/// <param name="Rows">The rows.</param>
internal sealed record Sheet(string Name, string LineWord, List<SheetRow> Rows)
{
    /// <summary>A cell, anywhere in the workbook, that holds an error or a formula with no saved value. Such cells are read as empty.</summary>
    public string? ValuelessCell { get; init; }

    /// <summary>Tidies a row's cells and keeps them, unless all are empty.</summary>
    public void Add(int line, string[] cells)
    {
        int length = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            length = (cells[i] = SheetRow.Tidy(cells[i])) == "" ? length : i + 1;
        }

        if (length > 0)
        {
            Rows.Add(new SheetRow(line, length == cells.Length ? cells : cells[..length]));
        }
    }

    public InputException Fault(string message) => new($"{Name}: {message}");

    public InputException Fault(SheetRow row, string message) => new(Invariant($"{Name}, {LineWord} {row.Line}: {message}"));
}

/// <summary>A row's trimmed cells, up to the last that is not empty.</summary>
internal sealed record SheetRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The number of cells that are not empty.</summary>
    public int Filled => Cells.Length - Cells.AsSpan().Count("");

    /// <summary>A cell with plain digits, minus signs and spaces, and no space at its ends.</summary>
    public static string Tidy(string cell) =>
        (Ascii.IsValid(cell) ? cell : string.Concat(cell.Select(c => char.IsDigit(c) ? (char)('0' + char.GetNumericValue(c)) : Typography.Plain(c)))).Trim();
}
