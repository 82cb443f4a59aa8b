using MasterEq.Ecology.Lotteries;

namespace MasterEq.Plotting.Communities;

/// <summary>The figure of a lottery.</summary>
internal static class LotteryFigures
{
    public static Figure Of(LotteryModel model, LotteryResult result) => CommunityFigures.Of(model, result.Ensemble, Diversity(result));

    /// <summary>Simpson's diversity through time, beside the neutral prediction.</summary>
    public static Panel Diversity(LotteryResult result) => new("cycle", new("Simpson's diversity", Min: 0),
    [
        .. CommunityFigures.Curve(result.Times, result.Simpson, Palette.Blue, "mean"),
        new Line(result.Times, result.Median) { Label = "median", Color = Palette.Green, Stroke = Stroke.Dotted },
        new Line(result.Times, result.Neutral) { Label = "neutral (Eq 7)", Color = Palette.Vermilion, Stroke = Stroke.Dashed },
    ])
    {
        Title = "Loss of diversity",
    };
}
