using MasterEq.Ecology.Communities;

namespace MasterEq.Ecology.Lotteries;

/// <summary>An ensemble of lotteries, and its Simpson's diversity (1 − Σ p²) through time.</summary>
public sealed class LotteryResult
{
    internal LotteryResult(CommunityEnsemble ensemble) => (Ensemble, Simpson) = (ensemble, ensemble.Series[LotteryModel.SimpsonSeries]);

    /// <summary>The summaries of the final states.</summary>
    public CommunityEnsemble Ensemble { get; }

    /// <summary>The cycles after which diversity was recorded.</summary>
    public IReadOnlyList<double> Times { get; internal init; } = [];

    /// <summary>The mean diversity at each time, with its standard error.</summary>
    public IReadOnlyList<Estimate> Simpson { get; }

    /// <summary>The median diversity at each time: exact for up to 4096 runs, and to within 1/4096 for more.</summary>
    public IReadOnlyList<double> Median { get; internal init; } = [];

    /// <summary>The exact mean for a strictly neutral community (He, Zhang and Lin, Eq 7); for unequal species, that at D = 0.5.</summary>
    public IReadOnlyList<double> Neutral { get; internal init; } = [];
}
