using MasterEq.Formats.Results;
using MasterEq.Plotting;

namespace MasterEq.Papers;

/// <summary>A figure, a table, or a figure with its data. The name is that of its files: fig2a.png, fig2a.csv.</summary>
internal sealed record Exhibit(string Name, Table? Data, Figure? Figure = null);

/// <summary>What a part produced.</summary>
internal sealed record PartResult(IReadOnlyList<Exhibit> Exhibits, IReadOnlyList<Check> Checks)
{
    /// <summary>The scale that was run, such as "100 runs, J = 5000".</summary>
    public required string Scale { get; init; }

    /// <summary>How that falls short of the paper's, such as "20 runs in place of 1000"; null where it does not. It is printed on each figure.</summary>
    public string? Cut { get; init; }
}
