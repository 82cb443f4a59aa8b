namespace MasterEq.Wkb;

/// <summary>What the WKB approximation is asked for.</summary>
public sealed record WkbOptions
{
    /// <summary>What counts as extinction, such as "A == 0 &amp;&amp; B == 0"; by default the model's own condition, or that any species is zero.</summary>
    public string? When { get; init; }

    /// <summary>The relative accuracy of the action in two or more dimensions; by default 1e-3. In one it is about 1e-10.</summary>
    public double Tolerance
    {
        get;
        init => field = value is > 0 and < 1 ? value : throw new InputException(Invariant($"The tolerance must lie between 0 and 1, not {value}."));
    } = 1e-3;

    /// <summary>The most species that may vary freely; by default 10.</summary>
    public int MaxDimensions { get; init; } = 10;
}
