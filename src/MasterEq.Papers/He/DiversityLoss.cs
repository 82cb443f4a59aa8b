using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Lotteries;
using MasterEq.Formats.Communities;
using MasterEq.Formats.Results;
using MasterEq.Plotting;
using MasterEq.Plotting.Communities;

namespace MasterEq.Papers.He;

/// <summary>Fig 3: the loss of Simpson's diversity in neutral, trade-off and unequal lotteries.</summary>
internal static class DiversityLoss
{
    private const int Runs = 100;
    private const double StandardErrors = 3.5;

    private static readonly (string Name, double? Sigma)[] Communities =
        [("strictly neutral", null), ("trade-off", 0), ("σ = 0.001", 0.001), ("σ = 0.01", 0.01)];

    public static PartResult Run(PartContext context)
    {
        LotteryResult[] results = context.Stages(Communities.Length, (k, control) =>
            Lottery.Simulate(new LotteryModel { Sigma = Communities[k].Sigma }, new CommunityOptions { Runs = Runs, Seed = context.Seed + k }, control));
        Table[] tables = Array.ConvertAll(results, LotteryReport.Through);
        var data = new Table(
            ["community", .. tables[0].Columns], tables.SelectMany((table, k) => table.Rows.Select(row => (object?[])[Communities[k].Name, .. row])));
        var figure = new Figure(results.Select((result, k) => LotteryFigures.Diversity(result) with { Title = $"({(char)('a' + k)}) {Communities[k].Name}" }))
        {
            Title = "He, Zhang and Lin, Fig 3: loss of diversity by drift",
            Caption = Invariant(
                $"{Runs} runs of 10,000 individuals, starting from 100 equally abundant species. Bands are one standard error either side of the mean."),
        };

        // Late in a run only a few communities still hold two species, and a standard error means little.
        Check[] checks =
        [
            .. ((double[])[5000, 15_000, 30_000]).Select(cycle => Neutral(results[0], cycle)),
            OffNeutral("Trade-offs slow the loss", results[1], 30_000, isSlower: true),
            OffNeutral("σ = 0.001 speeds the loss", results[2], 5000, isSlower: false),
            OffNeutral("σ = 0.01 speeds the loss", results[3], 5000, isSlower: false),
        ];
        return new([new("fig3", data, figure)], checks) { Scale = Invariant($"{Runs} runs of 60,000 cycles in each of four communities, J = 10,000, S = 100") };
    }

    private static int IndexOf(LotteryResult result, double cycle) => result.Times.ToList().IndexOf(cycle);

    private static Check Neutral(LotteryResult result, double cycle)
    {
        int k = IndexOf(result, cycle);
        Estimate ours = result.Simpson[k];
        return Check.Near(
            Invariant($"Neutral diversity follows Eq 7 at cycle {cycle}"),
            result.Neutral[k],
            ours.Mean,
            StandardErrors * ours.StandardError,
            ours.StandardError);
    }

    private static Check OffNeutral(string claim, LotteryResult result, double cycle, bool isSlower)
    {
        int k = IndexOf(result, cycle);
        Estimate ours = result.Simpson[k];
        double excess = (ours.Mean - result.Neutral[k]) / ours.StandardError;
        string published = Invariant($"{(isSlower ? "above" : "below")} Eq 7's {result.Neutral[k]:F3}");
        return new(Invariant($"{claim}: diversity at cycle {cycle}"), published, ours.Mean, (isSlower ? excess : -excess) > StandardErrors)
        {
            Uncertainty = ours.StandardError,
            Note = Invariant($"by more than {StandardErrors} standard errors"),
        };
    }
}
