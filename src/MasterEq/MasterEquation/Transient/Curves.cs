using MasterEq.MasterEquation.States;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation.Transient;

/// <summary>The distribution of the first-passage time.</summary>
internal static class Curves
{
    /// <summary>A window for a curve keeps the way to extinction, however unlikely, up to this many states.</summary>
    public const double StatesKeptFromZero = 1e6;

    public static ExtinctionCurve AtOnce(double[] times, bool discrete, SolverOptions options) => new(
        times, Array.ConvertAll(times, _ => 1.0), new double[times.Length], Array.ConvertAll(times, time => discrete && time < 1 ? 1.0 : 0), new("reachability", 1, 0, options, []));

    /// <summary>Runs a solver through the times, and adds its error to that of its truncation.</summary>
    public static ExtinctionCurve Trace(TransientSolver solver, Lattice lattice, double[] times, double truncationError, SolverOptions options)
    {
        double[] at = TransientSolver.OutputTimes(lattice, times), extinct = new double[at.Length], survival = new double[at.Length], density = new double[at.Length];
        for (int k = 0; k < at.Length; k++)
        {
            if (k > 0 && at[k] == at[k - 1])
            {
                (extinct[k], survival[k], density[k]) = (extinct[k - 1], survival[k - 1], density[k - 1]);
                continue;
            }

            // In discrete time, the chance of meeting the condition at a step is the flow out of the step before.
            double before = lattice.Model.IsDiscreteTime ? at[k] - 1 : at[k];
            Snapshot now = solver.At(Math.Max(before, 0), at[^1]);
            density[k] = before < 0 ? 0 : solver.MeetingRate(now, before);
            now = before == at[k] ? now : solver.At(at[k], at[^1]);
            double escaped = Dense.SumNorm(now.Sinks.AsSpan(Outflow.FirstFace, 2 * lattice.Dimensions));
            (extinct[k], survival[k]) = (Math.Clamp(now.Sinks[Outflow.Met], 0, 1), Math.Clamp(now.Surviving.ToDouble() + escaped, 0, 1));
        }

        return new(times, extinct, survival, density, new(solver.Method, solver.States, solver.Error + truncationError, options, []));
    }
}
