namespace MasterEq.Formats.Censuses;

/// <summary>Counts as people and spreadsheets write them: 12, 12.0, 12,0, 1 234, 1e+05, '12.</summary>
internal static class CountText
{
    private static readonly HashSet<string> MissingWords = new(
        ["", "NA", "N/A", "<NA>", "n.a.", "#N/A", "#NV", "NaN", "null", "\\N", "none", "nd", "n.d.", "missing", "-", "--", "?", "."], StringComparer.OrdinalIgnoreCase);

    public static bool IsMissing(string cell) => MissingWords.Contains(cell);

    /// <summary>Whether the cell is a number on some reading.</summary>
    public static bool IsNumber(string cell) => cell.AsSpan().ContainsAnyInRange('0', '9') && (Parse(cell, false) ?? Parse(cell, true)) is not null;

    /// <summary>Whether the cell is a number, a bound, a guess or a spreadsheet's error, and so is no name of a column.</summary>
    public static bool LooksNumeric(string cell)
    {
        string[] words = cell.ToUpperInvariant().Split([' ', '.'], 2, StringSplitOptions.TrimEntries);
        string value = words is ["ABOUT" or "APPROX" or "CA" or "C" or "CIRCA" or "OVER", var rest] ? rest : cell.ToUpperInvariant();
        return IsNumber(cell) || value.AsSpan().TrimStart("<>~+-≥≤ ") is [>= '0' and <= '9', ..] or ['#', _, .., '!' or '?'] or "INF" or "INFINITY" or "∞";
    }

    /// <summary>The number with this decimal mark, or null if the cell is none.</summary>
    public static double? Parse(string cell, bool decimalComma)
    {
        if (cell.Length is > 0 and < 10 && !cell.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return int.Parse(cell, provider: null);
        }

        // Spreadsheets mark numbers kept as text with '12 or ="12".
        string text = cell is ['=', '"', .. var inner, '"'] ? inner : cell.TrimStart('\'').TrimEnd('%', ' ');
        int mark = text.IndexOf(decimalComma ? ',' : '.');
        string[] groups = (mark < 0 ? text : text[..mark]).Split(decimalComma ? '.' : ',', ' ', '\'', '’');
        bool grouped = groups.Length == 1 || (groups[0].TrimStart('+', '-') is [>= '1' and <= '9', ..] and { Length: <= 3 }
            && Array.TrueForAll(groups[1..], group => group.Length == 3 && !group.AsSpan().ContainsAnyExceptInRange('0', '9')));
        return grouped && NumberText.TryParse(string.Concat(groups) + (mark < 0 ? "" : "." + text[(mark + 1)..]), out double value) ? value : null;
    }
}
