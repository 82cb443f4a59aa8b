using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Formats.Results;
using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Plotting;

namespace MasterEq.Cli.Commands.Exact;

internal sealed class ExtinctionCommand : ExactCommand
{
    private readonly Option<bool> allStarts;

    public ExtinctionCommand()
        : base("extinction", "The exact probability of extinction, the mean and spread of its time, and with --times the whole curve", Shared.Times | Shared.When)
    {
        allStarts = AddFlag("--all-starts", "Also give the probability and the mean time from every initial count (one free species)");
        Examples =
        [
            "mastereq extinction logistic --set K=800",
            "mastereq extinction logistic --set K=300 --times log:0.1:1e26:200 --plot curve.png",
            "mastereq extinction sis --sweep N=20:20:200 --out times.csv",
        ];
    }

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        ExtinctionOptions options = OptionsOf(call);
        ExtinctionByStart? byStart = call.Get(allStarts) ? Extinction.ByStart(model, options, control) : null;
        ExtinctionTime exact;
        try
        {
            exact = Extinction.Solve(model, options, control);
        }
        catch (Exception fault) when (fault is LimitException or AccuracyException && call.Times is not null)
        {
            ExtinctionCurve alone = Extinction.Curve(model, call.Times, options, control);
            return new(ExtinctionReport.CurveAlone(model, alone, fault.Message), () => ExtinctionFigures.Of(alone));
        }

        ExtinctionCurve? curve = call.Times is null ? null : exact.Curve(call.Times, control);
        return new(ExtinctionReport.Of(exact, curve, byStart), () =>
            curve is not null ? ExtinctionFigures.Of(curve) : byStart is not null ? ExtinctionFigures.Of(byStart) : ExtinctionFigures.Of(exact, control));
    }
}
