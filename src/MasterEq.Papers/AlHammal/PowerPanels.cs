using MasterEq.Ecology.Local;

namespace MasterEq.Papers.AlHammal;

/// <summary>Figs 1, 3 and 4: power against the strength of non-neutrality, by community size, immigration and the pool's diversity.</summary>
internal static class PowerPanels
{
    private static readonly Effort Quick = new(20, 100, 1);
    private static readonly LocalModel Hl = new HaegemanLoreauModel(), Pc = new PigolottiCenciniModel(), If = new IntrinsicFitnessModel();
    private static readonly string[] Competitive = ["HL", "PC"];

    public static PartResult BySize(PartContext context)
    {
        double[] all = [200, 1000, 2000, 5000, 20_000], costly = context.Pick([200, 1000, 2000], all);
        Effort effort = context.Pick(Quick, Effort.Published);
        var grid = new PowerGrid(context, effort, 1,
        [
            new(Hl with { M = 1e-4, Theta = 50 }, "J", costly), new(Hl with { M = 1e-4, PoolSpecies = 2000 }, "J", costly),
            new(Pc with { M = 1e-4, Theta = 50 }, "J", costly), new(Pc with { M = 1e-4, PoolSpecies = 2000 }, "J", costly),
            new(If with { M = 0.1, Theta = 100 }, "J", all), new(If with { M = 0.1, PoolSpecies = 100 }, "J", all),
        ]);
        Check[] checks =
        [
            .. Competitive.SelectMany(kind => new[]
            {
                grid.AtLevel(kind + "/LOGS", "when neutral, power is the level", at => at.Strength <= 0.01 && at.Value <= 2000),
                grid.Higher(kind, "power rises with the strength (from 0.7 against up to 0.45)", at => at.Strength >= 0.7, at => at.Strength <= 0.45),
                grid.Higher(kind, "power rises with J (2000 against 200)", at => at.Value == 2000, at => at.Value == 200),
            }),
            grid.AtLevel("IF/LOGS", "when neutral, power is low", at => at.Strength <= 1e-7),
            grid.Higher("IF", "the even pool alone can be detected", at => at is { Strength: <= 1e-7, IsEven: true }, at => at is { Strength: <= 1e-7, IsEven: false }),
            grid.Higher("IF/LOGS", "power is not monotonic in k (at J = 200, 0.1 against 10)", at => at is { Value: 200, Strength: 0.1 },
                at => at is { Value: 200, Strength: 10 }),
            .. all.Where(size => size is 200 or > 2000).Select(size =>
                grid.Higher("IF/LOGS", Invariant($"power is higher at J = 2000 than at {size}"), at => at.Value == 2000, at => at.Value == size)),
        ];
        return new([grid.Exhibit("fig1", "Fig 1: power by community size", "PC/EVEN is given the pool of HL/EVEN.")], checks)
        {
            Scale = effort.Words,
            Cut = effort.Cut("; fewer strengths; HL and PC without J = 5000 and 20000"),
        };
    }

    public static PartResult ByImmigration(PartContext context)
    {
        double[] all = [1e-4, 1e-3, 0.01, 0.03, 0.1];
        Effort effort = context.Pick(Quick, Effort.Published);
        var grid = new PowerGrid(context, effort, 3,
        [
            new(Hl with { Theta = 50 }, "m", all), new(Hl with { PoolSpecies = 200 }, "m", all),
            new(Pc with { Theta = 50 }, "m", all), new(Pc with { PoolSpecies = 200 }, "m", all),
            new(If with { Theta = 1000 }, "m", all), new(If with { PoolSpecies = 200 }, "m", all),
        ]);
        Check[] checks =
        [
            .. Competitive.Select(kind =>
                grid.Higher(kind + "/LOGS", "immigration lowers power (m = 0.001 against 0.1)", at => at.Value == 1e-3, at => at.Value == 0.1)),
            .. Competitive.Select(kind =>
                grid.Higher(kind + "/EVEN", "immigration lowers power (m = 0.001 against 0.01)", at => at.Value == 1e-3, at => at.Value == 0.01)),
            grid.Higher("PC/EVEN", "power at m = 0.1 against 0.01", at => at.Value == 0.1, at => at.Value == 0.01) with
            {
                Published = "lower",
                Disagreement = "Power rises again: at m = 0.1 the census shows the even pool itself, which no neutral model gives.",
            },
            .. all.Where(m => m is 0.01 or 0.1).Select(m => grid.Higher(
                "IF/LOGS", Invariant($"at k = 0.001, power is higher for m = 0.03 than for {m}"), at => at is { Value: 0.03, Strength: 1e-3 }, at =>
                    at.Value == m && at.Strength == 1e-3)),
            grid.Higher("IF", "immigration raises power (m from 0.03 against up to 0.001)", at => at.Value >= 0.03, at => at.Value <= 1e-3),
        ];
        return new([grid.Exhibit("fig3", "Fig 3: power by immigration", "")], checks) { Scale = effort.Words, Cut = effort.Cut("; fewer strengths") };
    }

    public static PartResult ByDiversity(PartContext context)
    {
        double[] pools = [20, 200, 2000];
        Effort effort = context.Pick(Quick, Effort.Published);
        var grid = new PowerGrid(context, effort, 4,
        [
            new(Hl with { M = 1e-3, Theta = 50 }, "theta", 25, 50, 200), new(Hl with { M = 1e-3, PoolSpecies = 200 }, "ST", pools),
            new(Pc with { M = 1e-3, Theta = 50 }, "theta", 10, 50, 200), new(Pc with { M = 1e-3, PoolSpecies = 200 }, "ST", pools),
            new(If with { M = 1e-3, Theta = 100 }, "theta", 10, 100, 1000), new(If with { M = 1e-3, PoolSpecies = 200 }, "ST", pools),
        ]);
        Check[] checks =
        [
            .. Competitive.Select(kind => grid.Higher(
                kind, "a richer pool lowers power (the poorest against the richest)", at => at.Value == at.Panel.Values[0], at => at.Value == at.Panel.Values[^1])),
            grid.AtLevel("IF/LOGS", "at k = 0.001, power is highest for θ = 100", at => at is { Value: 100, Strength: 1e-3 }) with
            {
                Published = "above θ = 10 and 1000",
                Disagreement = "At m = 0.001 one species takes over in every pool, and we find no power in any.",
            },
        ];
        return new([grid.Exhibit("fig4", "Fig 4: power by the pool's diversity", "The sizes of the even pools are our choice.")], checks)
        {
            Scale = effort.Words,
            Cut = effort.Cut("; fewer strengths"),
        };
    }
}
