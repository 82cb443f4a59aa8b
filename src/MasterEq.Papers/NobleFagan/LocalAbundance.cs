using MasterEq.MasterEquation;
using MasterEq.Plotting;
using static MasterEq.Papers.NobleFagan.Scenario;

namespace MasterEq.Papers.NobleFagan;

/// <summary>Fig 4: a species' stationary abundance in the local community, and the mean dynamics.</summary>
internal static class LocalAbundance
{
    private const double Immigration = 0.01, Share = 0.25;

    public static PartResult Run(PartContext context)
    {
        double[][] masses = context.Rows(All.Length, (s, control) => ByCount(Stationary.Solve(All[s].Model("niche-local"), control: control).Marginal[0]));
        var flows = new Flows("levins-local");
        var distributions = new Panel("relative abundance p_{1}", new("stationary probability", Log: true), Lines(Shares, masses)) { Title = "(a) abundance" };
        var figure = new Figure(distributions, flows.ToPanel())
        {
            Title = "Noble and Fagan, Fig 4: a species in the local community",
            Caption = $"100 individuals, an immigration probability of 0.01, and a share of 0.25 in the metacommunity. {FitnessNote}",
        };
        double[] together = Array.ConvertAll(masses, mass => mass[1..Size].Sum());
        Check[] checks =
        [
            Against("Eq OR.9.5", masses, pair => pair.StationaryDistribution(Size, Immigration, Immigration, Share)),
            Peaks(Neutral, masses[Neutral], "extirpation and monodominance", peaks => peaks is [0, Size]),
            Peaks(Destabilised, masses[Destabilised], "extirpation and monodominance", peaks => peaks is [0, Size]),
            Peaks(Stabilised, masses[Stabilised], "those, and one between", peaks => peaks is [0, _, Size]),
            new(
                "Probability of coexistence, inter > intra",
                Invariant($"below the neutral {together[Neutral]:F3}"),
                together[Destabilised],
                together[Destabilised] < together[Neutral]),
            new(
                "Probability of coexistence, intra > inter",
                Invariant($"above the neutral {together[Neutral]:F3}"),
                together[Stabilised],
                together[Stabilised] > together[Neutral]),
            flows.FixedPoints(Neutral, "one, stable, at x (Eq 23)", true),
            flows.FixedPoints(Destabilised, "an Allee threshold", true, false, true),
            flows.FixedPoints(Stabilised, "stable coexistence", true),
            .. Fluctuations(masses[Neutral]),
        ];
        return new([new("fig4", Tabulate("probability", masses), figure), new("fig4-flows", flows.ToTable())], checks)
        {
            Scale = Invariant($"J = {Size}; exact stationary distributions"),
        };
    }

    private static IEnumerable<Check> Fluctuations(double[] neutral)
    {
        double mean = neutral.Select((mass, n) => mass * n).Sum(), variance = neutral.Select((mass, n) => mass * (n - mean) * (n - mean)).Sum();
        double dispersal = (Size - 1) * Immigration / (1 - Immigration);
        Check exact = Check.Near("Neutral variance, Eq OR.8.2", Share * (1 - Share) * Size * (Size + dispersal) / (1 + dispersal), variance, 1e-7);
        yield return Check.Near("Neutral mean, Eq OR.8.1", Share * Size, mean, 1e-9);
        yield return exact;
        yield return new("Neutral relative fluctuation, Eq 24", Math.Sqrt((1 - Share) / (Immigration * Share * Size)), Math.Sqrt(variance) / mean, exact.Passed)
        {
            Disagreement = "Eq 24 needs m J ≫ 1, and here m J = 1. Ours is that of Eq OR.8.2.",
        };
    }
}
