using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Plotting;
using static MasterEq.Papers.NobleFagan.Scenario;

namespace MasterEq.Papers.NobleFagan;

/// <summary>Fig 3: a species' mean time to extinction in the metacommunity, and the mean dynamics.</summary>
internal static class MetacommunityLifetimes
{
    private const string BuiltIn = "niche-metacommunity";
    private const double Speciation = 0.01;

    public static PartResult Run(PartContext context)
    {
        double[][] times = context.Rows(All.Length, (s, control) => ByCount(Extinction.ByStart(All[s].Model(BuiltIn), control: control).Mean));
        var flows = new Flows("levins-metacommunity");
        var lifetimes = new Panel("initial relative abundance p_{1,0}", "mean time to extinction τ_{E}", Lines(Shares, times)) { Title = "(a) lifetimes" };
        var figure = new Figure(lifetimes, flows.ToPanel())
        {
            Title = "Noble and Fagan, Fig 3: a species in the metacommunity",
            Caption = $"100 individuals, and a speciation probability of 0.01. {FitnessNote}",
        };
        int[] counts = [.. Enumerable.Range(1, Size)];
        int[] below = Array.FindAll(counts, n => times[Destabilised][n] < times[Neutral][n]), inflections = Inflections(times[Destabilised]);
        double leastGain = counts.Min(n => times[Stabilised][n] / times[Neutral][n]), printed = PrintedTime(All[Neutral].Model(BuiltIn));
        Check corrected = Against("Eq OR.7.2 with the state n = J", times, pair => pair.ExtinctionTimes(Size, Speciation, Speciation));
        Check[] checks =
        [
            corrected,
            new("Neutral lifetime from n = 100", printed, times[Neutral][Size], corrected.Passed && printed < times[Neutral][Size])
            {
                Disagreement = "Eq OR.7.2 as printed leaves out the time spent at n = J.",
            },
            new(
                "Lifetime, inter > intra",
                "below neutral when rare, above when common",
                Invariant($"below for n ≤ {below.LastOrDefault()}"),
                below.Length is > 0 and < Size && below[^1] == below.Length),
            new("Inflection, inter > intra", "there is one", "near n = " + string.Join(", ", inflections), inflections.Length > 0),
            new("Lifetime, intra > inter", "above neutral from every start", Invariant($"at least {leastGain:F2} times neutral"), leastGain > 1),
            flows.FixedPoints(Neutral, "one, stable, at 0", true),
            flows.FixedPoints(Destabilised, "two stable, and a threshold between", true, false, true),
            flows.FixedPoints(Stabilised, "extinction repels, coexistence attracts", false, true),
        ];
        return new([new("fig3", Tabulate("mean_time", times), figure), new("fig3-flows", flows.ToTable())], checks)
        {
            Scale = Invariant($"J = {Size}; exact times from every start"),
        };
    }

    private static int[] Inflections(double[] curve)
    {
        return [.. Enumerable.Range(2, Size - 2).Where(n => Bend(n) * Bend(n - 1) < 0)];

        double Bend(int n) => curve[n + 1] - (2 * curve[n]) + curve[n - 1];
    }

    // Eq OR.7.2-7.3 from n = J, with the limits as printed.
    private static double PrintedTime(Model model)
    {
        var rules = new EventRates(model);
        double[] rates = new double[2];
        double product = 1, earlierProducts = 0, time = 0;
        for (int q = 1; q < Size; q++)
        {
            rules.Evaluate([q, Size - q], 0, rates);
            earlierProducts += product;
            product *= rates[1] / rates[0];
            time += earlierProducts / (rates[0] * product);
        }

        return time;
    }
}
