namespace MasterEq.Papers.He;

internal static class HePaper
{
    public static Paper Paper { get; } = new(
        "he",
        "He, Zhang and Lin (2012), Coexistence of nearly neutral species",
        [new("fig1", ExtinctionPlanes.Run), new("fig2", CoexistencePlanes.Run), new("fig3", DiversityLoss.Run)]);
}
