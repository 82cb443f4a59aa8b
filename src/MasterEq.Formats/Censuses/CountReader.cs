namespace MasterEq.Formats.Censuses;

/// <summary>Reads the cells that a plan takes for counts, and refuses any that is not plainly one.</summary>
internal sealed class CountReader(Sheet sheet, CensusPlan plan, CensusFileOptions options)
{
    /// <summary>The missing counts that were passed over.</summary>
    public int Missing { get; private set; }

    /// <summary>The empty cells that were taken for zeros.</summary>
    public int Blanks { get; private set; }

    /// <summary>Whether some cell was written as zero, so that an empty one may mean something else.</summary>
    public bool SawZero { get; private set; }

    public double Read(SheetRow row, CensusColumn column)
    {
        string cell = row[column.Index];
        if (sheet.ValuelessCell is { } valueless && (cell.Length == 0 || plan.Layout == CensusLayout.List) && !options.SkipMissing)
        {
            throw sheet.Fault($"the workbook's cell {Spelling.Quote(valueless)} holds an error, or a formula with no saved value, so a count may be missing. "
                + "Correct it and save again, or give --skip-missing to leave out all such cells.");
        }

        if (cell.Length == 0 && (plan.Counts.Count > 1 || plan.Layout == CensusLayout.SiteBySpecies))
        {
            Blanks += plan.Layout == CensusLayout.List ? 0 : 1;
            return 0;
        }

        double? point = CountText.Parse(cell, options.DecimalComma ?? false);
        double? comma = options.DecimalComma is null && cell.AsSpan().ContainsAny('.', ',') ? CountText.Parse(cell, true) : point;
        if ((point ?? comma) is not double value)
        {
            Missing++;
            return !CountText.IsMissing(cell) ? throw Fault("is not a count. Correct it; or, if the header is not where it was taken to be, give --header-line N.")
                : options.SkipMissing ? 0
                : throw Fault("is a missing count, which may not mean zero. Fill it in, or give --skip-missing to leave out all such cells.");
        }

        SawZero |= value == 0;
        return value < 0 ? throw Fault("is negative; a count cannot be.")
            : comma is double other && other != value ? throw Fault(Invariant(
                $"may be {value} or {other}. Give --decimal point or --decimal comma to say which mark is the decimal one."))
            : options.Scale is null && (!double.IsInteger(value) || cell.EndsWith('%')) ? throw Fault(
                "is not a whole number of individuals. Cover, biomass and density are not counts: choose another column with --count-column NAME, "
                + "or convert them with --scale and the individuals per unit.")
            : value;

        InputException Fault(string cause) => sheet.Fault(row, $"{(cell.Length > 0 ? Spelling.Quote(cell) : "the empty cell")} in {column} {cause}");
    }
}
