using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Ecology.Neutrality;
using MasterEq.Formats.Censuses;
using MasterEq.Formats.Neutrality;
using MasterEq.Plotting.Neutrality;

namespace MasterEq.Cli.Commands.Neutrality;

internal sealed class TestCommand : CensusCommand
{
    public const string LevelHelp = "Reject neutrality where the p-value is below this [default: 0.05]";

    private readonly Option<double?> level;

    public TestCommand()
        : base("test", "Test a census for neutrality by the parametric bootstrap", Shared.Runs | Shared.Seed)
    {
        DescribeRuns("The number of neutral samples, each refitted [default: 1000]");
        level = AddNumber("--level", LevelHelp);
        AddFileOptions();
        Examples = ["mastereq neutral test examples/barro-colorado.csv --runs 1000 --seed 1", "mastereq neutral test plots.xlsx --site \"plot 7\""];
    }

    public static NeutralityOptions Settings(int? samples, double? level, long seed)
    {
        var defaults = new NeutralityOptions();
        return new NeutralityOptions { Samples = samples ?? defaults.Samples, Level = level ?? defaults.Level, Seed = seed };
    }

    protected override Solver Prepare(Call call)
    {
        CensusReading reading = ReadCensus(call);
        return (_, settled, control) =>
        {
            NeutralityVerdict test = NeutralityTest.Run(reading.Census, Settings(call.Runs, call.Get(level), settled.Seed), control);
            return new(FitReport.Of(reading, test),
                () => FitFigures.Of(test.Fit, test.Fit.Best, Invariant($"p = {test.PValue:G3} from {test.Options.Samples} samples.")));
        };
    }
}
