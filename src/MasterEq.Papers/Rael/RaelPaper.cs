using MasterEq.Ecology.Traits;

namespace MasterEq.Papers.Rael;

/// <summary>Rael et al. (2018), Figs 1–4.</summary>
internal static class RaelPaper
{
    public const int PaperRuns = 1000;

    public static Paper Paper { get; } = new(
        "rael",
        "Rael, D'Andrea, Barabás and Ostling (2018), Emergent niche structuring leads to increased differences from neutrality in species abundance distributions",
        [
            new("fig1", EmergentNiches.Run),
            new("fig2a", FiveNiches.Run) { Covers = ["fig4"] },
            new("fig2b", context => ManyNiches.Run(context, "fig2b", new TraitModel { K = 1310, Sigma = 0.037 }, publishedRichness: 236)),
            new("fig2c", context => ManyNiches.Run(context, "fig2c", new TraitModel { K = 519, Sigma = 0.015 }, publishedRichness: 247)),
            new("fig3", TraitSpans.Run),
        ]);

    public static PartResult Result(int runs, IReadOnlyList<Exhibit> exhibits, IReadOnlyList<Check> checks) => new(exhibits, checks)
    {
        Scale = Invariant($"{runs} runs of each community, at the paper's size and length"),
        Cut = runs == PaperRuns ? null : Invariant($"{runs} runs of each community in place of {PaperRuns}"),
    };
}
