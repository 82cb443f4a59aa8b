using MasterEq.MasterEquation.States;
using MasterEq.MasterEquation.Steady;
using MasterEq.MasterEquation.Transient;
using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation;

/// <summary>Exact extinction probabilities and times, from the master equation.</summary>
public static class Extinction
{
    private const string Purpose = "extinction";

    // A bounded model with no more states than this is solved whole, without trying a truncation first.
    private const double StatesSolvedWhole = 300_000;

    /// <summary>The probability of extinction, the mean and spread of its time, and which species goes first.</summary>
    /// <exception cref="InputException">The model has no master equation, breaks its rules in a state that it reaches, or is too large.</exception>
    /// <exception cref="AccuracyException">The tolerance could not be met.</exception>
    public static ExtinctionTime Solve(Model model, ExtinctionOptions? options = null, RunControl? control = null)
    {
        (options, control) = (options ?? new(), control ?? RunControl.Default);
        Lattice lattice = LatticeOf(model, options);
        if (StartsExtinct(model, options))
        {
            return new(model, Passage.AtOnce(model.InitialCounts()), new("reachability", 1, 0, options, []), (times, _) => Curves.AtOnce(times, model.IsDiscreteTime, options));
        }

        if (model.Structure.UsesTime)
        {
            (Passage passage, Accuracy accuracy, (Box, Boundary)? settled) = VaryingRatesPassage.Solve(lattice, options, control) ?? throw new AccuracyException(
                "With rates that depend on time, the probability and the mean time come from following the survivors until none are left, "
                + "and some outlast --max-work. The curve needs only the times asked for: give --times.");
            return new(model, passage, accuracy, (times, inner) => InWindow(lattice, times, settled, options, inner));
        }

        Truncated<Passage> solved = FirstPassage(lattice, options, control);
        return new(model, solved.Value, solved.Accuracy, (times, inner) =>
        {
            if (solved.Accuracy.Shortfall is not null)
            {
                return Curve(model, times, options, inner);
            }

            using var solver = TransientSolver.On(Explorer.Explore(lattice, solved.Box, lattice.Start, options, inner), solved.Boundary, options, inner);
            return Curves.Trace(solver, lattice, times, solved.Accuracy.Error, options);
        });
    }

    /// <summary>The curve alone. It needs only the states reached by the last time, so it serves where the mean time is out of reach.</summary>
    public static ExtinctionCurve Curve(Model model, IReadOnlyList<double> times, ExtinctionOptions? options = null, RunControl? control = null)
    {
        options ??= new();
        Lattice lattice = LatticeOf(model, options);
        return StartsExtinct(model, options) ? Curves.AtOnce([.. times], model.IsDiscreteTime, options) : InWindow(lattice, [.. times], null, options, control ?? RunControl.Default);
    }

    /// <summary>The probability and the mean time from every initial count at once, for a model with one free species.</summary>
    public static ExtinctionByStart ByStart(Model model, ExtinctionOptions? options = null, RunControl? control = null)
    {
        (options, control) = (options ?? new(), control ?? RunControl.Default);
        Lattice lattice = LatticeOf(model, options);
        if (lattice.Dimensions != 1 || model.Structure.UsesTime)
        {
            throw new InputException(Invariant(
                $"--all-starts needs one freely changing species (this model has {lattice.Dimensions}) and rates that do not depend on time. Use --sweep over the initial counts."));
        }

        Box box = FirstBox.For(lattice, StatesSolvedWhole);
        int[] starts = PossibleStarts(lattice, box.High[0] < Explorer.MostStates(lattice, options) ? box.High[0] : throw Explorer.TooLarge(lattice, options));
        Truncated<Passage[]> solved = new Truncation(lattice, OnEscape.Absorb, options, control)
            .Converge(box, starts, (chain, boundary) => new Absorption(chain, boundary).FromSeeds(options, control));
        WideDouble[] chance = new WideDouble[starts[^1] + 1], mean = new WideDouble[chance.Length];
        Array.Fill(chance, double.NaN);
        Array.Fill(mean, double.NaN);
        for (int i = 0; i < starts.Length; i++)
        {
            (chance[starts[i]], mean[starts[i]]) = (solved.Value[i].Probability, solved.Value[i].Mean);
        }

        return new(model.Species[lattice.Free[0]], chance, mean, solved.Accuracy);
    }

    /// <summary>The probability of meeting one condition before another.</summary>
    internal static WideDouble Chance(Model model, Expr target, Expr avoid, SolverOptions options, RunControl control) =>
        FirstPassage(Lattice.WithoutTallies(model, "An exact probability", target, avoid).RequireSteadyRates("An exact probability"), options, control).Value.Probability;

    internal static bool StartsExtinct(Model model, ExtinctionOptions options) =>
        Tape.Evaluate(model.ExtinctionCondition(options.When), model.ParameterValues, model.InitialCounts()) != 0;

    private static Lattice LatticeOf(Model model, ExtinctionOptions options) => Lattice.WithoutTallies(model, Purpose, model.ExtinctionCondition(options.When));

    private static ExtinctionCurve InWindow(Lattice lattice, double[] times, (Box, Boundary)? settled, SolverOptions options, RunControl control)
    {
        using var solver = TransientSolver.In(new Window(lattice, Curves.StatesKeptFromZero), lattice, options, control);
        solver.Settled = settled;
        return Curves.Trace(solver, lattice, times, 0, options);
    }

    private static Truncated<Passage> FirstPassage(Lattice lattice, SolverOptions options, RunControl control) =>
        new Truncation(lattice, OnEscape.Absorb, options, control)
            .Converge(FirstBox.ForPassage(lattice, StatesSolvedWhole), lattice.Start, (chain, boundary) => new Absorption(chain, boundary).From([1], options, control));

    // The counts at which every species is whole and within its bounds, and the rates are sound or no longer matter.
    private static int[] PossibleStarts(Lattice lattice, int highest)
    {
        var evaluator = new SlotRates(lattice);
        return [.. Enumerable.Range(0, highest + 1).Where(count =>
        {
            if (lattice.Counts([count]).Where((other, i) => lattice.Model.Structure.IsCount[i] && !(double.IsInteger(other) && other >= 0 && other <= lattice.Model.Caps[i])).Any())
            {
                return false;
            }

            evaluator.Evaluate([count], 1, 0);
            return count == lattice.Start[0] || evaluator.Stops[0] != 0 || !evaluator.IsFaulty(0);
        })];
    }
}
