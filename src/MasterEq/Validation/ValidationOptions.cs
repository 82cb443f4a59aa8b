using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Numerics;
using MasterEq.Simulation;

namespace MasterEq.Validation;

/// <summary>How a model is validated. Whatever is left unset is chosen from a few pilot runs.</summary>
public sealed record ValidationOptions
{
    /// <summary>The runs in each ensemble: by default 10,000, or down to 200 if they are long.</summary>
    public int? Runs
    {
        get;
        init => field = value is null or >= 2 ? value : throw new InputException(Invariant($"validate needs at least 2 runs, not {value}."));
    }

    /// <summary>The same seed gives the same report.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most chance that any check fails although simulator and solver are both right; by default 0.001.</summary>
    public double Level
    {
        get;
        init => field = value is > 0 and < 1 ? value : throw new InputException(Invariant($"The level must lie between 0 and 1, not {value}."));
    } = 0.001;

    /// <summary>What counts as extinction; by default the model's own condition, or else that any species is zero.</summary>
    public string? When { get; init; }

    /// <summary>Ascending times at which the counts are compared.</summary>
    public IReadOnlyList<double>? Times { get; init; }

    /// <summary>How long the runs to extinction are followed.</summary>
    public double? MaxTime
    {
        get;
        init => field = value is null or (> 0 and < double.PositiveInfinity) ? value
            : throw new InputException(Invariant($"The last time must be finite and above 0, not {value}."));
    }

    /// <summary>The most states of the master equation, past which the simulation is the reference; by default 300,000.</summary>
    public int MaxStates { get; init; } = 300_000;

    /// <summary>As <see cref="SimulationOptions.MaxEvents"/>.</summary>
    public long? MaxEvents { get; init; }

    /// <summary>As <see cref="SimulationOptions.TotalRateBound"/>.</summary>
    public RateFunction? TotalRateBound { get; init; }

    /// <summary>Far more accurate than any ensemble can test, and with work limited to seconds.</summary>
    internal ExtinctionOptions ForSolver => new() { When = When, Tolerance = Hypothesis.ExactError, MaxStates = MaxStates, MaxWork = 1e5 * MaxStates };

    internal EnsembleOptions ForEnsemble(Purpose purpose, int runs) =>
        new() { Runs = runs, Seed = SeedFor(purpose), MaxEvents = MaxEvents, TotalRateBound = TotalRateBound };

    internal ExtinctionRunOptions ForExtinction(Purpose purpose, int runs, double maxTime) =>
        new() { Runs = runs, Seed = SeedFor(purpose), MaxEvents = MaxEvents, TotalRateBound = TotalRateBound, When = When, MaxTime = maxTime };

    private long SeedFor(Purpose purpose) => Xoshiro256.DeriveSeed(Seed, (long)purpose);
}

/// <summary>The independent families of random streams. The pilots have their own, so that what is tested does not depend on the runs that test it.</summary>
internal enum Purpose
{
    Pilot,
    Course,
    Extinction,
}
