namespace MasterEq.Formats.Results;

/// <summary>A result in every form that is shown to a user. The forms that cost anything are made only on demand.</summary>
internal sealed record Report
{
    /// <summary>The JSON object. The command line adds seconds, version and seed.</summary>
    public Fields Fields { get; init; } = [];

    /// <summary>A few lines for a person; see <see cref="Readable"/>.</summary>
    public Func<string> Summary { get; init; } = () => "";

    /// <summary>The tidy table for CSV. Without one, the headlines make a table of one row.</summary>
    public Func<Table>? Table { get; init; }

    /// <summary>The numbers that a sweep tabulates and plots, the most telling first.</summary>
    public IEnumerable<Headline> Headlines { get; init; } = [];

    /// <summary>For standard error; they leave the exit status alone.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Why the result fell short or failed its checks. The output is still written, and the exit status is 1.</summary>
    public string? Shortfall { get; init; }

    /// <summary>Whether the shortfall is that part of the work was past a limit, which makes the exit status 2.</summary>
    public bool IsPastLimit { get; init; }

    public Table ToTable()
    {
        if (Table is not null)
        {
            return Table();
        }

        (string Column, object? Cell)[] cells = [.. Headlines.SelectMany(headline => headline.Cells())];
        return new([.. cells.Select(cell => cell.Column)], [[.. cells.Select(cell => cell.Cell)]]);
    }
}
