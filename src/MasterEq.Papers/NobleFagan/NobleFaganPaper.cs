namespace MasterEq.Papers.NobleFagan;

internal static class NobleFaganPaper
{
    public static Paper Paper { get; } = new(
        "noble-fagan",
        "Noble and Fagan (2015), A niche remedy for the dynamical problems of neutral theory",
        [new("fig1", ConditionalAbundance.Run), new("fig3", MetacommunityLifetimes.Run), new("fig4", LocalAbundance.Run)]);
}
