using MasterEq.MasterEquation;
using MasterEq.MeanField;
using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Wkb;

/// <summary>The chance that one individual of a species establishes among the others.</summary>
public static class Establishment
{
    private const string Purpose = "The chance of establishment";

    /// <summary>The WKB chance, among residents at the stable point that they flow to without the invader.</summary>
    /// <exception cref="AccuracyException">The residents flow to no stable point.</exception>
    public static EstablishmentChance Solve(Model model, string invader, RunControl? control = null) =>
        Solve(model, invader, null, null, control ?? RunControl.Default);

    /// <summary>The same, beside the exact chance of reaching a count before 0.</summary>
    public static EstablishmentChance WithExact(Model model, string invader, int threshold, SolverOptions? options = null, RunControl? control = null) => threshold >= 1
        ? Solve(model, invader, (int?)threshold, options, control ?? RunControl.Default)
        : throw new InputException(Invariant($"The threshold must be at least 1, not {threshold}."));

    private static EstablishmentChance Solve(Model model, string invader, int? threshold, SolverOptions? options, RunControl control)
    {
        model.RequireEvents(Purpose);
        int index = Array.IndexOf(model.Structure.SpeciesNames, invader) is >= 0 and int found
            ? found
            : throw new InputException($"The model has no species {Spelling.Quote(invader)} to invade.{Spelling.DidYouMean(invader, model.Species)}");
        var flow = new Flow(model.With(invader, 1));
        flow.RequireAutonomous(Purpose);
        if (!flow.IsCounted(index))
        {
            throw new InputException($"No event changes {Spelling.Quote(invader)}, so it cannot invade.");
        }

        var warnings = new List<string>();
        double[] residents = Residents(flow, index, model.InitialValues[index], warnings, control);
        flow.RatesAtRest(residents);
        Expr count = Expr.Species(index);
        return new(model.Species, invader, residents, new Branching(flow, residents, index).Survival(), warnings)
        {
            Threshold = threshold,
            Exact = threshold is int goal
                ? Extinction.Chance(flow.Model, Expr.Apply(Op.LessOrEqual, goal, count), Expr.Apply(Op.Equal, count, 0), options ?? new(), control)
                : (WideDouble?)null,
        };
    }

    private static double[] Residents(Flow flow, int invader, double replaced, List<string> warnings, RunControl control)
    {
        // Where a total is conserved, the residents take the invader's place in it.
        double[] invaded = flow.Start(), start = (double[])invaded.Clone();
        start[invader] = 0;
        double[] filled = (double[])start.Clone();
        Subspace whole = Subspace.Whole(flow, invaded);
        start = whole.Project(filled) && filled[invader] == 0 ? filled : start;
        string name = flow.Model.Species[invader];
        if (replaced != 1 && start.Where((value, i) => i != invader && value != invaded[i]).Any())
        {
            warnings.Add(Invariant(
                $"'{name}' is part of a conserved total, which changes as it is set from {replaced} to 1. Use --set on the others to keep the total."));
        }

        Subspace space = Subspace.Reachable(flow, start);
        if (Array.Find(space.Events, e => e.Change[invader] > 0) is { } arrival)
        {
            warnings.Add($"'{name}' may also arrive by the event {Spelling.Quote(arrival.Name)}. The WKB chance is that of one lineage, without other arrivals.");
            flow = new(flow.Model, new Dynamics(flow.Model.Structure, Array.FindAll(flow.Dynamics.Events, e => e.Change[invader] == 0), []));
            space = Subspace.Reachable(flow, start);
        }

        return Attractor.Find(flow, space, start, control).Point;
    }
}
