namespace MasterEq.Ecology.Calibrating;

/// <summary>The pool, effort and seed of a calibration.</summary>
public sealed record CalibrationOptions
{
    /// <summary>The pool whose diversity is sought.</summary>
    public PoolKind Pool { get; init; }

    /// <summary>The most runs at one pair of parameters.</summary>
    public int Runs
    {
        get;
        init => field = value >= 8 ? value : throw new InputException(Invariant($"Calibration needs at least 8 runs, not {value}."));
    } = 400;

    /// <summary>No more runs are made at a pair of parameters once the standard error of Shannon's index is below this; sooner, where that index changes steeply.</summary>
    public double Precision
    {
        get;
        init => field = value > 0 ? value : throw new InputException(Invariant($"precision must be above 0, not {value}."));
    } = 0.004;

    /// <summary>The seed of all random streams.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The search ends once m is below this; sooner, where that index changes steeply.</summary>
    internal double LeastM { get; init; }
}
