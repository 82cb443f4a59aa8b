using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Formats.Approximations;
using MasterEq.Models;
using MasterEq.Plotting;
using MasterEq.Wkb;

namespace MasterEq.Cli.Commands.Approximations;

internal sealed class WkbCommand : ModelCommand
{
    private readonly Option<double?> tolerance;
    private readonly Option<int?> maxDimensions;

    public WkbCommand()
        : base("wkb", "The WKB action, optimal path and mean time of a rare extinction", Shared.When | Shared.Plot)
    {
        tolerance = AddNumber("--tolerance", "The relative accuracy of the action in two or more dimensions [default: 1e-3]");
        maxDimensions = AddCount("--max-dimensions", "The most freely varying species [default: 10]");
        Examples = ["mastereq wkb logistic --set K=2000", "mastereq wkb sis --sweep N=100:100:500"];
    }

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        var options = new WkbOptions { When = call.When };
        options = options with { Tolerance = call.Get(tolerance) ?? options.Tolerance, MaxDimensions = call.Get(maxDimensions) ?? options.MaxDimensions };
        WkbEstimate result = WkbExtinction.Solve(model, options, control);
        return new(WkbReport.Of(result), () => WkbFigures.Of(result));
    }
}
