using MasterEq.Ecology.Abundances;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Traits;
using MasterEq.Formats.Results;
using MasterEq.Numerics;
using MasterEq.Plotting;

namespace MasterEq.Papers.Rael;

/// <summary>An abundance distribution as the paper draws it: the share of species in each Preston class, numbered from 1.</summary>
internal sealed class ClassShares
{
    private const int Classes = 13;

    private static readonly Shape[] Shapes = [Shape.Circle, Shape.Square, Shape.Triangle, Shape.Diamond, Shape.Cross];

    // The share in each range of classes, first to last, since the claims are about ranges.
    private readonly Estimate[,] ranges = new Estimate[Classes + 1, Classes + 1];
    private bool exact;

    public ClassShares(string label) => Label = label;

    public static double ExactRichness { get; } = Expected(niches: 1).Richness;

    public string Label { get; }

    public CommunityEnsemble Ensemble { get; } = new();

    /// <summary>The medium abundances, where the paper finds a peak.</summary>
    public Measured Middle => Share(6, 8);

    /// <summary>The exact neutral distribution, or Chisholm and Pacala's.</summary>
    public static ClassShares Exact(string label, int niches)
    {
        var shares = new ClassShares(label) { exact = true };
        shares.Add(Expected(niches).Preston);
        return shares;
    }

    public static ClassShares Simulate(string label, TraitModel model, int runs, long seed, int stream, RunControl control)
    {
        var shares = new ClassShares(label);
        Community.Simulate(model, new() { Runs = runs, Seed = Xoshiro256.DeriveSeed(seed, stream), EachRun = (_, run) => shares.Add(run) }, control);
        return shares;
    }

    public static Panel Panel(string title, params ClassShares[] curves) =>
        new("abundance class", new("share of species", Min: 0), [.. curves.SelectMany(Marks)]) { Title = title };

    public static Table Table(params ClassShares[] curves) => new(["community", "class", "share", "se"], curves.SelectMany(
        curve => Enumerable.Range(1, Classes).Select(i => new object?[] { curve.Label, i, curve.Share(i, i).Value, curve.Share(i, i).Error })));

    public Measured Share(int first, int last) => exact ? new Measured(ranges[first, last].Mean) : ranges[first, last];

    public void Add(CommunityRun run)
    {
        Ensemble.Add(run);
        Add(run.Census.Preston());
    }

    /// <summary>That K gives the intended 21,455 individuals, to the 2% that the paper's "approximately" is taken to mean.</summary>
    public Check SizeCheck() => ((Measured)Ensemble.Individuals).IsNear($"Individuals, {Label}", 21_455, 0.02 * 21_455);

    /// <summary>The paper gives 232 and 233 for one richness, so 1% is allowed.</summary>
    public Check RichnessCheck(double published) => ((Measured)Ensemble.Richness).IsNear($"Richness, {Label}", published, 0.01 * published);

    private static ExpectedAbundances Expected(int niches)
    {
        var model = new TraitModel();
        return NeutralAbundances.Expected(model.J, model.Theta, model.M, niches);
    }

    private static Mark[] Marks(ClassShares curve, int index)
    {
        double[] classes = Columns.Counting(1, Classes);
        Measured[] shares = [.. Enumerable.Range(1, Classes).Select(i => curve.Share(i, i))];
        var line = new Line(classes, [.. shares.Select(share => share.Value)]) { Color = index == 0 ? Palette.Black : Palette.Series(index - 1), Width = 1.5 };
        Points points = new Points(classes, line.Y).WithErrors([.. shares.Select(share => share.Error)]);
        return curve.exact
            ? [line with { Label = curve.Label, Stroke = index == 0 ? Stroke.Solid : Stroke.Dashed }]
            : [line, points with { Label = curve.Label, Color = line.Color, Shape = Shapes[index], Size = 3 }];
    }

    private void Add(IReadOnlyList<double> preston)
    {
        double richness = preston.Sum();
        for (int first = 1; first <= Classes; first++)
        {
            double species = 0;
            for (int last = first; last <= Classes; last++)
            {
                species += preston.ElementAtOrDefault(last - 1);
                ranges[first, last] = ranges[first, last].Add(species / richness);
            }
        }
    }
}
