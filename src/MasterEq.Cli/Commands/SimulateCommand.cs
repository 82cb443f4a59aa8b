using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Formats.Results;
using MasterEq.Models;
using MasterEq.Plotting;
using MasterEq.Simulation;

namespace MasterEq.Cli.Commands;

internal sealed class SimulateCommand : ModelCommand
{
    public const string MaxEventsHelp = "The most events in one run [default: 1e8; 1e7 for a model with over 40 events]";
    public const string MaxResultsHelp = "The most times × species [default: 2e7]";

    private readonly Option<bool> extinction, trajectory, histogram;
    private readonly Option<double?> maxTime;
    private readonly Option<string?> censorWhen;
    private readonly Option<long?> maxEvents, maxResults;

    public SimulateCommand()
        : base("simulate", "Simulate the model exactly, by Gillespie's method", Shared.Times | Shared.When | Shared.Runs | Shared.Seed | Shared.Plot)
    {
        extinction = AddFlag("--extinction", "Follow each run until extinction; with --times, until the last of them");
        trajectory = AddFlag("--trajectory", "Give one run, event by event, up to the last of --times or to extinction");
        histogram = AddFlag("--histogram", "Also give the distribution of each species at each time");
        maxTime = AddNumber("--max-time", "With --extinction: censor the runs that are still going at this time");
        censorWhen = AddText("--censor-when", "COND", "With --extinction: censor a run that meets this condition, such as \"N > 1000\"");
        maxEvents = AddLargeCount("--max-events", MaxEventsHelp, 1);
        maxResults = AddLargeCount("--max-results", MaxResultsHelp);
        DescribeRuns("The number of independent runs [default: 1000]");
        Examples =
        [
            "mastereq simulate logistic --times 0:1:30 --runs 10000 --seed 1",
            "mastereq simulate logistic --set K=15 --extinction --plot times.png",
            "mastereq simulate logistic --trajectory --times 50 --out events.csv",
        ];
    }

    protected override IEnumerable<Option> Shaping => [maxTime];

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        RefuseIdleOptions(call);
        if (call.Get(trajectory))
        {
            SimulationOptions options = call.Get(extinction) ? Ending(call) : new SimulationOptions { Seed = call.Seed, MaxEvents = call.Get(maxEvents) };
            Trajectory path = Simulator.Trajectory(model, call.Times?[^1] ?? double.PositiveInfinity, options, control);
            return new(SimulationReport.Of(path), () => SimulationFigures.Of(path));
        }

        if (call.Get(extinction))
        {
            SimulatedExtinction sample = Simulator.Extinctions(model, Ending(call), control);
            return new(SimulationReport.Of(sample, call.Times), () => SimulationFigures.Of(sample));
        }

        var wanted = new EnsembleOptions
        {
            Runs = call.Runs ?? SimulationOptions.DefaultRuns,
            Seed = call.Seed,
            MaxEvents = call.Get(maxEvents),
            MaxResults = call.Get(maxResults) ?? ResultLimit.Default,
            Histograms = call.Get(histogram),
        };
        SimulatedEnsemble ensemble = Simulator.Ensemble(model, call.RequireTimes(), wanted, control);
        return new(SimulationReport.Of(ensemble), () => SimulationFigures.Of(ensemble));
    }

    private ExtinctionRunOptions Ending(Call call) => new()
    {
        Runs = call.Runs ?? SimulationOptions.DefaultRuns,
        Seed = call.Seed,
        MaxEvents = call.Get(maxEvents),
        When = call.When,
        CensorWhen = call.Get(censorWhen),
        MaxTime = call.Get(maxTime) ?? call.Times?[^1] ?? double.PositiveInfinity,
        KeepTimes = call.WantsPlot || call.WantsTable || call.Times is not null,
    };

    private void RefuseIdleOptions(Call call)
    {
        bool toExtinction = call.Get(extinction), single = call.Get(trajectory);
        bool saysHowToEnd = call.When is not null || call.Get(censorWhen) is not null || call.Get(maxTime) is not null;
        string? fault = !toExtinction && call.Times is null ? "simulate needs --times GRID, such as --times 0:1:100, or --extinction."
            : !toExtinction && saysHowToEnd ? "--when, --censor-when and --max-time go with --extinction."
            : call.Get(histogram) && (toExtinction || single) ? "--histogram gives the counts at --times, so it cannot go with --extinction or --trajectory."
            : single && call.Runs > 1 ? "--trajectory gives one run, so it cannot go with --runs. Change --seed for another."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
