using MasterEq.Formats.Results;
using MasterEq.Plotting;

namespace MasterEq.Cli.Frame;

/// <summary>What an analysis found. The figure is made only for --plot.</summary>
internal sealed record Outcome(Report Report, Func<Figure>? Figure = null)
{
    /// <summary>Writes the files of the command's own output options, after the clock has stopped.</summary>
    public Action? WriteFiles { get; init; }
}

/// <summary>Solves one point, on any thread. <paramref name="point"/> holds the swept values; it is empty without --sweep.</summary>
internal delegate Outcome Solver(IReadOnlyList<Setting> point, Call call, RunControl control);
