using MasterEq.Cli.Frame;
using MasterEq.Formats.Results;
using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Plotting;

namespace MasterEq.Cli.Commands.Exact;

internal sealed class QuasiStationaryCommand : ExactCommand
{
    public QuasiStationaryCommand()
        : base("quasi-stationary", "The exact long-run distribution given no extinction, and the rate at which it decays", Shared.When) =>
        Examples = ["mastereq quasi-stationary sis --set N=2000 --json", "mastereq quasi-stationary competition --plot distribution.png"];

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        Distribution distribution = QuasiStationary.Solve(model, OptionsOf(call), control);
        return new(DistributionReport.Of(distribution, decays: true), () => DistributionFigures.Of(distribution));
    }
}
