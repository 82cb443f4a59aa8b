using System.CommandLine;

namespace MasterEq.Cli.Frame;

/// <summary>A command that only holds others, as "neutral" holds "fit" and "test".</summary>
internal sealed class CommandGroup : ToolCommand
{
    public CommandGroup(string name, string description, params Command[] commands)
        : base(name, description)
    {
        foreach (Command command in commands)
        {
            Subcommands.Add(command);
        }
    }

    public override int Run(Call call) => throw new InputException($"{Name} needs one of: {string.Join(", ", Subcommands.Select(command => command.Name))}.");
}
