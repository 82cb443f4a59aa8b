namespace MasterEq.Formats.Censuses;

/// <summary>A column of a census table.</summary>
/// <param name="Index">Its place, from 0.</param>
/// <param name="Name">Its header, which may be empty.</param>
/// <param name="IsNumeric">Whether it holds numbers.</param>
internal sealed record CensusColumn(int Index, string Name, bool IsNumeric)
{
    public ColumnRole Role { get; } = HeaderWords.RoleOf(Name);

    /// <summary>The name or number by which an option can choose it.</summary>
    public string Handle => Name.Length > 0 ? Name : Invariant($"{Index + 1}");

    /// <summary>Whether at least half of the cells that are not missing are numbers, and there is one.</summary>
    public static bool IsMostlyNumbers(List<SheetRow> rows, int column)
    {
        int numbers = 0, words = 0;
        for (int i = 0; i < rows.Count && numbers + words < 200; i++)
        {
            bool number = CountText.IsNumber(rows[i][column]);
            (numbers, words) = (numbers + (number ? 1 : 0), words + (number || CountText.IsMissing(rows[i][column]) ? 0 : 1));
        }

        return numbers > 0 && numbers >= words;
    }

    public static string Listed(List<CensusColumn> columns) => HeaderWords.Listed(columns.ConvertAll(column => column.Handle));

    public override string ToString() => "column " + (Name.Length > 0 ? Spelling.Quote(Name) : Handle);
}
