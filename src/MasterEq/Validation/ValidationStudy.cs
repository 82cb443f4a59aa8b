using MasterEq.MasterEquation;
using MasterEq.Models;

namespace MasterEq.Validation;

/// <summary>All of a validation but the ensembles that are tested: what is to be compared, and the exact and approximate answers.</summary>
internal sealed class ValidationStudy
{
    private const double MostRuns = 10_000, FewestRuns = 200;

    // Events × the model's kinds of event: about a second's simulation.
    private const double WorkPerEnsemble = 3e9, CostOfThinning = 8;
    private const double TailEffort = 0.2;

    public ValidationStudy(Model model, ValidationOptions options, RunControl control)
    {
        (Model, Options, Control) = (model, options, control);
        var pilot = new CoursePilot(model, options, control);
        HasExact = ExplainExact(pilot);
        Ending = PlanExtinction(pilot.Times[^1]);
        double costOfEvent = Math.Max(4, model.Structure.Events.Length) * (model.Structure.UsesTime ? CostOfThinning : 1);
        double cost = Math.Max(pilot.EventsPerRun, Ending?.EventsPerRun ?? 0) * costOfEvent;
        Runs = options.Runs ?? (int)Math.Clamp(100 * Math.Floor(WorkPerEnsemble / cost / 100), FewestRuns, MostRuns);
        Ending?.Trace(this);
        Course = new CoursePlan(this, pilot.Times);
        Approximations = new Approximations(this);
    }

    public Model Model { get; }

    public ValidationOptions Options { get; }

    public RunControl Control { get; }

    public List<string> Notes { get; } = [];

    public int Runs { get; }

    public CoursePlan Course { get; }

    /// <summary>Null if the model starts extinct or never can be.</summary>
    public ExtinctionPlan? Ending { get; }

    public Approximations Approximations { get; }

    private bool HasExact { get; }

    /// <summary>An exact result, or null and a note if it is out of reach. A fault in the model is still an error.</summary>
    public T? Exact<T>(string what, Func<ExtinctionOptions, T> solve)
        where T : class => HasExact ? Attempt($"exact {what}", () => solve(Options.ForSolver), fault => fault is LimitException) : null;

    /// <summary>An approximation, or null and a note if it does not apply.</summary>
    public T? Approximate<T>(string what, Func<T> solve)
        where T : class => Attempt(what, solve, fault => fault is InputException);

    private T? Attempt<T>(string what, Func<T> solve, Predicate<Exception> isExcusable)
        where T : class
    {
        try
        {
            return solve();
        }
        catch (Exception fault) when (fault is AccuracyException || isExcusable(fault))
        {
            // The solver's advice names options of other commands, so only its first sentence is kept.
            string reason = $". {fault.Message.Split(". ")[0].TrimEnd('.')}.";
            if (Notes is [.., string last] && last.EndsWith(reason, StringComparison.Ordinal))
            {
                Notes[^1] = $"{last[..^reason.Length]}, and no {what}{reason}";
            }
            else
            {
                Notes.Add($"No {what}{reason}");
            }

            return null;
        }
    }

    private bool ExplainExact(CoursePilot pilot)
    {
        string? obstacle = Model.Structure.Triggers.Length > 0 ? "The master equation cannot honour triggers"
            : pilot.StatesNeeded > Options.MaxStates ? Invariant($"The master equation would need more than {Options.MaxStates:N0} states (--max-states)")
            : null;
        if (obstacle is not null)
        {
            Notes.Add($"{obstacle}, so the simulation is the reference.");
        }

        return obstacle is null;
    }

    private ExtinctionPlan? PlanExtinction(double timeScale)
    {
        if (Extinction.StartsExtinct(Model, Options.ForSolver))
        {
            Notes.Add("The start already counts as extinct, so extinction is not compared. --when says what counts.");
            return null;
        }

        // With rates that depend on time the mean needs the whole tail, which may be long; the curve does not.
        double effort = Model.Structure.UsesTime ? TailEffort : 1;
        ExtinctionTime? exact = Exact("mean time to extinction", solver => Extinction.Solve(Model, solver with { MaxWork = effort * solver.MaxWork }, Control));
        if (exact is { Probability.IsZero: true })
        {
            Notes.Add("Extinction cannot happen, so it is not compared.");
            return null;
        }

        return new(this, exact, timeScale);
    }
}
