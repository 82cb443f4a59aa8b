namespace MasterEq.Formats.Results;

/// <summary>The report of a whole sweep, from those of its points.</summary>
internal static class SweepReport
{
    private const int MostMessages = 5, MostRows = 60;

    public static Report Of(Sweep sweep)
    {
        string[] names = [.. sweep.Axes.Select(axis => axis.Name)];
        List<string> shortfalls = Messages(sweep, report => report.Shortfall is { } text ? [text] : []);
        return new()
        {
            Fields = new() { { "sweep", sweep.Points.Select(point => new Fields { { "set", Fields.ByName(names, i => point.Values[i]) }, point.Report.Fields }) } },
            Summary = () => Readable.Table(Stack(sweep, Brief), MostRows),
            Table = () => Stack(sweep, report => report.ToTable()),
            Warnings = Messages(sweep, report => report.Warnings),
            Shortfall = shortfalls.Count > 0 ? string.Join('\n', shortfalls) : null,
            IsPastLimit = sweep.Points.Any(point => point.Report.IsPastLimit),
        };
    }

    private static Table Brief(Report report) => !report.Headlines.Any() ? report.ToTable() : new(
        [.. report.Headlines.Select(headline => headline.Name)],
        [[.. report.Headlines.Select(headline => headline.HasInterval
            ? $"{Readable.Number(headline.Value, 4)} ({Readable.Number(headline.Low, 4)} to {Readable.Number(headline.High, 4)})"
            : (object)headline.Value)]]);

    // The points' tables one below another, after columns for the swept values. Columns are matched by name.
    private static Table Stack(Sweep sweep, Func<Report, Table> tableOf)
    {
        Table[] tables = [.. sweep.Points.Select(point => tableOf(point.Report))];
        string[] columns = [.. tables.SelectMany(table => table.Columns).Distinct()];
        Dictionary<string, int> places = columns.Index().ToDictionary(column => column.Item, column => sweep.Axes.Count + column.Index);
        return new([.. sweep.Axes.Select(axis => places.ContainsKey(axis.Name) ? "set_" + axis.Name : axis.Name), .. columns], tables.SelectMany(Rows));

        IEnumerable<object?[]> Rows(Table table, int point) => table.Rows.Select(cells =>
        {
            var row = new object?[sweep.Axes.Count + columns.Length];
            Array.Copy(sweep.Points[point].Values, row, sweep.Axes.Count);
            for (int j = 0; j < cells.Length; j++)
            {
                row[places[table.Columns[j]]] = cells[j];
            }

            return row;
        });
    }

    // Each distinct message once, with the first point that gave it.
    private static List<string> Messages(Sweep sweep, Func<Report, IEnumerable<string>> messagesOf)
    {
        var groups = sweep.Points.SelectMany(point => messagesOf(point.Report), (point, text) => new { point, text }).GroupBy(item => item.text, item => item.point).ToList();
        List<string> lines = [.. groups.Take(MostMessages).Select(group =>
            $"At {Sweep.Describe(sweep.Axes, group.First().Values)}{(group.Count() > 1 ? Invariant($" and {group.Count() - 1} more of the points") : "")}: {group.Key}")];
        return groups.Count > MostMessages ? [.. lines, Invariant($"There are {groups.Count - MostMessages} more such messages for other points.")] : lines;
    }
}
