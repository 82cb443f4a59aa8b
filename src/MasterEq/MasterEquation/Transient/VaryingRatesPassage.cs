using MasterEq.MasterEquation.States;
using MasterEq.MasterEquation.Steady;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation.Transient;

/// <summary>First passage under rates that depend on time, by following the distribution until the rates settle or nothing is left of it.</summary>
internal static class VaryingRatesPassage
{
    // The whole future gets this share of the work allowed for times that the user names.
    private const double WorkShare = 0.05;

    /// <summary>The passage, with the truncation that served after the rates settled; or null if the survivors outlast the work allowed.</summary>
    public static (Passage Passage, Accuracy Accuracy, (Box, Boundary)? Settled)? Solve(Lattice lattice, SolverOptions options, RunControl control)
    {
        double settled = SettlingTime.Of(lattice);
        SolverOptions bounded = options with { MaxWork = WorkShare * options.MaxWork };
        using var solver = TransientSolver.In(new Window(lattice, Curves.StatesKeptFromZero), lattice, bounded, control with { Progress = null });

        // However few are left when the rates settle, they may live long enough to set the mean.
        solver.IsConditional = double.IsFinite(settled);
        try
        {
            return solver.IsConditional ? HandOver(solver, solver.At(settled, settled), lattice.Frozen(settled), options, control)
                : Exhaust(solver, lattice, bounded) is var (passage, rest) ? (passage, new(solver.Method, solver.States, solver.Error + rest, options, []), null)
                : null;
        }
        catch (LimitException)
        {
            return null;
        }
    }

    // Goes on until the survivors' share of the second moment is negligible, unless they are plainly dying too slowly for that.
    private static (Passage, double Remainder)? Exhaust(TransientSolver solver, Lattice lattice, SolverOptions options)
    {
        (double earlierTime, double earlierLog) = (0, 0);
        for (double time = lattice.Model.IsDiscreteTime ? 1 : 1.0 / 1024; time < 1e100; time += lattice.Model.IsDiscreteTime ? Math.Ceiling(time / 8) : time / 8)
        {
            Snapshot now = solver.At(time, time);
            double log = now.Surviving.Log10, lifetime = (time - earlierTime) / Math.Max(0, (earlierLog - log) * Math.Log(10));
            double rest = now.Surviving.IsZero ? 0 : Math.Pow(time + (2 * lifetime), 2) * now.Surviving.ToDouble() / now.Sinks[^1];
            if (rest < 0.1 * options.Tolerance)
            {
                return (Combine(now, time, Passage.Never(lattice.Model.Species.Count)), rest);
            }

            if (solver.Work > options.MaxWork / 30 && solver.Work * 25 * lifetime / time > 30 * options.MaxWork)
            {
                break;
            }

            (earlierTime, earlierLog) = time > 2 * earlierTime ? (time, log) : (earlierTime, earlierLog);
        }

        return null;
    }

    private static (Passage, Accuracy, (Box, Boundary)?) HandOver(TransientSolver solver, Snapshot now, Lattice frozen, SolverOptions options, RunControl control)
    {
        if (now.Surviving.IsZero)
        {
            return (Combine(now, frozen.FrozenAt, Passage.Never(frozen.Model.Species.Count)), new(solver.Method, solver.States, solver.Error, options, []), null);
        }

        Box box = now.Chain.Box with { Low = new int[frozen.Dimensions] };
        (int[] points, double[] mass, _) = now.Within(box);
        Truncated<Passage> later = new Truncation(frozen, OnEscape.Absorb, options, control)
            .Converge(box, points, (chain, boundary) => new Absorption(chain, boundary).From(mass, options, control));
        (Passage whole, Accuracy steady) = (Combine(now, frozen.FrozenAt, later.Value), later.Accuracy);

        // The integrator resolves no chance much below its absolute tolerance, a thousandth of its relative one.
        double error = (solver.Error * (now.Sinks[Outflow.Met] > 0 ? 1 + (1e-3 / whole.Probability).ToDouble() : 1)) + steady.Error;
        return (whole, new($"{solver.Method}, then {steady.Method}", Math.Max(solver.States, steady.States), error, options, steady.Notes), (later.Box, later.Boundary));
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
