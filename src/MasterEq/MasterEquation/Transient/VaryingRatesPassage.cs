using MasterEq.MasterEquation.States;
using MasterEq.MasterEquation.Steady;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation.Transient;

/// <summary>First passage under rates that depend on time, by following the distribution until the rates settle or nothing is left of it.</summary>
internal static class VaryingRatesPassage
{
    // The whole future gets this share of the work allowed for times that the user names.
    private const double WorkShare = 0.05;

    /// <summary>The passage, or null if the survivors outlast the work allowed.</summary>
    public static (Passage Passage, Accuracy Accuracy)? Solve(Lattice lattice, SolverOptions options, RunControl control)
    {
        SolverOptions bounded = options with { MaxWork = WorkShare * options.MaxWork };
        using var solver = TransientSolver.In(new Window(lattice, Curves.StatesKeptFromZero), lattice, bounded, control with { Progress = null });
        double settled = SettlingTime.Of(lattice);
        try
        {
            for (double time = lattice.Model.IsDiscreteTime ? 1 : 1e-3; time < 1e100; time = lattice.Model.IsDiscreteTime ? Math.Ceiling(1.2 * time) : 1.2 * time)
            {
                Snapshot now = solver.At(Math.Min(time, settled), Math.Min(time, settled));

                // The survivors' share of the second moment, were they to last as long again.
                double rest = 4 * time * time * now.Surviving.ToDouble() / now.Sinks[^1];
                if (rest < 0.01 * options.Tolerance)
                {
                    return (Combine(now, time, Passage.Never(lattice.Model.Species.Count)), new(solver.Method, solver.States, solver.Error + rest, options, []));
                }

                if (time >= settled)
                {
                    return HandOver(solver, now, lattice.Frozen(settled), options, control);
                }
            }
        }
        catch (LimitException)
        {
            // The caller says so, and can still give the curve.
        }

        return null;
    }

    private static (Passage, Accuracy) HandOver(TransientSolver solver, Snapshot now, Lattice frozen, SolverOptions options, RunControl control)
    {
        Box box = now.Chain.Box with { Low = new int[frozen.Dimensions] };
        (int[] points, double[] mass, _) = now.Within(box);
        Truncated<Passage> later = new Truncation(frozen, OnEscape.Absorb, options, control)
            .Converge(box, points, (chain, boundary) => new Absorption(chain, boundary).From(mass, options, control));
        Passage whole = Combine(now, frozen.FrozenAt, later.Value);

        // The integrator's error is absolute, so it weighs on whatever is rare.
        double rarest = Math.Min(now.Surviving.ToDouble(), whole.Probability.IsZero ? 1 : whole.Probability.ToDouble() / Math.Max(later.Value.Probability.ToDouble(), 1e-3));
        Accuracy steady = later.Accuracy;
        return (whole, new($"{solver.Method}, then {steady.Method}", Math.Max(solver.States, steady.States), (solver.Error / Math.Min(1, rarest)) + steady.Error, options, steady.Notes));
    }

    // What has met the condition by a time, together with the passage of the survivors from then on.
    private static Passage Combine(Snapshot now, double time, Passage later)
    {
        WideDouble weight = now.Surviving * later.Probability, chance = now.Sinks[Outflow.Met] + weight;
        (WideDouble arrival, WideDouble spread) = weight.IsZero ? (0, 0) : (time + later.Mean, later.StandardDeviation);
        WideDouble mean = (now.Sinks[^2] + (weight * arrival)) / chance, variance = ((now.Sinks[^1] + (weight * ((arrival * arrival) + (spread * spread)))) / chance) - (mean * mean);
        int tally = VaryingRatesPropagator.FirstTally(now.Chain.Lattice);
        WideDouble[] first = [.. later.First.Select((share, species) => Math.Max(0, now.Sinks[tally + species]) + (now.Surviving * share))];
        return new(chance > 1 ? 1 : chance, mean, variance < 0 ? 0 : variance.Sqrt(), first);
    }
}
