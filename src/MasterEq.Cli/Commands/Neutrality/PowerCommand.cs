using System.CommandLine;
using MasterEq.Cli.Commands.Communities;
using MasterEq.Cli.Frame;
using MasterEq.Ecology.Local;
using MasterEq.Ecology.Neutrality;
using MasterEq.Formats.Neutrality;
using MasterEq.Formats.Results;
using MasterEq.Plotting.Neutrality;

namespace MasterEq.Cli.Commands.Neutrality;

/// <summary>One KIND of <c>power KIND</c>.</summary>
internal sealed class PowerCommand : ParameterCommand
{
    private readonly LocalKind kind;
    private readonly Option<int?> bootstrap;
    private readonly Option<double?> level;

    public PowerCommand(LocalKind kind)
        : base(kind.Defaults.Kind, kind.Description, Shared.Runs | Shared.Seed | Shared.Plot, CommunityCommand<LocalModel>.Describe(kind.Defaults, kind.Meanings))
    {
        this.kind = kind;
        DescribeRuns("The number of censuses that are simulated and tested [default: 100]");
        bootstrap = AddCount("--bootstrap", "The most neutral samples for each census; fewer are drawn once its verdict is settled [default: 1000]");
        level = AddNumber("--level", TestCommand.LevelHelp);
        Examples =
        [
            $"mastereq power {Name} --set J=1000 --set m=0.01 --set ST=50",
            $"mastereq power {Name} --set m=0.01 --sweep {kind.Strength.Name}={kind.Grid} --sweep J=200,1000 --plot power.png",
        ];
    }

    protected override Outcome Solve(ParameterValues values, Call call, RunControl control)
    {
        LocalModel model = kind.With(kind.Meanings.Where(named => values.IsSet(named.Name)).Select(named => new Setting(named.Name, values[named.Name])));
        var options = new PowerOptions { Test = Test(call) };
        model = model.AtEquilibrium(call.Seed, control);
        Report report = PowerReport.Of(model, options.Test, Power.Estimate(model, options with { Runs = call.Runs ?? options.Runs }, control));
        return new(report, () => PowerFigures.Of(Name, model.Describe(), report.Headlines.First(), options.Test.Level));
    }

    protected override Outcome Summarise(Sweep sweep, Call call) => new(SweepReport.Of(sweep), () => PowerFigures.Of(sweep, Test(call).Level));

    private NeutralityOptions Test(Call call) => TestCommand.Settings(call.Get(bootstrap), call.Get(level), call.Seed);
}
