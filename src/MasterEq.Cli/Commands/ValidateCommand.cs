using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Formats.Results;
using MasterEq.Models;
using MasterEq.Plotting;
using MasterEq.Validation;

namespace MasterEq.Cli.Commands;

internal sealed class ValidateCommand : ModelCommand
{
    private readonly Option<double?> level, maxTime;
    private readonly Option<int?> maxStates;
    private readonly Option<long?> maxEvents;
    private readonly Option<string?> page;

    public ValidateCommand()
        : base("validate", "Test exact against simulated; grade the approximations", Shared.Times | Shared.When | Shared.Runs | Shared.Seed | Shared.Plot)
    {
        page = AddOutput("--report", "FILE", "Write everything as one self-contained HTML page", servesSweeps: true);
        level = AddNumber("--level", "The most chance that any check fails when all is right [default: 0.001]");
        maxTime = AddNumber("--max-time", "How long to follow the runs to extinction [default: as long as is quick]");
        maxStates = AddCount("--max-states", "The most states to solve exactly; past it the simulation is the reference [default: 300000]");
        maxEvents = AddLargeCount("--max-events", SimulateCommand.MaxEventsHelp, 1);
        DescribeRuns("The runs in each ensemble [default: 10000, or fewer if they are long]");
        Examples =
        [
            "mastereq validate niche-metacommunity --plot extinction.png",
            "mastereq validate logistic --set K=20 --report logistic.html",
            "mastereq validate logistic --sweep K=25,50,100,200,400 --runs 1000 --plot errors.png",
        ];
    }

    // Each of these decides which checks are made.
    protected override IEnumerable<Option> Shaping => [maxTime, maxStates, maxEvents];

    protected override Outcome Solve(Model model, Call call, RunControl control)
    {
        var defaults = new ValidationOptions();
        var options = new ValidationOptions
        {
            Runs = call.Runs,
            Seed = call.Seed,
            When = call.When,
            Times = call.Times,
            Level = call.Get(level) ?? defaults.Level,
            MaxTime = call.Get(maxTime),
            MaxStates = call.Get(maxStates) ?? defaults.MaxStates,
            MaxEvents = call.Get(maxEvents),
        };
        ValidationReport report = Validator.Run(model, options, control);
        return new(ValidationOutput.Of(report), () => ValidationFigures.Of(report))
        {
            WriteFiles = call.Get(page) is { } path ? () => ValidationPage.Save(report, path) : null,
        };
    }

    protected override Outcome Summarise(Sweep sweep, Call call) => new(ValidationOutput.Of(sweep), () => ValidationFigures.Of(sweep))
    {
        WriteFiles = call.Get(page) is { } path ? () => ValidationPage.Save(GivenModel(call), sweep, call.Seed, path) : null,
    };
}
