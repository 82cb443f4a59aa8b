using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Formats.Approximations;
using MasterEq.MeanField;
using MasterEq.Models;
using MasterEq.Plotting;

namespace MasterEq.Cli.Commands.Approximations;

internal sealed class OdeCommand : IntegratingCommand
{
    private readonly Option<string?> stop;

    public OdeCommand()
        : base("ode", "Integrate the mean field of a model's events, or its [equations]")
    {
        stop = AddText("--stop", "COND", "Stop at the moment when a condition first holds, such as \"N < 1\"");
        stop.Aliases.Add("--when");
        Examples = ["mastereq ode logistic --times 0:1:20", "mastereq ode logistic --set b=0.5 --times 0:1:20 --stop \"N < 1\""];
    }

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        string? condition = call.Get(stop);
        OdeSolution result = condition is null
            ? Ode.Solve(model, call.RequireTimes(), Integrator(call), control)
            : Ode.SolveUntil(model, condition, call.RequireTimes(), Integrator(call), control);
        return new(OdeReport.Of(result, condition is not null), () => MeanFieldFigures.Of(result));
    }
}
