using MasterEq.MasterEquation.States;
using MasterEq.MasterEquation.Steady;
using MasterEq.Models;

namespace MasterEq.MasterEquation;

/// <summary>Exact quasi-stationary distributions, from the master equation.</summary>
public static class QuasiStationary
{
    /// <summary>The long-run distribution from the initial state given no extinction, and the rate at which it decays.</summary>
    /// <exception cref="InputException">The model has no master equation, starts extinct, breaks its rules in a state that it reaches, or is too large.</exception>
    /// <exception cref="AccuracyException">There is no such distribution, or the tolerance could not be met.</exception>
    public static Distribution Solve(Model model, ExtinctionOptions? options = null, RunControl? control = null)
    {
        options ??= new();
        return Limits.Solve(Survivors(model, options, "quasi-stationary").RequireSteadyRates("quasi-stationary"), options, control ?? RunControl.Default);
    }

    /// <summary>The process until extinction, for a result that is conditioned on there being none.</summary>
    internal static Lattice Survivors(Model model, ExtinctionOptions options, string purpose)
    {
        var lattice = Lattice.Until(model, purpose, model.ExtinctionCondition(options.When));
        return Extinction.StartsExtinct(model, options)
            ? throw new InputException($"{purpose} is conditioned on no extinction, but the start ({model.Describe(model.InitialCounts())}) already counts as extinct. Change it with --set, or give --when.")
            : lattice;
    }
}
