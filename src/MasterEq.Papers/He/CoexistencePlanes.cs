using MasterEq.Ecology;
using MasterEq.Ecology.Coexistence;
using MasterEq.Formats.Results;
using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Numerics;
using MasterEq.Plotting;
using MathNet.Numerics;

namespace MasterEq.Papers.He;

/// <summary>Fig 2: the mean time of coexistence, and its ridge.</summary>
internal static class CoexistencePlanes
{
    private const int Size = RatePlanes.Size;

    // The lines d = intercept + slope × b in the figure's caption.
    private static readonly (double Intercept, double Slope)[] Printed = [(0.0468, 0.909), (0.0315, 0.971), (0.05, 1)];

    public static PartResult Run(PartContext context)
    {
        var planes = new RatePlanes(context, (model, control) => Extinction.ByStart(model, control: control).Mean);
        double[] rates = RatePlanes.Rates;
        double[][] ridges = [.. RatePlanes.Starts.Select(j => Array.ConvertAll(rates, b => Ridge(j, b)))];
        double[][] printed = [.. Printed.Select(line => Array.ConvertAll(rates, b => line.Intercept + (line.Slope * b)))];
        var figure = new Figure(ridges.Select((ridge, start) => planes.Map(
            start,
            "mean steps of coexistence",
            [],
            new Line(rates, printed[start]) { Label = "printed ridge", Color = Palette.Vermilion },
            new Line(rates, ridge) { Label = "exact ridge", Color = Palette.Black, Stroke = Stroke.Dashed })))
        {
            Title = "He, Zhang and Lin, Fig 2: time of coexistence",
            Caption = "A community of 100, in which the focal species starts with j individuals. The ridge is the d that gives the longest time at each b.",
            Columns = 3,
        };
        var ridgeTable = new Table(
            ["j", "b", "ridge_d", "printed_d"], ridges.SelectMany(
                (ridge, start) => rates.Select((b, i) => (object?[])[RatePlanes.Starts[start], b, ridge[i], printed[start][i]])));
        Check[] checks =
        [
            planes.Against("Eq 6", Steps),
            .. Peaks(planes),
            .. ridges.Select((ridge, start) => RidgeLine(start, ridge, printed[start])),
            Asymmetry(ridges),
            EqualRates(planes),
            .. AbsoluteTime(),
        ];
        return new([new("fig2", planes.ToTable("mean_steps"), figure), new("fig2-ridges", ridgeTable)], checks) { Scale = RatePlanes.Scale };
    }

    private static double Steps(int start, double birth, double death) => NearlyNeutral.CoexistenceSteps(Size, start, birth, death);

    private static double Ridge(int start, double birth) => Maximum.Between(death => Steps(start, birth, death), 0.8 * birth, birth, 1.2 * birth, 1e-6).At;

    private static IEnumerable<Check> Peaks(RatePlanes planes)
    {
        (int Start, int B, int D)[] peaks = [.. RatePlanes.Cells.GroupBy(at => at.Start, (_, plane) => plane.MaxBy(at => planes[at.Start, at.B, at.D]))];
        double[] heights = [.. peaks.Select(at => planes[at.Start, at.B, at.D])];
        yield return new(
            "The longest times are from j = 50",
            "j = 50",
            Invariant($"{heights[0]:F0}, {heights[1]:F0}, {heights[2]:F0} from j = 10, 50, 90"),
            heights.Max() == heights[1]);
        string[] places = [.. peaks.Select(at => Invariant($"({RatePlanes.Rates[at.B]}, {RatePlanes.Rates[at.D]})"))];
        yield return new(
            "(b, d) of the longest time from j = 50 and 90",
            "b ≈ d > 1",
            $"{places[1]} and {places[2]}",
            Array.TrueForAll(peaks[1..], at => at.B > 0 && at.D > 0));
        yield return new("(b, d) of the longest time from j = 10", "b ≈ d > 1", places[0], peaks[0] is { B: > 0, D: 0 })
        {
            Disagreement = "It is not at b = d = 1, but it lies on the edge d = 1: from j = 10 the time falls along the ridge.",
        };
    }

    // The printed coefficients are a rough fit, so the line is judged by where it runs.
    private static Check RidgeLine(int start, double[] ridge, double[] printed)
    {
        int j = RatePlanes.Starts[start];
        double[] rates = RatePlanes.Rates;
        (double intercept, double slope) = Fit.Line(rates, ridge);
        double gap = ridge.Zip(printed, (ours, theirs) => Math.Abs(ours - theirs)).Max();
        double loss = rates.Select((b, i) => 1 - (Steps(j, b, printed[i]) / Steps(j, b, ridge[i]))).Max();
        return new(
            Invariant($"Ridge from j = {j}"),
            Invariant($"d = {Printed[start].Intercept} + {Printed[start].Slope} b"),
            Invariant($"d = {intercept:F4} + {slope:F4} b"),
            gap < 0.01 && loss < 0.0025)
        {
            Note = Invariant($"the printed line is within {gap:F4} of the ridge (0.01 allowed), and its time within {loss:0.00%} of the peak (0.25% allowed)"),
        };
    }

    private static Check Asymmetry(double[][] ridges)
    {
        double[][] excess = [.. ridges.Select(ridge => ridge.Zip(RatePlanes.Rates, (d, b) => d - b).ToArray())];
        return new(
            "The trade-off is not symmetric",
            "d < b on the ridge from j = 10, d > b from j = 90",
            Invariant($"d − b ≤ {excess[0].Max():F3} and ≥ {excess[2].Min():F3}"),
            excess[0].Max() < 0 && excess[2].Min() > 0);
    }

    private static Check EqualRates(RatePlanes planes)
    {
        int last = RatePlanes.Rates.Length - 1;
        double[] change = [.. RatePlanes.Starts.Select((_, start) => (planes[start, last, last] / planes[start, 0, 0]) - 1)];
        return new(
            "Change in time from b = d = 1 to 1.5",
            "none",
            Invariant($"{change[0]:+0.0%;-0.0%}, {change[1]:+0.0%;-0.0%}, {change[2]:+0.0%;-0.0%} from j = 10, 50, 90"),
            change is [< 0, > 0, > 0])
        {
            Disagreement =
                "The paper says that Eq 6 depends only on d / b, but its step probabilities hold b and d apart. A trade-off shortens coexistence from j = 10.",
        };
    }

    private static IEnumerable<Check> AbsoluteTime()
    {
        Model equal = BuiltInModels.Get("nearly-neutral-continuous"), unequal = equal.With("B1", 0.66);
        double exact = Extinction.Solve(unequal).Mean.ToDouble();
        double general = NearlyNeutral.CoexistenceTime(Size, (int)unequal["j"], unequal["B1"], unequal["B2"], unequal["D1"], unequal["D2"]);
        yield return Check.Near("Eq A3 at equal fitness", EquationA3(equal), Extinction.Solve(equal).Mean.ToDouble(), 1e-8);
        yield return new("Eq A3 with B1 a tenth higher", EquationA3(unequal), exact, Math.Abs(exact - general) < 1e-8)
        {
            Disagreement = "Eq A2 and A3 hold only where B1 / D1 = B2 / D2. Eq 5 with the rates of Eq A1 holds always, and gives our value.",
        };
    }

    private static double EquationA3(Model model)
    {
        int j = (int)model["j"];
        double ratio = model["B2"] / model["B1"];
        return ((double)j / Size * (Size - 1 + Enumerable.Range(1, Size - 1).Sum(i => ratio * (Size - i) / i))
            - Enumerable.Range(1, j - 1).Sum(i => (j - i) * ((1.0 / (Size - i)) + (ratio / i)))) / model["D2"];
    }
}
