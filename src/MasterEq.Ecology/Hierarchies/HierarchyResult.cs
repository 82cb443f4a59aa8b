using MasterEq.Ecology.Communities;

namespace MasterEq.Ecology.Hierarchies;

/// <summary>An ensemble of hierarchies, with its niche and fitness differences and its species' lifetimes.</summary>
public sealed class HierarchyResult
{
    internal HierarchyResult(CommunityEnsemble ensemble) => Ensemble = ensemble;

    /// <summary>
    /// The summaries of the final states. Its measures are duration, extinctions, mean_lifetime and longest_lifetime;
    /// at the model's times, its series are richness, individuals, shannon and simpson.
    /// </summary>
    public CommunityEnsemble Ensemble { get; }

    /// <summary>The share of runs that end with n species, for n from 0.</summary>
    public IReadOnlyList<double> RichnessDistribution { get; internal init; } = [];

    /// <summary>⟨ND⟩ (Eq 7), over the runs in which it is defined.</summary>
    public Estimate NicheDifference { get; internal init; }

    /// <summary>⟨RFD⟩ (Eq 7), over the runs in which it is defined.</summary>
    public Estimate FitnessDifference { get; internal init; }

    /// <summary>A logarithmic grid that reaches the longest lifetime; empty if no species died out.</summary>
    public IReadOnlyList<double> Lifetimes { get; internal init; } = [];

    /// <summary>The share of a run's lifetimes that are at most each of <see cref="Lifetimes"/>.</summary>
    public IReadOnlyList<Estimate> LifetimeDistribution { get; internal init; } = [];

    /// <summary>Where ND or RFD is undefined, and why; null if both are defined in every run.</summary>
    public string? Caveat { get; internal init; }
}
