namespace MasterEq.Ecology.Calibrating;

/// <summary>The metacommunity from which immigrants come.</summary>
public enum PoolKind
{
    /// <summary>A log-series, of diversity θ.</summary>
    LogSeries,

    /// <summary>S_T equally common species.</summary>
    Even,
}
