namespace MasterEq.Ecology.Neutrality;

/// <summary>The size of a power study.</summary>
public sealed record PowerOptions
{
    /// <summary>The number of censuses that are drawn from the model and tested.</summary>
    public int Runs
    {
        get;
        init => field = value >= 1 ? value : throw new InputException(Invariant($"runs must be at least 1, not {value}."));
    } = 100;

    /// <summary>The test that each census undergoes. Its seed is the whole study's.</summary>
    public NeutralityOptions Test { get; init; } = new();
}
