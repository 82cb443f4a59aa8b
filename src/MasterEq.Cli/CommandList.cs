using System.CommandLine;
using MasterEq.Cli.Commands;

namespace MasterEq.Cli;

/// <summary>Every command, in the order that --help lists them.</summary>
internal static class CommandList
{
    public static Command[] Create() =>
    [
        // The master equation

        // Simulation

        // Approximations

        // Communities

        // Censuses

        // Model files

        // Long studies
        new ReproduceCommand(),
        new MergeCommand(),
        new SlurmCommand(),
    ];
}
