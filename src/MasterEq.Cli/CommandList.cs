using System.CommandLine;
using MasterEq.Cli.Commands;
using MasterEq.Cli.Commands.Approximations;
using MasterEq.Cli.Commands.Communities;
using MasterEq.Cli.Commands.Exact;
using MasterEq.Cli.Commands.Neutrality;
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
        new ValidateCommand(),

        // Approximations
        new OdeCommand(),
        new EquilibriaCommand(),
        new LinearNoiseCommand(),
        new WkbCommand(),
        new EstablishmentCommand(),

        // Communities
        new CommandGroup(
            "community",
            "Simulate a community that gains and loses species",
            new HierarchyCommand(),
            new LotteryCommand(),
            new TraitsCommand(),
            new LocalCommunityCommand(LocalKind.All[0]),
            new LocalCommunityCommand(LocalKind.All[1]),
            new LocalCommunityCommand(LocalKind.All[2])),

        // Censuses
        new CommandGroup("neutral", "Fit, test and sample the neutral model of a census", new FitCommand(), new TestCommand(), new SampleCommand(), new NeutralSadCommand()),
        new CommandGroup("power", "How often the test of neutrality rejects a non-neutral model", Array.ConvertAll(LocalKind.All, kind => new PowerCommand(kind))),
        new CommandGroup("calibrate", "Match a non-neutral model to a census's richness and Shannon index", Array.ConvertAll(LocalKind.All, kind => new CalibrateCommand(kind))),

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
