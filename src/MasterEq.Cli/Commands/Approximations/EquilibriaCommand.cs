using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Formats.Approximations;
using MasterEq.Formats.Results;
using MasterEq.MeanField;
using MasterEq.Models;
using MasterEq.Plotting;

namespace MasterEq.Cli.Commands.Approximations;

internal sealed class EquilibriaCommand : ModelCommand
{
    private readonly Option<int?> starts;
    private readonly SpeciesLimit limit;

    public EquilibriaCommand()
        : base("equilibria", "The mean field's non-negative fixed points, with eigenvalues and stability", Shared.Plot)
    {
        starts = AddCount("--starts", "The most starts of the search [default: 2048]");
        limit = new(AddCount(SpeciesLimit.Name, SpeciesLimit.Description));
        Examples = ["mastereq equilibria lotka-volterra", "mastereq equilibria sis --sweep R0=0.5:0.25:3"];
    }

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        limit.Check(model, call);
        EquilibriumSet result = Equilibria.Find(model, call.Get(starts) is int count ? new() { Starts = count } : null, control);
        return new(EquilibriaReport.Of(result), () => EquilibriaFigures.Of(model, result));
    }

    protected override Outcome Summarise(Sweep sweep, Call call) => new(SweepReport.Of(sweep), () => EquilibriaFigures.Of(sweep));
}
