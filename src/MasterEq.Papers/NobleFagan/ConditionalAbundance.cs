using MasterEq.Formats.Results;
using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Plotting;
using static MasterEq.Papers.NobleFagan.Scenario;

namespace MasterEq.Papers.NobleFagan;

/// <summary>Fig 1: the distribution of abundance in the niche Moran model through time, given that both species remain.</summary>
internal static class ConditionalAbundance
{
    private static readonly double[] Steps = [.. Enumerable.Range(1, 100).Select(k => 100.0 * k)];

    public static PartResult Run(PartContext context)
    {
        // A row holds the distribution at each step, then its limit, and last the mean time to the loss of a species.
        double[][] rows = context.Rows(All.Length, (s, control) =>
        {
            Model model = All[s].Model("niche-moran");
            return
            [
                .. Evolution.Conditional(model, Steps, control: control).Marginal[0].SelectMany(ByCount),
                .. ByCount(QuasiStationary.Solve(model, control: control).Marginal[0]),
                Extinction.Solve(model, control: control).Mean.ToDouble(),
            ];
        });
        double[][][] courses = Array.ConvertAll(rows, row => row[..^1].Chunk(Size + 1).ToArray());
        double[][] limits = Array.ConvertAll(courses, course => course[^1]);
        double[] times = Array.ConvertAll(rows, row => row[^1]);
        var data = new Table(
            ["scenario", "step", "n", "probability"],
            courses.SelectMany((course, s) => Steps.SelectMany((step, k) => course[k].Select((mass, n) => (object?[])[All[s].Name, step, n, mass]))));
        Check[] checks =
        [
            Check.Near(
                Invariant($"Total variation from the quasi-stationary distribution at step {Steps[^1]}"),
                0,
                courses.Max(course => course[^2].Zip(course[^1], (now, limit) => Math.Abs(now - limit)).Sum() / 2),
                1e-3),
            Check.Near(
                "The neutral limit is flat: largest relative departure", 0, limits[Neutral][1..Size].Max(mass => Math.Abs((mass * (Size - 1)) - 1)), 1e-8),
            Peaks(Destabilised, limits[Destabilised], "two, where one species dominates", peaks => peaks is [< Size / 10, > Size - (Size / 10)]),
            Peaks(
                Stabilised,
                limits[Stabilised],
                "one, at the stable point of Eq 15",
                peaks => peaks is [int peak] && Math.Abs(Shares[peak] - All[Stabilised].Pair.MoranFixedPoint(Size).First) < 0.005),
            new(
                "Mean steps to extinction, inter > intra",
                Invariant($"fewer than the neutral {times[Neutral]:F0}"),
                times[Destabilised],
                times[Destabilised] < times[Neutral]),
            new(
                "Mean steps to extinction, intra > inter",
                Invariant($"more than the neutral {times[Neutral]:F0}"),
                times[Stabilised],
                times[Stabilised] > times[Neutral]),
        ];
        return new([new("fig1", data, Draw(courses)), new("fig1-limits", Tabulate("probability", limits))], checks)
        {
            Scale = Invariant($"J = {Size}; exact distributions at {Steps.Length} times up to step {Steps[^1]}"),
        };
    }

    private static Figure Draw(double[][][] courses)
    {
        double[] inner = Shares[1..Size];
        Mark[] lines = Lines(inner, courses.Select(course => course[^1][1..Size]));
        var limits = new Panel("relative abundance p_{1}", "probability", lines) { Title = "quasi-stationary limits" };
        return new([.. courses.Select(Map), limits])
        {
            Title = "Noble and Fagan, Fig 1: abundance while both species remain",
            Caption = $"The niche Moran model with 100 individuals, from equal abundances. {FitnessNote}",
        };

        Panel Map(double[][] course, int s)
        {
            // The first steps are far more peaked than the rest, and would take the whole colour scale.
            const double Brightest = 0.02;
            var values = new double[Steps.Length, inner.Length];
            for (int k = 0; k < Steps.Length; k++)
            {
                for (int n = 1; n < Size; n++)
                {
                    values[k, n - 1] = Math.Min(course[k][n], Brightest);
                }
            }

            return new(
                "step τ", "relative abundance p_{1}", new HeatMap(Steps, inner, values, new("probability (0.02 or more at the top)", Min: 0, Max: Brightest)))
            {
                Title = $"({(char)('a' + s)}) {All[s].Name}",
            };
        }
    }
}
