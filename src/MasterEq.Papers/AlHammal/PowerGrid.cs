using MasterEq.Ecology.Local;
using MasterEq.Ecology.Neutrality;
using MasterEq.Formats.Neutrality;
using MasterEq.Formats.Results;
using MasterEq.Numerics;
using MasterEq.Plotting;
using MasterEq.Plotting.Neutrality;

namespace MasterEq.Papers.AlHammal;

/// <summary>One panel: a model, and the parameter that differs between its curves.</summary>
internal sealed record PowerPanel(LocalModel Model, string Varied, params double[] Values)
{
    public string Name => $"{Model.Kind.ToUpperInvariant()}/{(Model.PoolSpecies is null ? "LOGS" : "EVEN")}";
}

/// <summary>The power at one strength of non-neutrality, on one curve of a panel.</summary>
internal sealed record PowerPoint(PowerPanel Panel, double Value, double Strength, PowerEstimate Estimate)
{
    public LocalModel Model => PowerGrid.ModelAt(Panel, Value, Strength);

    public bool IsEven => Panel.Model.PoolSpecies is not null;
}

/// <summary>A figure of six panels, each of power against the strength of non-neutrality.</summary>
internal sealed class PowerGrid
{
    private readonly PowerPanel[] panels;
    private readonly PowerPoint[] points;

    public PowerGrid(PartContext context, Effort effort, int figure, PowerPanel[] panels)
    {
        var plan = panels.SelectMany(panel => panel.Values.SelectMany(_ => Strengths(panel.Model, context), (value, strength) => (panel, value, strength))).ToArray();
        this.panels = panels;
        points = context.Stages(plan.Length, (i, control) =>
        {
            (PowerPanel panel, double value, double strength) = plan[i];
            return new PowerPoint(panel, value, strength, effort.Estimate(ModelAt(panel, value, strength), Xoshiro256.DeriveSeed(context.Seed, figure), i, control));
        });
    }

    public static LocalModel ModelAt(PowerPanel panel, double value, double strength) =>
        (LocalModel)panel.Model.With(panel.Varied, value).With(panel.Model.Strength.Name, strength);

    /// <summary>The claim that, in the panels whose names begin so, power is higher at some points than at others.</summary>
    public Check Higher(string panel, string claim, Func<PowerPoint, bool> high, Func<PowerPoint, bool> low) =>
        PowerClaims.Higher($"{panel}: {claim}", Where(panel, high), Where(panel, low));

    public Check AtLevel(string panel, string claim, Func<PowerPoint, bool> chosen) => PowerClaims.AtLevel($"{panel}: {claim}", Where(panel, chosen));

    public Exhibit Exhibit(string name, string title, string caption) =>
        new(name, Table(), new Figure(panels.Select(Draw)) { Title = title, Columns = 2, Caption = $"{caption} {PowerFigures.IntervalNote}" });

    // The least c or k is as good as neutral, and still has a place on a logarithmic axis.
    private static double[] Strengths(LocalModel model, PartContext context) => model switch
    {
        HaegemanLoreauModel => context.Pick<double[]>([0, 0.45, 0.7, 1], [0, 0.15, 0.3, 0.45, 0.6, 0.7, 0.85, 1]),
        PigolottiCenciniModel => context.Pick<double[]>([0.01, 0.4, 0.8, 3], [0.01, 0.03, 0.1, 0.2, 0.4, 0.8, 1.5, 3, 10]),
        _ => context.Pick<double[]>([1e-7, 1e-4, 1e-3, 0.1, 10], [1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, 10]),
    };

    private static string Symbol(string name) => name switch { "gamma" => "γ", "theta" => "θ", "ST" => "S_{T}", _ => name };

    private PowerEstimate[] Where(string panel, Func<PowerPoint, bool> condition) =>
        [.. points.Where(point => point.Panel.Name.StartsWith(panel, StringComparison.Ordinal) && condition(point)).Select(point => point.Estimate)];

    private Panel Draw(PowerPanel panel)
    {
        IEnumerable<string> shared = panel.Model.Parameters()
            .Where(parameter => parameter.Value is not null && parameter.Name != panel.Varied && parameter.Name != panel.Model.Strength.Name)
            .Select(parameter => $"{Symbol(parameter.Name)} = {Readable.Number(parameter.Value!.Value)}");
        IEnumerable<(string?, IEnumerable<(double, Headline?)>)> curves = points.Where(point => point.Panel == panel).GroupBy(point => point.Value).Select(curve => (
            (string?)$"{Symbol(panel.Varied)} = {Readable.Number(curve.Key)}",
            curve.Select(point => (point.Strength, (Headline?)Intervals.Headline("power", point.Estimate.Power, point.Estimate.Interval)))));
        var across = new Axis(Symbol(panel.Model.Strength.Name), Log: panel.Model is not HaegemanLoreauModel);
        return PowerFigures.Curves(across, Effort.Level, curves) with { Title = $"{panel.Name}: {string.Join(", ", shared)}" };
    }

    private Table Table() =>
        new(["model", "J", "m", "theta", "ST", "strength", "power", "low", "high", "censuses", "richness", "shannon"], points.Select(point => new object?[]
    {
        point.Panel.Name, point.Model.J, point.Model.M, point.Model.Theta, point.Model.PoolSpecies, point.Strength,
        point.Estimate.Power, point.Estimate.Interval.Lower, point.Estimate.Interval.Upper, point.Estimate.Runs, point.Estimate.Richness.Mean,
        point.Estimate.Shannon.Mean,
    }));
}
