using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Formats.Results;
using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Plotting;

namespace MasterEq.Cli.Commands.Exact;

internal sealed class EvolveCommand : ExactCommand
{
    private readonly Option<bool> conditional;

    public EvolveCommand()
        : base("evolve", "The exact distribution at each of --times", Shared.Times | Shared.When)
    {
        conditional = AddFlag("--conditional", "Condition on --when not having been met yet");
        Examples = ["mastereq evolve logistic --times 0:0.5:20 --plot course.png", "mastereq evolve niche-moran --conditional --times 100,2000,50000"];
    }

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        TimeCourse course = call.Get(conditional) ? Evolution.Conditional(model, call.RequireTimes(), OptionsOf(call), control)
            : call.When is null ? Evolution.Solve(model, call.RequireTimes(), OptionsOf(call), control)
            : throw new InputException("evolve uses --when only with --conditional. For the chance that it has been met, use extinction --times.");
        return new(TimeCourseReport.Of(course), () => DistributionFigures.Of(course));
    }
}
