using MasterEq.Models;
using MasterEq.Simulation.Lanes;

namespace MasterEq.Simulation;

/// <summary>What every simulation needs to know.</summary>
public record SimulationOptions
{
    internal const int DefaultRuns = 1000;

    /// <summary>Each run's random stream depends on this seed and the run's index alone.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// The most events in one run, past which the simulation is refused. By default 1e8, or 1e7 for a model with more than
    /// 40 events. Where rates depend on time, proposals that were turned down count too.
    /// </summary>
    public long? MaxEvents
    {
        get;
        init => field = value is null or >= 1 ? value : throw new InputException(Invariant($"The limit on events must be at least 1, not {value}."));
    }

    /// <summary>
    /// Needed only where a rate is C# code that depends on continuous time: a bound on the sum of all rates, from the given
    /// time on, for as long as the counts stay as they are.
    /// </summary>
    public RateFunction? TotalRateBound { get; init; }

    /// <summary>How many runs share a vector. It changes no result.</summary>
    internal int LaneWidth { get; init; } = VectorMethods.NativeWidth;

    internal static int CheckRuns(int runs) => runs >= 1 ? runs : throw new InputException(Invariant($"runs must be at least 1, not {runs}."));
}

/// <summary>An ensemble of runs that are looked at on a grid of times.</summary>
public sealed record EnsembleOptions : SimulationOptions
{
    /// <summary>The number of independent runs.</summary>
    public int Runs { get; init => field = CheckRuns(value); } = DefaultRuns;

    /// <summary>Whether to keep the whole distribution of each species at each time.</summary>
    public bool Histograms { get; init; }

    /// <summary>The most times × species; by default 2e7.</summary>
    public long MaxResults { get; init; } = ResultLimit.Default;
}

/// <summary>Runs that end at extinction.</summary>
public sealed record ExtinctionRunOptions : SimulationOptions
{
    /// <summary>The number of independent runs.</summary>
    public int Runs { get; init => field = CheckRuns(value); } = DefaultRuns;

    /// <summary>What counts as extinction; by default the model's own condition, or else that any species is zero.</summary>
    public string? When { get; init; }

    /// <summary>The time at which a run that is still going is censored.</summary>
    public double MaxTime { get; init; } = double.PositiveInfinity;

    /// <summary>A condition on which a run is censored, such as "N > 1000" for a population that has escaped.</summary>
    public string? CensorWhen { get; init; }

    /// <summary>Whether to keep every run's time. Without them, memory does not grow with the number of runs.</summary>
    public bool KeepTimes { get; init; } = true;
}
