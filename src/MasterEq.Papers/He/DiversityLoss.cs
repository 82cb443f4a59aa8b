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

    private static readonly (string Name, double? Sigma)[] Communities = [("strictly neutral", null), ("trade-off", 0), ("σ = 0.001", 0.001), ("σ = 0.01", 0.01)];

    public static PartResult Run(PartContext context)
    {
        LotteryResult[] results = context.Stages(Communities.Length, (k, control) =>
            Lottery.Simulate(new LotteryModel { Sigma = Communities[k].Sigma }, new CommunityOptions { Runs = Runs, Seed = context.Seed + k }, control));
        Table[] tables = Array.ConvertAll(results, LotteryReport.Through);
        var data = new Table(["community", .. tables[0].Columns], tables.SelectMany((table, k) => table.Rows.Select(row => (object?[])[Communities[k].Name, .. row])));
        var figure = new Figure(results.Select((result, k) => LotteryFigures.Diversity(result) with { Title = $"({(char)('a' + k)}) {Communities[k].Name}" }))
        {
            Title = "He, Zhang and Lin, Fig 3: loss of diversity by drift",
            Caption = Invariant($"{Runs} runs of 10,000 individuals, starting from 100 equally abundant species."),
        };

        // Late in a run only a few communities still hold two species, and a standard error means little.
        Check[] checks =
        [
            .. ((double[])[5000, 15_000, 30_000]).Select(cycle => Neutral(results[0], cycle)),
            Compared("Trade-offs slow the loss", results[1], results[0], 15_000, "above neutral", sign: 1),
            Compared("σ = 0.001 speeds the loss", results[2], results[0], 5000, "below neutral", sign: -1),
            Compared("σ = 0.01 speeds it more", results[3], results[2], 2000, "below σ = 0.001", sign: -1),
        ];
        return new([new("fig3", data, figure)], checks) { Scale = Invariant($"{Runs} runs of 60,000 cycles in each of four communities, J = 10,000, S = 100") };
    }

    private static int IndexOf(LotteryResult result, double cycle) => result.Times.ToList().IndexOf(cycle);

    private static Check Neutral(LotteryResult result, double cycle)
    {
        int k = IndexOf(result, cycle);
        Estimate ours = result.Simpson[k];
        return Check.Near(Invariant($"Neutral diversity follows Eq 7 at cycle {cycle}"), result.Neutral[k], ours.Mean, StandardErrors * ours.StandardError, ours.StandardError);
    }

    private static Check Compared(string claim, LotteryResult result, LotteryResult reference, double cycle, string published, int sign)
    {
        (Estimate ours, Estimate other) = (result.Simpson[IndexOf(result, cycle)], reference.Simpson[IndexOf(reference, cycle)]);
        double error = double.Hypot(ours.StandardError, other.StandardError);
        return new(Invariant($"{claim}: difference in diversity at cycle {cycle}"), published, ours.Mean - other.Mean, sign * (ours.Mean - other.Mean) > 2 * error)
        {
            Uncertainty = error,
            Note = "by more than two standard errors",
        };
    }
}
