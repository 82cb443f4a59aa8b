namespace MasterEq.Formats.Censuses;

/// <summary>Finds the rows and columns that hold totals, by their labels or because they are the sum of the others.</summary>
internal sealed class Totals(CensusTable table, CensusPlan plan, CensusFileOptions options)
{
    // Fewer or smaller counts add up to the last one too often by chance.
    private const int LeastTerms = 3, LeastSum = 12;

    /// <summary>Takes the totals out of the table's rows and the plan's columns, if the options allow it.</summary>
    public void Remove()
    {
        if (options.DropTotals == false)
        {
            return;
        }

        List<CensusColumn> labels = plan.Layout == CensusLayout.Individuals ? plan.Names
            : table.Columns.FindAll(column => IsLabel(column) && !plan.Counts.Contains(column));
        int rows = table.Rows.RemoveAll(row => labels.Exists(column => HeaderWords.IsTotal(row[column.Index])) && Drops(row, "this row is labelled as a total"));
        int columns = plan.Counts.Count < 2 ? 0 : plan.Counts.RemoveAll(column => HeaderWords.IsTotal(column.Name) && Drops(null, $"{column} is labelled as a total"));
        if (rows == 0 && LastRowIsSum(labels) && Drops(table.Rows[^1], "this last row is the sum of those above, so it may be a total"))
        {
            table.Rows.RemoveAt(table.Rows.Count - ++rows);
        }

        if (columns == 0 && LastColumnIsSum() && Drops(null, $"{plan.Counts[^1]} is the sum of those before it, so it may be a total"))
        {
            plan.Counts.RemoveAt(plan.Counts.Count - ++columns);
        }

        if (rows + columns > 0)
        {
            table.Notes.Add(Invariant($"totals left out: {rows} of the rows and {columns} of the columns"));
        }
    }

    private bool IsLabel(CensusColumn column) => column == plan.Site || plan.Names.Contains(column) || column == table.Columns[0];

    private bool Drops(SheetRow? row, string finding)
    {
        string message = $"{finding}. Give --totals drop to leave totals out, or --totals keep if it is data.";
        return options.DropTotals ?? throw (row is null ? table.Sheet.Fault(message) : table.Sheet.Fault(row, message));
    }

    private double Value(SheetRow row, CensusColumn column) =>
        CountText.Parse(row[column.Index], options.DecimalComma ?? false) ?? CountText.Parse(row[column.Index], true) ?? 0;

    private bool LastRowIsSum(List<CensusColumn> labels)
    {
        double total = 0;
        int terms = 0;
        foreach (CensusColumn column in table.Rows.Count > 2 ? plan.Counts : [])
        {
            double sum = 0;
            for (int i = 0; i < table.Rows.Count - 1; i++)
            {
                double value = Value(table.Rows[i], column);
                (sum, terms) = (sum + value, terms + (value > 0 ? 1 : 0));
            }

            if (sum != Value(table.Rows[^1], column))
            {
                return false;
            }

            total += sum;
        }

        bool unlabelled = labels.Count > 0 && total > 0 && labels.TrueForAll(column => table.Rows[^1][column.Index] == "");
        return unlabelled || (terms >= LeastTerms && total >= LeastSum);
    }

    private bool LastColumnIsSum()
    {
        double total = 0;
        foreach (SheetRow row in plan.Counts.Count > 2 ? table.Rows : [])
        {
            double last = Value(row, plan.Counts[^1]);
            if (plan.Counts.Sum(column => Value(row, column)) != 2 * last)
            {
                return false;
            }

            total += last;
        }

        return total >= LeastSum && (plan.Counts.Count - 1) * table.Rows.Count >= LeastTerms;
    }
}
