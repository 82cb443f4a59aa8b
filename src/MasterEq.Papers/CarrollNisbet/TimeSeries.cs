using MasterEq.Ecology.Hierarchies;
using MasterEq.Formats.Results;
using MasterEq.Numerics;
using MasterEq.Plotting;
using MasterEq.Plotting.Communities;

namespace MasterEq.Papers.CarrollNisbet;

/// <summary>Fig 2: one run of each of four communities through time.</summary>
internal static class TimeSeries
{
    private const int LeastShown = 100, Samples = 500;
    private const double Dominant = 5000, Settled = 1000;

    // The paper's text does not give the spans of time.
    private static readonly (string Name, double Eta, double Beta, double Duration)[] Cases =
        [("neutral", 1, 1, 20_000), ("niche differences", 0.95, 0.95, 3000), ("fitness differences", 0.95, 1.05, 3000), ("both", 0.9, 1, 3000)];

    public static PartResult Run(PartContext context)
    {
        IReadOnlyList<SpeciesTrajectory>[] runs = [.. Cases.Select((one, i) => Hierarchy.Trajectory(
            new HierarchyModel { Eta = one.Eta, Beta = one.Beta, Times = [.. Enumerable.Range(0, Samples + 1).Select(k => one.Duration * k / Samples)] },
            Xoshiro256.DeriveSeed(context.Seed, i),
            context.Control with { Progress = null }))];
        SpeciesTrajectory[] established = [.. runs[1].Where(species => species.Number > 0 && species.Abundances.Max() > 5 * LeastShown)];
        Panel[] panels =
        [
            .. runs.Select((run, i) => HierarchyFigures.Trajectory(run, LeastShown) with
            {
                Title = Invariant($"({"abcd"[i]}) {Cases[i].Name}: η = {Cases[i].Eta}, β = {Cases[i].Beta}"),
            }),
            HierarchyFigures.Trajectory(established.Take(5), LeastShown) with { Title = "(e) five species of (b)" },
        ];
        var table = new Table(["panel", "species", "time", "abundance"], runs.SelectMany((run, i) => run.Where(species => species.Abundances.Max() > LeastShown)
            .SelectMany(species => species.Times.Select((time, k) => new object?[] { "abcd"[i..(i + 1)], species.Number, time, species.Abundances[k] }))));
        var figure = new Figure(panels)
        {
            Title = "Carroll and Nisbet, Fig 2: time series",
            Columns = 3,
            Caption = "Only species that pass 100 individuals are drawn.",
        };
        return new([new("fig2", table, figure)], Checks(runs)) { Scale = "one run of each, at the paper's size" };
    }

    private static Check[] Checks(IReadOnlyList<SpeciesTrajectory>[] runs)
    {
        double typical = SettledAbundances(runs[1]).Where(abundance => abundance > LeastShown).Average();
        (double drifting, double bounded) = (SettledAbundances(runs[0]).Max(), SettledAbundances(runs[1]).Max());
        return
        [
            new("Abundance of established species with niche differences", "around 1000", typical, typical is > 500 and < 2000) { Note = "within a factor of 2" },
            new("Largest abundance with niche differences, over that under drift", "much less", bounded / drifting, bounded < drifting / 2) { Note = "below 1/2" },
            Sweeps(2),
            Sweeps(3),
        ];

        double Takeovers(int i) => runs[i].Count(species => species.Number > 0 && species.Abundances.Max() > Dominant) * 1000 / Cases[i].Duration;

        Check Sweeps(int i) => new($"Takeovers per 1000 time units, {Cases[i].Name}", "a parade of sweeps", Takeovers(i), Takeovers(i) > Math.Max(1, 5 * Takeovers(0)))
        {
            Note = Invariant($"above 1, and above five times the {Takeovers(0):0.##} under drift"),
        };
    }

    private static IEnumerable<int> SettledAbundances(IReadOnlyList<SpeciesTrajectory> run) =>
        run.SelectMany(species => species.Abundances.Where((_, k) => species.Times[k] >= Settled));
}
