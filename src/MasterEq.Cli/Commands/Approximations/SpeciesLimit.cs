using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Models;

namespace MasterEq.Cli.Commands.Approximations;

/// <summary>The limit of the commands whose time grows as the cube of the number of species.</summary>
internal sealed class SpeciesLimit(Option<int?> option)
{
    public const string Name = "--max-species", Description = "The most species; the time grows as their cube [default: 1000]";

    private const int Default = 1000;

    public void Check(Model model, Call call)
    {
        if ((call.Get(option) ?? Default) is var most && model.Species.Count > most)
        {
            throw new LimitException(Invariant(
                $"The model has {model.Species.Count} species, and the limit is {most}, as time grows with their cube. Raise {Name}, or use ode or simulate."));
        }
    }
}
