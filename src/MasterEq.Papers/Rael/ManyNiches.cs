using MasterEq.Ecology.Traits;
using MasterEq.Plotting;
using MasterEq.Plotting.Communities;

namespace MasterEq.Papers.Rael;

/// <summary>Figs 2b and 2c: 20 and 50 niches against the exact neutral distribution and Chisholm and Pacala's.</summary>
internal static class ManyNiches
{
    public static PartResult Run(PartContext context, string name, TraitModel model, double publishedRichness)
    {
        int runs = context.Pick(12, RaelPaper.PaperRuns), niches = model.NicheCount;
        var emergent = ClassShares.Simulate(Invariant($"{niches} niches"), model, runs, context.Seed, niches, context.Control);
        ClassShares neutral = ClassShares.Exact("neutral (exact)", 1), rigid = ClassShares.Exact("Chisholm and Pacala", niches);
        Check[] checks = [emergent.RichnessCheck(publishedRichness), emergent.SizeCheck(), .. PeakChecks(neutral, emergent, rigid)];
        return RaelPaper.Result(runs, [Exhibit(name, neutral, emergent, rigid)], checks);
    }

    public static Exhibit Exhibit(string name, ClassShares neutral, ClassShares emergent, ClassShares rigid) => new(
        name,
        ClassShares.Table(neutral, emergent, rigid),
        new Figure(ClassShares.Panel($"Rael et al., Fig {name[3..]}: {emergent.Label}", neutral, emergent, rigid)) { Caption = CommunityFigures.ErrorNote });

    public static Check[] PeakChecks(ClassShares neutral, ClassShares emergent, ClassShares rigid) =>
    [
        (emergent.Middle - neutral.Middle).IsPositive($"More species in classes 6–8 than when neutral, {emergent.Label}"),
        (emergent.Middle - rigid.Middle).IsPositive($"More species in classes 6–8 than Chisholm and Pacala have, {emergent.Label}"),
        (neutral.Share(3, 5) - emergent.Share(3, 5)).IsPositive($"Fewer species in classes 3–5 than when neutral, {emergent.Label}"),
    ];
}
