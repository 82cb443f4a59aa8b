using System.CommandLine;
using MasterEq.Cli.Commands.Exact;
using MasterEq.Cli.Frame;
using MasterEq.Formats.Approximations;
using MasterEq.Models;
using MasterEq.Plotting;
using MasterEq.Wkb;

namespace MasterEq.Cli.Commands.Approximations;

internal sealed class EstablishmentCommand : ExactCommand
{
    private readonly Option<string?> invader;
    private readonly Option<int?> threshold;
    private readonly SpeciesLimit limit;

    public EstablishmentCommand()
        : base("establishment", "The chance that one individual establishes among residents: by WKB, and exactly", Shared.None)
    {
        invader = AddText("--invader", "SPECIES", "The species that arrives");
        threshold = AddCount("--threshold", "Also give the exact chance of reaching this count before 0");
        limit = new(AddCount(SpeciesLimit.Name, SpeciesLimit.Description));
        Examples = ["mastereq establishment sis --invader I --threshold 25"];
    }

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        limit.Check(model, call);
        string name = call.Get(invader) ?? throw new InputException($"establishment needs --invader SPECIES, such as --invader {model.Species[^1]}.");
        EstablishmentChance result = call.Get(threshold) is int count
            ? Establishment.WithExact(model, name, count, OptionsOf(call) with { AllowShortfall = false }, control)
            : Establishment.Solve(model, name, control);
        return new(WkbReport.Of(result), () => WkbFigures.Of(result));
    }
}
