using MasterEq.Ecology.Traits;
using MasterEq.Plotting;
using MasterEq.Plotting.Communities;

namespace MasterEq.Papers.Rael;

/// <summary>Fig 3: discrete traits, and traits that span part of each niche.</summary>
internal static class TraitSpans
{
    private const string Swapped =
        "The caption swaps the two values of K. Five niches that do not compete hold 5K individuals, so ρ = 100 needs 4300, and ρ = 4 needs 4660.";

    private static readonly (string Label, TraitModel Model)[] Cases =
    [
        ("discrete traits, ρ = 100", new() { Span = 0, Rho = 100, K = 4300 }),
        ("discrete traits, ρ = 4", new() { Span = 0, K = 4660 }),
        ("1/4 trait span", new() { Span = 0.25, K = 4830 }),
        ("1/2 trait span", new() { Span = 0.5, K = 5084 }),
        ("full trait span", new()),
    ];

    public static PartResult Run(PartContext context)
    {
        int runs = context.Pick(20, RaelPaper.PaperRuns);
        ClassShares[] cases = context.Stages(Cases.Length, (i, control) => ClassShares.Simulate(Cases[i].Label, Cases[i].Model, runs, context.Seed, 100 + i, control));
        (ClassShares apart, ClassShares touching, ClassShares quarter, ClassShares half, ClassShares full) = (cases[0], cases[1], cases[2], cases[3], cases[4]);
        ClassShares neutral = ClassShares.Exact("neutral (exact)", 1), rigid = ClassShares.Exact("Chisholm and Pacala", 5);
        var figure = new Figure(
            ClassShares.Panel("(a) discrete traits", neutral, rigid, apart, touching), ClassShares.Panel("(b) partial trait spans", neutral, full, quarter, half))
        {
            Title = "Rael et al., Fig 3: heterogeneity of interactions",
            Caption = CommunityFigures.ErrorNote,
        };
        Check[] checks =
        [
            apart.SizeCheck() with { Disagreement = Swapped },
            touching.SizeCheck() with { Disagreement = Swapped },
            quarter.SizeCheck(),
            half.SizeCheck(),
            (apart.Middle - rigid.Middle).IsNear("Classes 6–8: discrete traits less Chisholm and Pacala", 0, 0.01),
            (touching.Middle - apart.Middle).IsNear("Classes 6–8: the effect of even competition between niches", 0, 0.01),
            (quarter.Middle - touching.Middle).IsNotNegative("Classes 6–8: 1/4 span less discrete traits"),
            (half.Middle - quarter.Middle).IsNotNegative("Classes 6–8: 1/2 span less 1/4 span"),
            (half.Middle - touching.Middle).IsPositive("Classes 6–8: 1/2 span less discrete traits"),
            (full.Middle - half.Middle).IsPositive("Classes 6–8: full span less 1/2 span") with
            {
                Published = "about 0",
                Disagreement = "Half the span gives only part of the full model's peak.",
            },
        ];
        return RaelPaper.Result(runs, [new("fig3", ClassShares.Table([neutral, rigid, .. cases]), figure)], checks);
    }
}
