using MasterEq.Formats.Results;
using MasterEq.MeanField;
using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Plotting;

namespace MasterEq.Papers.NobleFagan;

/// <summary>The mean dynamics of the first species' share in each scenario, with their fixed points.</summary>
internal sealed class Flows
{
    private readonly double[][] speeds;
    private readonly Equilibrium[][] points;

    public Flows(string builtIn)
    {
        Model[] models = Array.ConvertAll(Scenario.All, scenario => scenario.Model(builtIn));
        speeds = Array.ConvertAll(
            models, model => Array.ConvertAll(Scenario.Shares, p => Tape.Evaluate(model.Structure.Equations[0], model.ParameterValues, [p])));
        points = Array.ConvertAll(models, model => Equilibria.Find(model).Points.Where(point => point.State[0] <= 1).ToArray());
    }

    public Table ToTable() => Scenario.Tabulate("dp_dtau", speeds);

    public Panel ToPanel() => new(
        "relative abundance p_{1}", "dp_{1}/dτ", [new Rule(0), .. Scenario.Lines(Scenario.Shares, speeds), .. points.SelectMany(Markers)])
    {
        Title = "(b) mean dynamics: filled points are stable",
    };

    /// <summary>Checks that a scenario's fixed points, in ascending order, are stable and unstable as published.</summary>
    public Check FixedPoints(int scenario, string published, params bool[] stable) => new(
        $"Fixed points, {Scenario.All[scenario].Name}",
        published,
        string.Join(", ", points[scenario].Select(point => Invariant($"{point.State[0]:0.###} {(point.IsStable ? "stable" : "unstable")}"))),
        points[scenario].Select(point => point.IsStable).SequenceEqual(stable));

    // Scenarios may share a fixed point, so each has smaller markers than the one before.
    private static IEnumerable<Points> Markers(Equilibrium[] own, int scenario) =>
        own.Select(point => new Points([point.State[0]], [0]) { Hollow = !point.IsStable, Color = Palette.Series(scenario), Size = 7 - (1.75 * scenario) });
}
