using MasterEq.Ecology;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Hierarchies;
using MasterEq.Formats.Results;
using MasterEq.Numerics;
using MasterEq.Plotting;
using MasterEq.Plotting.Communities;

namespace MasterEq.Papers.CarrollNisbet;

/// <summary>Figs 4 and 6: the approximation against simulation when speciation is rare, as cumulative and as Preston plots.</summary>
internal static class RareSpeciation
{
    private const int QuickRuns = 4, Octaves = 15, Samples = 400;

    // A quick run is averaged over time, after a transient; both are counted in speciations.
    private const double Transient = 40;

    private static readonly (double Nu, double Speciations)[] Rates = [(1e-2, 1500), (1e-3, 400), (1e-4, 100)];
    private static readonly Cell[] Marked = [new(3, 4), new(2, 4), new(1, 4)];
    private static readonly int[] Grid = AbundanceGrid.Covering(12_000);

    public static PartResult Run(PartContext context)
    {
        int runs = context.Pick(QuickRuns, CarrollNisbetPaper.PaperRuns);
        (Cell Cell, HierarchyModel Model, double Speciations)[] settings =
            [.. from rate in Rates from cell in Marked select (cell, cell.Model with { Nu = rate.Nu }, rate.Speciations)];
        double[][] rows = context.Rows(settings.Length * runs, (index, control) =>
        {
            var random = new Xoshiro256(context.Seed, 2000 + index);
            (_, HierarchyModel model, double speciations) = settings[index / runs];
            return context.IsPaperScale ? Curves(model.Run(ref random, control).Census) : TimeAverage(model, speciations, ref random, control);
        });
        Comparison[] cases = [.. settings.Zip(rows.Chunk(runs), (setting, own) => new Comparison(setting.Cell, setting.Model, own))];
        return new([Cumulative(cases), Preston(cases)], [.. Checks(cases)])
        {
            Scale = context.Pick(Invariant($"{QuickRuns} runs in leaps of {LeapingHierarchy.Leap}, averaged over time"), "100 exact runs through two replacements")
                + ", at the paper's size",
            Cut = context.Pick<string?>(
                Invariant($"{QuickRuns} runs in approximate leaps of {LeapingHierarchy.Leap} time units, averaged over time, in place of 100 exact runs"), null),
        };
    }

    // The cumulative distribution, then the Preston bins, then richness.
    private static double[] Curves(Census census) =>
        [.. Grid.Select(abundance => (double)census.SpeciesUpTo(abundance)), .. census.Preston().Concat(new double[Octaves]).Take(Octaves), census.Richness];

    private static double[] TimeAverage(HierarchyModel model, double speciations, ref Xoshiro256 random, RunControl control)
    {
        var community = new LeapingHierarchy(model);
        var sum = new double[Grid.Length + Octaves + 1];
        for (int sample = 1; sample <= Samples; sample++)
        {
            control.Checkpoint((double)sample / Samples);
            Dense.AddScaled(sum, 1.0 / Samples, Curves(community.CensusAt((Transient + ((speciations - Transient) * sample / Samples)) / model.Nu, ref random)));
        }

        return sum;
    }

    private static Exhibit Cumulative(Comparison[] cases)
    {
        Panel[] panels = [.. cases.Chunk(Marked.Length).Select(group => new Panel(
            CommunityFigures.AbundanceAxis with { Min = 10, Max = 12_000 },
            new("species up to this abundance", Min: 0, Max: 8),
            [
                .. group.SelectMany((one, i) => (Mark[])
                [
                    new Line(Grid.AsDoubles(), [.. Grid.Select((_, point) => one.PredictedUpTo(point))]) { Color = Palette.Series(i), Label = one.Cell.Label },
                    .. CommunityFigures.Curve(Grid.AsDoubles(), one.Cumulative, Palette.Series(i), stroke: Stroke.Dashed),
                ]),
            ])
        {
            Title = Invariant($"ν = {group[0].Model.Nu}"),
        })];
        var table = new Table(["eta", "beta", "nu", "abundance", "simulated", "se", "approximation"], cases.SelectMany(one => Grid.Select((abundance, point) => new object?[]
        {
            one.Model.Eta, one.Model.Beta, one.Model.Nu, abundance, one.Cumulative[point].Mean, one.Cumulative[point].StandardError, one.PredictedUpTo(point),
        })));
        return new("fig4", table, new Figure(panels)
        {
            Title = "Carroll and Nisbet, Fig 4: approximation (solid) and simulation (dashed)",
            Columns = 3,
            Caption = CommunityFigures.ErrorNote,
        });
    }

    private static Exhibit Preston(Comparison[] cases)
    {
        static Mark[] Marks(Comparison one) => [.. CommunityFigures.PrestonBars(one.Preston, "simulated"), .. HierarchyFigures.Marks(one.Predicted).Preston];
        IEnumerable<Panel> panels = cases.Select((one, i) => CommunityFigures.PrestonPanel(Marks(one)) with
        {
            Title = Invariant($"{one.Cell.Label}, ν = {one.Model.Nu}"),
            Legend = i == 0 ? LegendPlace.Automatic : LegendPlace.None,
        });
        var table = new Table(["eta", "beta", "nu", "octave", "simulated", "se", "approximation"], cases.SelectMany(one => one.Preston.Select((bin, octave) => new object?[]
        {
            one.Model.Eta, one.Model.Beta, one.Model.Nu, octave, bin.Mean, bin.StandardError, one.Predicted.Preston.ElementAtOrDefault(octave),
        })));
        return new("fig6", table, new Figure(panels) { Title = "Carroll and Nisbet, Fig 6: Preston plots", Columns = 3, Caption = CommunityFigures.ErrorNote });
    }

    private static IEnumerable<Check> Checks(Comparison[] cases)
    {
        foreach (Comparison one in cases)
        {
            double error = (one.Predicted.Richness / one.Richness.Value) - 1, uncertainty = (1 + error) * one.Richness.Error / one.Richness.Value;
            string name = Invariant($"Relative error of the approximate richness, {one.Predicted.Richness:0.00}, at {one.Cell.Label}, ν = {one.Model.Nu}");
            yield return one.Cell == Marked[^1]
                ? new Measured(error, uncertainty).IsPositive(name)
                : new Measured(error, uncertainty).IsNear(name, 0, allowance: 0.1) with { Published = "small" };
        }

        double[] peaks = [.. cases[Marked.Length..(2 * Marked.Length)].Select(one => one.Predicted.RichnessDistribution.Max())];
        string ours = string.Join(", ", peaks.Select(peak => Readable.Number(peak, 2)));
        yield return new("Probability of the likeliest richness at ν = 0.001", "a spike in two of three", ours, peaks is [> 0.75, > 0.75, < 0.75])
        {
            Note = "a spike is above 0.75",
        };

        int rare = Array.IndexOf(Grid, 1000);
        Measured[] excess = [.. cases.Where(one => one.Cell == Marked[^1]).Select(one => new Measured(one.PredictedUpTo(rare)) - one.Cumulative[rare])];
        yield return new Measured(excess.Average(one => one.Value), Math.Sqrt(excess.Sum(one => one.Error * one.Error)) / excess.Length)
            .IsNotNegative($"The approximation's excess of species below 1000 individuals, {Marked[^1].Label}");
    }

    private sealed class Comparison(Cell cell, HierarchyModel model, double[][] runs)
    {
        private readonly Estimate[] means = [.. runs[0].Select((_, i) => runs.Aggregate(default(Estimate), (mean, run) => mean.Add(run[i])))];

        public Cell Cell => cell;

        public HierarchyModel Model { get; } = model;

        public HierarchyApproximation Predicted { get; } = HierarchyApproximation.Solve(model);

        public Estimate[] Cumulative => means[..Grid.Length];

        public Estimate[] Preston => means[Grid.Length..^1];

        public Measured Richness => means[^1];

        public double PredictedUpTo(int point) => Predicted.Cumulative[Math.Min(point, Predicted.Cumulative.Count - 1)];
    }
}
