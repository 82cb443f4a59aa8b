namespace MasterEq.Ecology.Calibrating;

/// <summary>The parameters at which a model matches a target: none, one pair or several.</summary>
public sealed class CalibrationResult
{
    internal CalibrationResult(CalibrationTarget target, PoolKind pool) => (Target, Pool) = (target, pool);

    /// <summary>What was to be matched.</summary>
    public CalibrationTarget Target { get; }

    /// <summary>The pool that was used.</summary>
    public PoolKind Pool { get; }

    /// <summary>The solutions, descending by m.</summary>
    public IReadOnlyList<CalibrationSolution> Solutions { get; internal init; } = [];

    /// <summary>The curve that was searched, on which richness matches, from near m = 1 down.</summary>
    public IReadOnlyList<CalibrationPoint> Curve { get; internal init; } = [];

    /// <summary>Why the search left off while there could still be solutions at lower m, or null.</summary>
    public string? CutShort { get; internal init; }
}
