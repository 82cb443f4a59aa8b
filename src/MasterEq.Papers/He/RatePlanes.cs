using MasterEq.Ecology;
using MasterEq.Formats.Results;
using MasterEq.Models;
using MasterEq.Plotting;

namespace MasterEq.Papers.He;

/// <summary>A quantity over the plane of birth and death rates, from each of the paper's three starts.</summary>
internal sealed class RatePlanes
{
    public const int Size = 100;

    private readonly double[][] rows;

    /// <summary>Solves at each point. <paramref name="byStart"/> gives the quantity from every count of the focal species.</summary>
    public RatePlanes(PartContext context, Func<Model, RunControl, IReadOnlyList<WideDouble>> byStart)
    {
        Model model = BuiltInModels.Get("nearly-neutral");
        rows = context.Rows(Rates.Length, (b, control) =>
            [.. Rates.Select(d => byStart(model.With("b", Rates[b]).With("d", d), control))
                .SelectMany(values => Starts.Select(start => values[start].ToDouble()))]);
    }

    public static int[] Starts { get; } = [10, 50, 90];

    public static double[] Rates { get; } = [.. Enumerable.Range(100, 51).Select(hundredths => hundredths / 100.0)];

    public static string Scale => Invariant($"N = {Size}; {Rates.Length} × {Rates.Length} exact solutions for b and d from 1 to 1.5");

    /// <summary>The indices of every start, birth rate and death rate.</summary>
    public static IEnumerable<(int Start, int B, int D)> Cells =>
        from start in Enumerable.Range(0, Starts.Length) from b in Enumerable.Range(0, Rates.Length) from d in Enumerable.Range(0, Rates.Length) select (start, b, d);

    public double this[int start, int b, int d] => rows[b][(d * Starts.Length) + start];

    public Table ToTable(string quantity) =>
        new(["j", "b", "d", quantity], Cells.Select(at => (object?[])[Starts[at.Start], Rates[at.B], Rates[at.D], this[at.Start, at.B, at.D]]));

    /// <summary>Holds the planes against a closed form of the start and the two rates.</summary>
    public Check Against(string equation, Func<int, double, double, double> closedForm) => Check.Near(
        $"{equation} equals the master equation: largest relative difference",
        0,
        Cells.Max(at => Math.Abs((closedForm(Starts[at.Start], Rates[at.B], Rates[at.D]) / this[at.Start, at.B, at.D]) - 1)),
        1e-10);

    public Panel Map(int start, Axis quantity, double[] levels, params Mark[] more)
    {
        var values = new double[Rates.Length, Rates.Length];
        foreach ((_, int b, int d) in Cells.Where(at => at.Start == start))
        {
            values[b, d] = this[start, b, d];
        }

        var contours = new Contours(Rates, Rates, values, levels) { Color = Palette.Vermilion, ShowLevels = false };
        Mark[] marks = [new HeatMap(Rates, Rates, values, quantity), contours, .. more];
        return new(new("birth rate b", Min: 1, Max: 1.5), new("death rate d", Min: 1, Max: 1.5), marks) { Title = Invariant($"j = {Starts[start]}") };
    }
}
