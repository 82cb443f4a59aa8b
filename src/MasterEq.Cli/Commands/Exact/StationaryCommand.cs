using MasterEq.Cli.Frame;
using MasterEq.Formats.Results;
using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Plotting;

namespace MasterEq.Cli.Commands.Exact;

internal sealed class StationaryCommand : ExactCommand
{
    public StationaryCommand()
        : base("stationary", "The exact long-run distribution", Shared.None) =>
        Examples = ["mastereq stationary niche-local --plot distribution.png", "mastereq stationary niche-local --sweep m=log:0.001:0.1:20"];

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        Distribution distribution = Stationary.Solve(model, OptionsOf(call), control);
        return new(DistributionReport.Of(distribution, decays: false), () => DistributionFigures.Of(distribution));
    }
}
