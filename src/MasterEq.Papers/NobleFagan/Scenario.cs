using MasterEq.Ecology;
using MasterEq.Ecology.Coexistence;
using MasterEq.Formats.Results;
using MasterEq.Models;
using MasterEq.Plotting;

namespace MasterEq.Papers.NobleFagan;

/// <summary>One of the three kinds of competition that every figure compares. Intra and Inter are J times the interactions.</summary>
internal sealed record Scenario(string Name, double Intra, double Inter, Stroke Stroke)
{
    public const int Size = 100, Neutral = 0, Destabilised = 1, Stabilised = 2;
    public const string FitnessNote = "The paper gives no intrinsic fitness; it is 1 here.";

    public static Scenario[] All { get; } =
        [new("neutral", 0.1, 0.1, Stroke.Solid), new("inter > intra", 0.1, 0.2, Stroke.Dashed), new("intra > inter", 0.2, 0.1, Stroke.DashDot)];

    /// <summary>The first species' share at each count.</summary>
    public static double[] Shares { get; } = [.. Enumerable.Range(0, Size + 1).Select(n => (double)n / Size)];

    public NichePair Pair => new() { A11 = Intra / Size, A12 = Inter / Size, A21 = Inter / Size, A22 = Intra / Size };

    public Model Model(string builtIn) => BuiltInModels.Get(builtIn).With("intra", Intra).With("inter", Inter);

    /// <summary>A value for each count from 0 to J, which is 0 past the end of a shorter list.</summary>
    public static double[] ByCount(IEnumerable<double> values) => [.. values.Concat(Enumerable.Repeat(0.0, Size + 1)).Take(Size + 1)];

    public static double[] ByCount(IEnumerable<WideDouble> values) => ByCount(values.Select(value => value.ToDouble()));

    /// <summary>A line for each scenario.</summary>
    public static Mark[] Lines(double[] x, IEnumerable<double[]> curves) =>
        [.. curves.Select((curve, s) => new Line(x, curve) { Label = All[s].Name, Color = Palette.Series(s), Stroke = All[s].Stroke })];

    public static Table Tabulate(string quantity, double[][] byCount) =>
        new(["scenario", "n", "p", quantity], byCount.SelectMany((curve, s) => curve.Select((value, n) => (object?[])[All[s].Name, n, Shares[n], value])));

    /// <summary>Checks the counts at which a distribution is higher than on either side.</summary>
    public static Check Peaks(int scenario, double[] distribution, string published, Func<int[], bool> fits)
    {
        int[] peaks = [.. Enumerable.Range(0, Size + 1)
            .Where(n => distribution[n] > distribution.ElementAtOrDefault(n - 1) && distribution[n] > distribution.ElementAtOrDefault(n + 1))];
        return new($"Peaks, {All[scenario].Name}", published, "n = " + string.Join(", ", peaks), fits(peaks));
    }

    /// <summary>Checks curves against a closed form, wherever that is not zero.</summary>
    public static Check Against(string equation, double[][] byCount, Func<NichePair, IReadOnlyList<WideDouble>> closedForm) => Check.Near(
        $"{equation} equals the master equation: largest relative difference",
        0,
        byCount.SelectMany(
            (curve, s) => curve.Zip(ByCount(closedForm(All[s].Pair)), (ours, theirs) => theirs == 0 ? Math.Abs(ours) : Math.Abs((ours / theirs) - 1))).Max(),
        1e-10);
}
