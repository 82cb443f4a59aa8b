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
        speeds = Array.ConvertAll(models, model => Array.ConvertAll(Scenario.Shares, p => Tape.Evaluate(model.Structure.Equations[0], model.ParameterValues, [p])));
        points = Array.ConvertAll(models, model => Equilibria.Find(model).Points.Where(point => point.State[0] <= 1).ToArray());
    }

    public Table ToTable() => Scenario.Tabulate("dp_dtau", speeds);

    public Panel ToPanel() => new(
        "relative abundance p_{1}", "dp_{1}/dτ", [new Rule(0), .. Scenario.Lines(Scenario.Shares, speeds), Markers(stable: true), Markers(stable: false)])
    {
        Title = "(b) mean dynamics",
    };

    /// <summary>Checks that a scenario's fixed points, in ascending order, are stable and unstable as published.</summary>
    public Check FixedPoints(int scenario, string published, params bool[] stable) => new(
        $"Fixed points, {Scenario.All[scenario].Name}",
        published,
        string.Join(", ", points[scenario].Select(point => Invariant($"{point.State[0]:0.###} {(point.IsStable ? "stable" : "unstable")}"))),
        points[scenario].Select(point => point.IsStable).SequenceEqual(stable));

    private Points Markers(bool stable)
    {
        double[] shares = [.. points.SelectMany(own => own).Where(point => point.IsStable == stable).Select(point => point.State[0])];
        return new(shares, new double[shares.Length]) { Label = stable ? "stable" : "unstable", Hollow = !stable, Color = Palette.Black };
    }
}
