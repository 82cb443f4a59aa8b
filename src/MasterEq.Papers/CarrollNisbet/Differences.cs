using MasterEq.Ecology.Hierarchies;
using MasterEq.Formats.Results;
using MasterEq.Plotting;

namespace MasterEq.Papers.CarrollNisbet;

/// <summary>Fig 1: the niche and fitness differences that the communities of Table 1 come to have.</summary>
internal static class Differences
{
    public static Exhibit Exhibit(Dictionary<Cell, HierarchyResult> cells)
    {
        Cell[] defined = [.. Cell.All.Where(IsDefined)], undefined = [.. Cell.All.Except(defined)];
        Mark[] marks =
        [
            .. defined.Select(cell => new Line([cell.NicheDifference, cells[cell].NicheDifference.Mean], [cell.FitnessDifference, cells[cell].FitnessDifference.Mean])
            {
                Color = Palette.Grey,
                Width = 1,
            }),
            Parameters(defined) with { Label = "ND_{2}, RFD_{2}", Color = Palette.Blue },
            new Points([.. defined.Select(cell => cells[cell].NicheDifference.Mean)], [.. defined.Select(cell => cells[cell].FitnessDifference.Mean)])
            {
                Label = "⟨ND⟩, ⟨RFD⟩",
                Color = Palette.Vermilion,
                Hollow = true,
            },
            Parameters(undefined) with { Label = "β ≥ 1 > η: undefined", Color = Palette.Black, Shape = Shape.Cross },
        ];
        var table = new Table(["eta", "beta", "nd2", "rfd2", "nd", "nd_se", "rfd", "rfd_se", "richness", "runs", "runs_defined"], Cell.All.Select(cell =>
        {
            HierarchyResult result = cells[cell];
            return new object?[]
            {
                cell.Model.Eta, cell.Model.Beta, cell.NicheDifference, cell.FitnessDifference, result.NicheDifference.Mean, result.NicheDifference.StandardError,
                result.FitnessDifference.Mean, result.FitnessDifference.StandardError,
                result.Ensemble.Richness.Mean, result.Ensemble.Runs, result.FitnessDifference.Count,
            };
        }));
        return new("fig1", table,
            new Figure(new Panel("niche difference", "relative fitness difference", marks) { Title = "Carroll and Nisbet, Fig 1: departures from neutrality" }));
    }

    public static Check[] Checks(Dictionary<Cell, HierarchyResult> cells)
    {
        Cell[] niches = [.. Cell.All.Where(cell => cell.Model.Beta < 1)];
        (Cell Lower, Cell Upper)[] steps = [.. niches.Select(cell => (cell, cell with { Row = cell.Row + 1 })).Where(pair => niches.Contains(pair.Item2))];
        double[] row = [.. niches.Where(cell => cell.Row == 1).Select(cell => cells[cell].NicheDifference.Mean)];
        Cell[] undefined = [.. Cell.All.Where(cell => !IsDefined(cell))];
        int runs = undefined.Sum(cell => cells[cell].Ensemble.Runs), runsUndefined = runs - undefined.Sum(cell => cells[cell].NicheDifference.Count);
        return
        [
            Every("⟨ND⟩ falls below ND₂", niches, cell => cells[cell].NicheDifference.Mean < cell.NicheDifference),
            Every("⟨RFD⟩ falls below RFD₂", [.. niches.Where(cell => cell.Row > 0)], cell => cells[cell].FitnessDifference.Mean < cell.FitnessDifference),
            Every("⟨RFD⟩ rises with RFD₂", steps, step => cells[step.Upper].FitnessDifference.Mean > cells[step.Lower].FitnessDifference.Mean),
            Every("NDₙ falls with n, up to 40 species", niches, cell => FallsWithRichness(new HierarchyDifferences(cell.Model))),
            Check.Near("Range of ⟨ND⟩ as ND₂ goes from 0.1 to 0.2, at RFD₂ = 1.05", 0, row.Max() - row.Min(), within: 0.01),
            new("⟨ND⟩ and ⟨RFD⟩ where β ≥ 1 > η", "plotted", Invariant($"undefined in {runsUndefined} of {runs} runs"), runsUndefined > runs / 2)
            {
                Disagreement = "For three or more species Eq 1 needs an equilibrium of all the residents, and there is none when β ≥ 1 > η.",
            },
        ];
    }

    private static bool IsDefined(Cell cell) => cell.Model.Beta < 1 || cell.Model.IsNeutral;

    private static bool FallsWithRichness(HierarchyDifferences differences) =>
        Enumerable.Range(1, 39).All(n => differences.At(n + 1).Niche <= differences.At(n).Niche + 1e-12);

    private static Points Parameters(Cell[] cells) => new([.. cells.Select(cell => cell.NicheDifference)], [.. cells.Select(cell => cell.FitnessDifference)]);

    private static Check Every<T>(string name, T[] cases, Func<T, bool> holds) =>
        new(name, "always", Invariant($"{cases.Count(holds)} of {cases.Length}"), cases.All(holds));
}
