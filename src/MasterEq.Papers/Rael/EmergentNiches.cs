using System.Numerics;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Traits;
using MasterEq.Formats.Results;
using MasterEq.Numerics;
using MasterEq.Plotting;
using MasterEq.Plotting.Communities;

namespace MasterEq.Papers.Rael;

/// <summary>Fig 1: one neutral and one five-niche community along the trait axis.</summary>
internal static class EmergentNiches
{
    private const int MostClumps = 15;

    public static PartResult Run(PartContext context)
    {
        TraitModel[] models = [new() { Neutral = true }, new()];
        string[] names = ["neutral", "five niches"];
        CommunityRun[] runs = context.Stages(models.Length, (i, control) =>
        {
            CommunityRun? only = null;
            Community.Simulate(models[i], new() { Runs = 1, Seed = Xoshiro256.DeriveSeed(context.Seed, i), EachRun = (_, run) => only = run }, control);
            return only!;
        });

        var table = new Table(["community", "trait", "abundance"], runs.SelectMany((run, i) => run.Species[TraitModel.TraitColumn].Select(
            (trait, species) => new object?[] { names[i], trait, run.Census.Abundances[species] })));
        var figure = new Figure(
            runs.Select((run, i) => TraitFigures.Species(run) with { Title = Invariant($"({"ab"[i]}) {names[i]}: {run.Census.Individuals} individuals") }))
        {
            Title = "Rael et al., Fig 1: emergent niches",
        };
        int clumps = Enumerable.Range(1, MostClumps).MaxBy(number => Clumping(runs[1], number));
        double neutral = Enumerable.Range(1, MostClumps).Max(number => Clumping(runs[0], number)), niches = Clumping(runs[1], clumps);
        const string Measure = "the amplitude of the strongest wave along the axis, over its root mean square for random traits";
        Check[] checks =
        [
            new("Clumps at σ = 0.15", 5, clumps, clumps == 5),
            new("Clumping with niches", "visible", niches, niches > 3) { Note = $"{Measure}: above 3" },
            new("Clumping when neutral", "none", neutral, neutral < 3) { Note = $"{Measure}: below 3" },
        ];
        return new([new("fig1", table, figure)], checks) { Scale = "one run of each, at the paper's size and length" };
    }

    private static double Clumping(CommunityRun run, int clumps)
    {
        Complex wave = run.Species[TraitModel.TraitColumn].Zip(run.Census.Abundances)
            .Aggregate(Complex.Zero, (sum, species) => sum + Complex.FromPolarCoordinates(species.Second, 2 * Math.PI * clumps * species.First));
        return wave.Magnitude / run.Census.Individuals / Math.Sqrt(1 - run.Census.Simpson);
    }
}
