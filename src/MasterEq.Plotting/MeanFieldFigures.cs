using MasterEq.MeanField;

namespace MasterEq.Plotting;

/// <summary>Figures of the mean field and of the linear noise around it.</summary>
public static class MeanFieldFigures
{
    private const int MostLabels = 8, MostMarkers = 12;

    /// <summary>Each species and output through time.</summary>
    public static Figure Of(OdeSolution result)
    {
        Mark[] stop = result.StopTime is double time ? [new Rule(time, Vertical: true) { Label = "stop" }] : [];
        IEnumerable<Mark> curves = result.Values.SelectMany((values, i) => Curve(result.Times, values, result.Names, i));
        return new(new Panel(TimeAxis(result.Times), result.Names is [var only] ? only : "value", [.. curves, .. stop]));
    }

    /// <summary>Each species' mean through time, in a band of one standard deviation.</summary>
    public static Figure Of(EvolvingNoise result) => new(new Panel(
        TimeAxis(result.Times),
        $"{(result.Species is [var only] ? only : "count")}: mean ± sd",
        [.. result.Mean.SelectMany((mean, i) => (Mark[])
        [
            new Band(result.Times, [.. mean.Zip(result.StandardDeviation[i], (m, sd) => m - sd)], [.. mean.Zip(result.StandardDeviation[i], (m, sd) => m + sd)]),
            .. Curve(result.Times, mean, result.Species, i),
        ])]));

    /// <summary>Each species' Gaussian, and the correlations between them.</summary>
    public static Figure Of(StationaryNoise result)
    {
        int[] varying = [.. Enumerable.Range(0, result.Species.Count).Where(i => result.Covariance[i][i] > 0)];
        Panel marginals = varying.Length is > 0 and <= MostLabels
            ? new("count", "probability density", [.. varying.Select(i => Gaussian(result, i))])
            : new("species number", "count: mean ± sd", new Points([.. result.Mean.Select((_, i) => i + 1.0)], result.Mean) { Size = 2.5 }
                .WithErrors([.. result.Covariance.Select((row, i) => Math.Sqrt(row[i]))]));
        return new(varying.Length < 2 ? [marginals] : [marginals, Correlations(result, varying)]);
    }

    /// <summary>Logarithmic for a grid whose times grow by a steady factor over decades.</summary>
    private static Axis TimeAxis(IReadOnlyList<double> times) =>
        new("time", times is [> 0 and var first, _, .., var last] && last > 100 * first && times[times.Count / 2] < last / 8);

    private static IEnumerable<Mark> Curve(IReadOnlyList<double> times, IReadOnlyList<double> values, IReadOnlyList<string> names, int i)
    {
        string? label = names.Count is > 1 and <= MostLabels ? names[i] : null;
        var line = new Line(times, values) { Color = Palette.Series(i), Label = label, Width = names.Count > MostLabels ? 1 : 2 };
        return times.Count > MostMarkers ? [line] : [line, new Points(times, values) { Color = line.Color, Size = 3 }];
    }

    private static Line Gaussian(StationaryNoise result, int i)
    {
        double sd = Math.Sqrt(result.Covariance[i][i]);
        double[] z = [.. Enumerable.Range(-80, 161).Select(k => k / 20.0)];
        double[] density = Array.ConvertAll(z, at => Math.Exp(-at * at / 2) / (sd * Math.Sqrt(2 * Math.PI)));
        return new([.. z.Select(at => result.Mean[i] + (at * sd))], density) { Label = result.Species[i] };
    }

    private static Panel Correlations(StationaryNoise result, int[] varying)
    {
        var values = new double[varying.Length, varying.Length];
        foreach ((int a, int i) in varying.Index())
        {
            foreach ((int b, int j) in varying.Index())
            {
                values[a, b] = a == b ? double.NaN : result.Covariance[i][j] / Math.Sqrt(result.Covariance[i][i] * result.Covariance[j][j]);
            }
        }

        bool isNamed = varying.Length <= MostLabels;
        double[] places = [.. varying.Select((i, a) => isNamed ? a : i + 1.0)];
        var axis = new Axis(isNamed ? "species" : "species number") { Categories = isNamed ? Array.ConvertAll(varying, i => result.Species[i]) : null };
        return new(axis, axis, new HeatMap(places, places, values, isNamed ? new Axis("correlation", Min: -1, Max: 1) : "correlation"));
    }
}
