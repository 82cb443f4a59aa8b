namespace MasterEq.Papers.CarrollNisbet;

/// <summary>Carroll and Nisbet (2015), Figs 1–6.</summary>
internal static class CarrollNisbetPaper
{
    public const int PaperRuns = 100;

    public static Paper Paper { get; } = new(
        "carroll-nisbet",
        "Carroll and Nisbet (2015), Departures from neutrality induced by niche and relative fitness differences",
        [
            new("fig2", TimeSeries.Run),
            new("fig3", FinalStates.Run) { Covers = ["fig1"] },
            new("fig4", RareSpeciation.Run) { Covers = ["fig6"] },
            new("fig5", LifetimeTails.Run),
        ]);
}
