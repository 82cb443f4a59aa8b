using System.CommandLine;
using MasterEq.Cli.Commands;
using MasterEq.Cli.Commands.Communities;
using MasterEq.Cli.Commands.Exact;
using MasterEq.Cli.Frame;

namespace MasterEq.Cli;

/// <summary>Every command, in the order that --help lists them.</summary>
internal static class CommandList
{
    public static Command[] Create() =>
    [
        // The master equation
        new ExtinctionCommand(),
        new StationaryCommand(),
        new QuasiStationaryCommand(),
        new EvolveCommand(),

        // Simulation
        new SimulateCommand(),

        // Approximations

        // Communities
        new CommandGroup(
            "community",
            "Simulate a community that gains and loses species",
            new LotteryCommand(),
            new TraitsCommand()),

        // Censuses
        new CommandGroup("neutral", "Hubbell's neutral model and censuses", new NeutralSadCommand()),

        // Model files
        new ModelsCommand(),
        new ConvertCommand(),
        new NicheCommand(),

        // Long studies
        new ReproduceCommand(),
        new MergeCommand(),
        new SlurmCommand(),
    ];
}
