using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Hierarchies;
using MasterEq.Formats.Results;
using MasterEq.Numerics;
using MasterEq.Plotting;
using MasterEq.Plotting.Communities;

namespace MasterEq.Papers.CarrollNisbet;

/// <summary>Fig 3: the cumulative abundance distribution in each cell of Table 1. Fig 1 comes from the same runs.</summary>
internal static class FinalStates
{
    // Without fitness differences two replacements take some twenty times as long.
    private const int QuickRuns = 20, QuickSlowRuns = 4;

    public static PartResult Run(PartContext context)
    {
        HierarchyResult[] results = context.Stages(Cell.All.Count, (i, control) => Hierarchy.Simulate(
            Cell.All[i].Model,
            new() { Runs = context.Pick(Cell.All[i].Row == 0 ? QuickSlowRuns : QuickRuns, CarrollNisbetPaper.PaperRuns), Seed = Xoshiro256.DeriveSeed(context.Seed, i) },
            control));
        Dictionary<Cell, HierarchyResult> cells = Cell.All.Zip(results).ToDictionary();
        RunControl aside = context.Control with { Ledger = null, Progress = null };
        var neutral = NeutralHierarchy.Solve(new HierarchyModel(), aside);
        Dictionary<Cell, HierarchyApproximation> approximations = Cell.All.Where(cell => cell.Model.Beta < 1)
            .ToDictionary(cell => cell, cell => HierarchyApproximation.Solve(cell.Model, control: aside));

        var figure = new Figure(Cell.All.Select(cell => Panel(cell, cells[cell].Ensemble, neutral, approximations.GetValueOrDefault(cell))))
        {
            Title = "Carroll and Nisbet, Fig 3: cumulative abundance distributions",
            Columns = 4,
            Caption = $"J is the mean number of individuals. The deterministic steps exist only for β < 1. {CommunityFigures.ErrorNote}",
        };
        string quick = Invariant($"{QuickRuns} runs a cell ({QuickSlowRuns} where η = β)");
        return new([Differences.Exhibit(cells), new("fig3", Data(cells, neutral, approximations), figure)],
            [.. Differences.Checks(cells), .. Checks(cells, neutral, approximations)])
        {
            Scale = context.Pick(quick, "100 runs a cell") + ", at the paper's size, through two replacements",
            Cut = context.Pick<string?>($"{quick} in place of 100", null),
        };
    }

    private static Panel Panel(Cell cell, CommunityEnsemble ensemble, NeutralHierarchy neutral, HierarchyApproximation? approximation) => new(
        CommunityFigures.AbundanceAxis with { Min = 1, Max = 15_000 },
        new("species", Min: 0, Max: 36),
        [
            CommunityFigures.Cumulative(neutral.Abundances) with { Label = "neutral (exact)", Color = Palette.Vermilion, Stroke = Stroke.Dashed },
            .. approximation is null ? [] : new[] { HierarchyFigures.Steps(approximation) with { Label = "deterministic" } },
            .. CommunityFigures.Curve(ensemble.CumulativeAbundances.AsDoubles(), ensemble.Cumulative, Palette.Blue, "simulated"),
        ])
    {
        Title = Invariant($"{cell.Label}, J = {ensemble.Individuals.Mean:0}"),
        Legend = cell == new Cell(3, 4) ? LegendPlace.Automatic : LegendPlace.None,
    };

    private static Table Data(Dictionary<Cell, HierarchyResult> cells, NeutralHierarchy neutral, Dictionary<Cell, HierarchyApproximation> approximations) => new(
        ["eta", "beta", "abundance", "species", "se", "neutral", "deterministic"],
        Cell.All.SelectMany(cell => cells[cell].Ensemble.Cumulative.Zip(cells[cell].Ensemble.CumulativeAbundances, (species, abundance) => new object?[]
        {
            cell.Model.Eta, cell.Model.Beta, abundance, species.Mean, species.StandardError, neutral.Abundances.Expected.Take(abundance + 1).Sum(),
            approximations.GetValueOrDefault(cell)?.StepAbundances.Count(step => step <= abundance),
        })));

    private static IEnumerable<Check> Checks(Dictionary<Cell, HierarchyResult> cells, NeutralHierarchy neutral, Dictionary<Cell, HierarchyApproximation> approximations)
    {
        yield return ((Measured)cells[new(0, 4)].Ensemble.Richness).IsNear("Richness at the largest ND₂", 30, allowance: 3);
        for (int step = 1; step <= 4; step++)
        {
            yield return LargestGap(cells[new(step, step)].Ensemble, neutral)
                .IsNear($"Largest gap from the neutral curve (species), {new Cell(step, step).Label}", 0, allowance: 1.5);
        }

        for (int column = 1; column <= 4; column++)
        {
            yield return (cells[new(0, column)].Ensemble.Richness - new Measured(neutral.Richness))
                .IsPositive($"Species beyond the neutral number, {new Cell(0, column).Label}");
        }

        // The grid of abundances holds 100.
        CommunityEnsemble niches = cells[new(0, 4)].Ensemble;
        Measured rare = niches.Cumulative[niches.CumulativeAbundances.ToList().IndexOf(100)];
        yield return (rare - new Measured(approximations[new(0, 4)].StepAbundances.Count(step => step <= 100)))
            .IsPositive("Species of at most 100 individuals that the deterministic steps miss, η = β = 0.80");
    }

    private static Measured LargestGap(CommunityEnsemble ensemble, NeutralHierarchy neutral) => ensemble.Cumulative
        .Zip(neutral.Abundances.Cumulative, (simulated, exact) => simulated - new Measured(exact)).MaxBy(gap => Math.Abs(gap.Value))!;
}
