namespace MasterEq.Ecology.Communities;

/// <summary>The size and seed of an ensemble of communities.</summary>
public sealed record CommunityOptions
{
    /// <summary>The number of independent runs.</summary>
    public int Runs
    {
        get;
        init => field = value >= 1 ? value : throw new InputException(Invariant($"runs must be at least 1, not {value}."));
    } = 100;

    /// <summary>Each run's random stream depends on this seed and the run's index alone.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Receives each run with its index from 0, one at a time and in order. The ensemble itself keeps no run.</summary>
    public Action<int, CommunityRun>? EachRun { get; init; }

    /// <summary>The options, or the defaults, with one more receiver of each run.</summary>
    internal static CommunityOptions Observing(CommunityOptions? options, Action<CommunityRun> observe) =>
        (options ?? new CommunityOptions()) with { EachRun = options?.EachRun + ((_, run) => observe(run)) };
}
