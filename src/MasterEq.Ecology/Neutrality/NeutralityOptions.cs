namespace MasterEq.Ecology.Neutrality;

/// <summary>The size, level and seed of a test of neutrality.</summary>
public sealed record NeutralityOptions
{
    /// <summary>The number of neutral samples that are drawn and refitted.</summary>
    public int Samples
    {
        get;
        init => field = value >= 1 ? value : throw new InputException(Invariant($"The number of bootstrap samples must be at least 1, not {value}."));
    } = 1000;

    /// <summary>Neutrality is rejected where the p-value, ties included, is below this.</summary>
    public double Level
    {
        get;
        init => field = value is > 0 and < 1 ? value : throw new InputException(Invariant($"level must be above 0 and below 1, not {value}."));
    } = 0.05;

    /// <summary>The seed of all random streams.</summary>
    public long Seed { get; init; } = 1;

    // Under the null the census's rank among the samples is about uniform, so it is the lowest once in Samples + 1.
    internal IEnumerable<string> Warnings => (Samples + 1) * Level >= 1 ? [] :
    [
        Invariant($"With {Samples} bootstrap samples a neutral census is rejected about once in {Samples + 1} tests, more often than the level {Level}. ")
            + Invariant($"Use at least {Math.Ceiling(1 / Level) - 1} samples, and better many more."),
    ];
}
