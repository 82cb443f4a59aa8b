using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Hierarchies;
using MasterEq.Formats.Results;
using MasterEq.Numerics;
using MasterEq.Plotting;
using MasterEq.Plotting.Communities;

namespace MasterEq.Papers.CarrollNisbet;

/// <summary>Fig 5: the upper tail of the distribution of species' lifetimes in each cell of Table 1.</summary>
internal static class LifetimeTails
{
    private const int Lifetimes = 10_000;
    private const double QuickTransient = 2000;

    private static readonly double[] Grid = LifetimeTally.Grid(birthRate: 1);

    public static PartResult Run(PartContext context)
    {
        int runs = context.Pick(1, 3);
        double[][] rows = context.Rows(Cell.All.Count * runs, (index, control) =>
        {
            var random = new Xoshiro256(context.Seed, 1000 + index);
            HierarchyModel model = Cell.All[index / runs].Model with { Lifetimes = Lifetimes, Duration = context.Pick<double?>(QuickTransient, null) };
            CommunityRun run = model.Run(ref random, control);
            return [.. run.Series[HierarchyRun.LifetimeSeries], run.Measures["longest_lifetime"]];
        });
        Dictionary<Cell, Tail[]> tails = Cell.All.Zip(rows.Select(row => new Tail(row[..^1], row[^1])).Chunk(runs)).ToDictionary();

        var table = new Table(["eta", "beta", "run", "lifetime", "percentile"], Cell.All.SelectMany(cell => tails[cell].SelectMany((tail, run) => tail.Drawn.Select(
            point => new object?[] { cell.Model.Eta, cell.Model.Beta, run + 1, Grid[point], 100 * tail.Distribution[point] }))));
        var figure = new Figure(Cell.All.Select(cell => Panel(cell, tails))) { Title = "Carroll and Nisbet, Fig 5: the longest 5% of species' lifetimes", Columns = 4 };
        return new([new("fig5", table, figure)], Checks(tails))
        {
            Scale = Invariant($"{runs} × {Lifetimes} lifetimes a cell, after {context.Pick("2000 time units", "two replacements")}"),
            Cut = context.Pick<string?>("1 run a cell in place of 3, after a transient of 2000 time units in place of two replacements", null),
        };
    }

    private static Panel Panel(Cell cell, Dictionary<Cell, Tail[]> tails) => new(
        HierarchyFigures.LifetimeAxis with { Min = 10, Max = 1e5 },
        new("percentile", Min: 95, Max: 100.1),
        [
            new Line(Grid, [.. Grid.Select((_, point) => 100 * Pooled(tails[new(0, 0)], point).Value)])
            {
                Label = "neutral",
                Color = Palette.Vermilion,
                Stroke = Stroke.Dashed,
            },
            .. tails[cell].Select((tail, run) => new Line([.. tail.Drawn.Select(point => Grid[point])], [.. tail.Drawn.Select(point => 100 * tail.Distribution[point])])
            {
                Label = run == 0 ? "simulated" : null,
                Color = Palette.Blue,
            }),
        ])
    {
        Title = cell.Label,
        Legend = cell == Cell.All[0] ? LegendPlace.Automatic : LegendPlace.None,
    };

    private static Check[] Checks(Dictionary<Cell, Tail[]> tails)
    {
        Tail[] neutral = tails[new(0, 0)];
        Cell[] others = [.. Cell.All.Where(cell => !cell.Model.IsNeutral)];
        int distinct = others.Count(
            cell => neutral[0].Drawn.Select(point => Pooled(tails[cell], point) - Pooled(neutral, point)).Any(gap => Math.Abs(gap.Value) > 3 * gap.Error));
        double drop = tails[new(0, 4)].Max(tail => tail.Longest) / tails[new(4, 4)].Max(tail => tail.Longest);
        return
        [
            new("Tails that differ from the neutral one", "all", Invariant($"{distinct} of {others.Length}"), distinct == others.Length)
            {
                Note = "somewhere by three standard errors",
            },
            MoreLivePast(1000, neutral, tails[new(0, 4)]).IsPositive("The share that lives past 1000 rises with ND₂, from 0 to 0.2"),
            MoreLivePast(100, tails[new(0, 4)], tails[new(4, 4)]).IsPositive("The share that lives past 100 rises with RFD₂, from 1 to 1.25"),
            new("Longest lifetime at RFD₂ = 1 over that at 1.25, for ND₂ = 0.2", "nearly 100", drop, drop is > 10 and < 300) { Note = "between 10 and 300" },
        ];
    }

    private static Measured MoreLivePast(double lifetime, Tail[] before, Tail[] after)
    {
        int point = Array.FindIndex(Grid, value => value > 0.999 * lifetime);
        return Pooled(before, point) - Pooled(after, point);
    }

    private static Measured Pooled(Tail[] tails, int point)
    {
        double share = tails.Average(tail => tail.Distribution[point]);
        return new(share, Math.Sqrt(share * (1 - share) / (Lifetimes * tails.Length)));
    }

    private sealed record Tail(double[] Distribution, double Longest)
    {
        /// <summary>The points of the grid from just below the 95th percentile to just past the longest lifetime.</summary>
        public IEnumerable<int> Drawn => Enumerable.Range(1, Grid.Length - 2).Where(point => Distribution[point + 1] >= 0.95 && Distribution[point - 1] < 1);
    }
}
