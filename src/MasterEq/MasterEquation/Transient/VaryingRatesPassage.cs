using MasterEq.MasterEquation.States;
using MasterEq.MasterEquation.Steady;

namespace MasterEq.MasterEquation.Transient;

/// <summary>First passage under rates that depend on time, by following the distribution until nothing is left of it.</summary>
internal static class VaryingRatesPassage
{
    // The whole future gets this share of the work allowed for times that the user names.
    private const double WorkShare = 0.05;

    /// <summary>The passage, or null if the survivors outlast the work allowed.</summary>
    public static (Passage Passage, Accuracy Accuracy)? Solve(Lattice lattice, SolverOptions options, RunControl control)
    {
        SolverOptions bounded = options with { MaxWork = WorkShare * options.MaxWork };
        using var solver = TransientSolver.In(new Window(lattice, Curves.StatesKeptFromZero), lattice, bounded, control with { Progress = null });
        try
        {
            for (double time = lattice.Model.IsDiscreteTime ? 1 : 1e-3; time < 1e100; time = lattice.Model.IsDiscreteTime ? Math.Ceiling(1.2 * time) : 1.2 * time)
            {
                Snapshot now = solver.At(time, time);
                (double chance, double first, double second) = (now.Sinks[Outflow.Met], now.Sinks[^2], now.Sinks[^1]);

                // The survivors' share of the second moment, were they to last as long again.
                double rest = 4 * time * time * now.Surviving.ToDouble() / second;
                if (rest < 0.01 * options.Tolerance)
                {
                    double mean = first / chance, variance = Math.Max(0, (second / chance) - (mean * mean));
                    WideDouble[] zeros = Array.ConvertAll(now.Sinks[VaryingRatesPropagator.FirstTally(lattice)..^2], share => (WideDouble)Math.Clamp(share / chance, 0, 1));
                    return (new(1, mean, Math.Sqrt(variance), zeros), new(solver.Method, solver.States, solver.Error + rest, options, []));
                }
            }
        }
        catch (LimitException)
        {
            // The caller says so, and can still give the curve.
        }

        return null;
    }
}
