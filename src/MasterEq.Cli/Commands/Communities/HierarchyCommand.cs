using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Hierarchies;
using MasterEq.Formats.Communities;
using MasterEq.Formats.Files;
using MasterEq.Formats.Results;
using MasterEq.Plotting.Communities;

namespace MasterEq.Cli.Commands.Communities;

internal sealed class HierarchyCommand : CommunityCommand<HierarchyModel>
{
    private const string StoppingBias =
        "Two replacements end at an extinction, but the prediction is for the stationary state. Set a long duration to compare like with like.";

    private readonly Option<bool> approximate, compare;
    private readonly Option<string?> trajectory;
    private readonly Option<long?> maxEvents;
    private readonly Option<int?> maxIndividuals, maxSpecies;

    public HierarchyCommand()
        : base(
            new HierarchyModel(),
            "A competitive hierarchy with speciation (Carroll and Nisbet 2015)",
            Shared.Times,
            ("lambda", "the birth rate"),
            ("mu", "the density-independent death rate"),
            ("delta", "the strength of density dependence"),
            ("Omega", "the system's size; a lone species has (lambda - mu) Omega / delta individuals"),
            ("nu", "the whole community's speciation rate"),
            ("eta", "a species' effect on those that outrank it"),
            ("beta", "a species' effect on those that it outranks"),
            ("duration", "the length of a run [default: the last of --times, or two full replacements]"),
            ("lifetimes", "go on after the final census to record this many lifetimes [default: those of the run]"))
    {
        approximate = AddFlag("--approximate", "Predict the stationary state without simulating; at eta = beta = 1, exactly");
        compare = AddFlag("--compare", "Set that prediction beside the simulation");
        trajectory = AddOutput("--trajectory", "FILE", "Write each species of the first run at --times as CSV");
        maxEvents = AddLargeCount("--max-events", "The most events in a run [default: 2e10]");
        maxIndividuals = AddCount("--max-individuals", "The most individuals in a run [default: 2e8]");
        maxSpecies = AddCount("--max-species", Invariant($"The most species in the approximation [default: {HierarchyApproximation.DefaultMaxSpecies}]"));
        Examples =
        [
            "mastereq community hierarchy --set eta=0.72 --set beta=0.89 --runs 20 --plot hierarchy.png",
            "mastereq community hierarchy --set eta=0.72 --set beta=0.89 --set nu=0.001 --approximate",
            "mastereq community hierarchy --set eta=0.9 --times 0:2:2000 --runs 1 --trajectory species.csv",
        ];
    }

    protected override bool IsRandom(Call call) => !call.Get(approximate) || call.Get(compare);

    protected override Outcome Analyse(HierarchyModel model, CommunityOptions options, Call call, RunControl control)
    {
        model = model with { Times = call.Times, MaxEvents = call.Get(maxEvents) ?? model.MaxEvents, MaxIndividuals = call.Get(maxIndividuals) ?? model.MaxIndividuals };
        if (IsRandom(call))
        {
            return Simulate(model, options, call, control);
        }

        if (options.EachRun is not null || call.Get(trajectory) is not null || call.Times is not null)
        {
            throw new InputException("--approximate simulates nothing, so it has no --census, --trajectory or --times. --compare does both.");
        }

        var report = new CommunityReport(model with { Duration = null, Lifetimes = null });
        HierarchyFigures.PredictionMarks marks = Predict(model, report, call, control);
        return new(report.ToReport(), () => HierarchyFigures.Of(model, marks));
    }

    private Outcome Simulate(HierarchyModel model, CommunityOptions options, Call call, RunControl control)
    {
        // What may be refused, or is quick, comes before the ensemble.
        RunControl aside = control with { Ledger = null, Progress = null };
        var predicted = new CommunityReport();
        HierarchyFigures.PredictionMarks? marks = call.Get(compare) ? Predict(model, predicted, call, aside) : null;
        string? path = call.Get(trajectory);
        bool followsSpecies = path is not null || (call.WantsPlot && model.Times is not null);
        IReadOnlyList<SpeciesTrajectory>? species = followsSpecies ? Hierarchy.Trajectory(model, options.Seed, aside) : null;

        HierarchyResult result = Hierarchy.Simulate(model, options, control);
        CommunityReport report = HierarchyReport.Of(model, result);
        if (marks is not null)
        {
            report.Beside("prediction", predicted);
            report.Warnings.AddRange(model.Length is null ? [StoppingBias] : []);
        }

        return new(report.ToReport(), () => HierarchyFigures.Of(model, result, marks, species))
        {
            WriteFiles = path is null ? null : () => AtomicFile.Write(path, stream => CsvOutput.Write(stream, HierarchyReport.Of(species!))),
        };
    }

    private HierarchyFigures.PredictionMarks Predict(HierarchyModel model, CommunityReport report, Call call, RunControl control)
    {
        if (model.IsNeutral)
        {
            var exact = NeutralHierarchy.Solve(model, control);
            HierarchyReport.AddTo(report, exact);
            return HierarchyFigures.Marks(exact);
        }

        var approximation = HierarchyApproximation.Solve(model, call.Get(maxSpecies) ?? HierarchyApproximation.DefaultMaxSpecies, control);
        HierarchyReport.AddTo(report, approximation);
        return HierarchyFigures.Marks(approximation);
    }
}
