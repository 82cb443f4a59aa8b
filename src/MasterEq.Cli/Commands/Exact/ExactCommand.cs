using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.MasterEquation;

namespace MasterEq.Cli.Commands.Exact;

/// <summary>A command that solves the master equation, within limits that the user can raise.</summary>
internal abstract class ExactCommand : ModelCommand
{
    private readonly Option<int?> maxStates, maxMemory;
    private readonly Option<long?>? maxWork;

    protected ExactCommand(string name, string description, Shared shared)
        : base(name, description, shared | Shared.Tolerance | Shared.Plot)
    {
        maxStates = AddCount("--max-states", "The most states to hold [default: 2.5e7 with one free species, otherwise 5e6]");
        maxMemory = AddCount("--max-memory", "The most megabytes for the states and factors [default: 3/4 of the memory, up to 8192]");
        maxWork = shared.HasFlag(Shared.Times) ? AddLargeCount("--max-work", "The most updates of a state's probability, for a solution in time [default: 3e11]") : null;
    }

    protected ExtinctionOptions OptionsOf(Call call)
    {
        var options = new ExtinctionOptions
        {
            When = call.When,
            Tolerance = call.Tolerance,
            MaxStates = call.Get(maxStates),
            MaxMemoryBytes = (long?)call.Get(maxMemory) << 20,
            AllowShortfall = true,
        };
        return maxWork is not null && call.Get(maxWork) is long work ? options with { MaxWork = work } : options;
    }
}
