using MasterEq.MasterEquation.States;
using MasterEq.MasterEquation.Steady;
using MasterEq.Models;

namespace MasterEq.MasterEquation;

/// <summary>Exact stationary distributions, from the master equation.</summary>
public static class Stationary
{
    /// <summary>The long-run distribution from the initial state.</summary>
    /// <exception cref="InputException">The model has no master equation, breaks its rules in a state that it reaches, or is too large.</exception>
    /// <exception cref="AccuracyException">There is no stationary distribution, or the tolerance could not be met.</exception>
    public static Distribution Solve(Model model, SolverOptions? options = null, RunControl? control = null) =>
        Limits.Solve(Lattice.Of(model, "stationary").RequireSteadyRates("stationary"), options ?? new(), control ?? RunControl.Default);
}
