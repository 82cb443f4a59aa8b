namespace MasterEq.MasterEquation;

/// <summary>The accuracy asked of a master-equation solver, and the limits within which it works.</summary>
public record SolverOptions
{
    /// <summary>The error allowed: relative for times, probabilities and moments; absolute for curves and distributions in time.</summary>
    public double Tolerance
    {
        get;
        init => field = value is > 0 and < 1 ? value : throw new InputException(Invariant($"The tolerance must lie between 0 and 1, not {value}."));
    } = 1e-10;

    /// <summary>The most states to hold. By default 25 million if one species changes freely, and otherwise 5 million.</summary>
    public int? MaxStates { get; init; }

    /// <summary>The most bytes for the states and the factors. By default three quarters of the memory, up to 8 GB.</summary>
    public long? MaxMemoryBytes { get; init; }

    /// <summary>The most work for a solution in time, counted in updates of one state's probability.</summary>
    public double MaxWork { get; init; } = 3e11;

    /// <summary>Returns a result that misses the tolerance, with its <see cref="Accuracy.Shortfall"/>, in place of an <see cref="AccuracyException"/>.</summary>
    public bool AllowShortfall { get; init; }

    internal double MemoryBytes => MaxMemoryBytes ?? Math.Min(8L << 30, 0.75 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
}

/// <summary>Options for the solvers that need to know what extinction is.</summary>
public sealed record ExtinctionOptions : SolverOptions
{
    /// <summary>What counts as extinction, such as "A == 0 &amp;&amp; B == 0". By default the model's own condition, or that any species is zero.</summary>
    public string? When { get; init; }
}
