using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Simulation.Lanes;

namespace MasterEq.Simulation;

/// <summary>All that the runs of one simulation have in common. Safe on several threads.</summary>
internal sealed class Experiment
{
    /// <summary>Beyond this a double no longer holds every whole number.</summary>
    public const double LargestCount = 1L << 53;

    private const int MostEventsOfSmallModel = 40;

    /// <summary>Runs that end at a time, and sooner if they meet the conditions of an ending.</summary>
    public Experiment(Model model, SimulationOptions options, double end, ExtinctionRunOptions? ending = null, bool namesEvents = false)
    {
        model.RequireEvents("Simulation");
        (Model, Options, Start) = (model, options, model.InitialCounts());
        End = end >= 0 ? model.IsDiscreteTime ? Math.Floor(end) : end : throw new InputException(Invariant($"A time must be at least 0, not {end}."));
        StepCache cache = model.Structure.Derived(_ => new StepCache());
        string key = $"{namesEvents} {ending is null} {ending?.When is null} {ending?.CensorWhen is null}\0{ending?.When}\0{ending?.CensorWhen}\0";
        Plan = cache.Plan(key, () => new StepPlan(model.Structure, ending is null ? [] : Endings(ending), namesEvents));
        double[] registers = Plan.Tape.Bind(model.ParameterValues);
        Constants = [.. registers.AsSpan(0, Plan.Tape.FixedCount), .. model.Caps];
        Step = cache.Step(key, Plan, registers, options.LaneWidth);
        Sums = Plan.Sums is null ? null : new RunningSums(Plan, model.ParameterValues);
        Breaks = new ConditionBreaks(model, Plan.TimedConditions, End);
        MaxEvents = options.MaxEvents ?? (model.Structure.Events.Length <= MostEventsOfSmallModel ? 100_000_000 : 10_000_000);
        if (Plan.HasTimedDelegate && !model.IsDiscreteTime && options.TotalRateBound is null)
        {
            throw new InputException("A rate given as C# code depends on time, so exact simulation needs a bound on it: "
                + $"set {nameof(SimulationOptions)}.{nameof(SimulationOptions.TotalRateBound)}, or write the rate as an expression.");
        }
    }

    public Model Model { get; }

    public SimulationOptions Options { get; }

    public double[] Start { get; }

    public double End { get; }

    /// <summary>When each run's state is recorded, ascending.</summary>
    public double[] Times { get; init; } = [];

    public long MaxEvents { get; init; }

    public StepPlan Plan { get; }

    public CompiledLanes Step { get; }

    public double[] Constants { get; }

    public RunningSums? Sums { get; }

    public ConditionBreaks Breaks { get; }

    private Expr[] Endings(ExtinctionRunOptions ending) => ending.CensorWhen is { } censor
        ? [Model.ExtinctionCondition(ending.When), Model.Bind(censor, "--censor-when")]
        : [Model.ExtinctionCondition(ending.When)];
}
