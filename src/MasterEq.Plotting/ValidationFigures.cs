using MasterEq.Formats.Results;
using MasterEq.MasterEquation;
using MasterEq.Simulation;
using MasterEq.Validation;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace MasterEq.Plotting;

/// <summary>Figures that set exact, simulated and approximate results side by side. Each method keeps its colour throughout.</summary>
public static class ValidationFigures
{
    private const int StepsInBin = 4, MostMarkers = 25;

    // Below this an error is that of the integrator, and the approximation is exact.
    private const double SmallestError = 1e-6;

    private static readonly Line Exact = new([], []) { Label = "exact", Color = Palette.Black, Width = 1.8 };
    private static readonly Line Ode = new([], []) { Label = "ODE", Color = Palette.Vermilion, Stroke = Stroke.Dashed };
    private static readonly Line Noise = new([], []) { Label = "LNA", Color = Palette.Green, Stroke = Stroke.DashDot };
    private static readonly Line Wkb = new([], []) { Label = "WKB", Color = Palette.Purple, Stroke = Stroke.Dotted };

    /// <summary>The exact extinction curve over the simulated one, and the first species through time, under the verdict.</summary>
    public static Figure Of(ValidationReport report)
    {
        int first = report.Course.Plan.Species[0];
        List<Panel> panels = [.. report.Ending is { Simulated: not null } ending ? Extinction(report, ending) : [], Mean(report, first), Spread(report, first)];
        if (panels.Count < 4 && report.Course.Simulated.HasHistograms)
        {
            panels.Add(Counts(report, first));
        }

        return new(panels)
        {
            Title = $"{report.Model.Name}\n{report.Verdict}",
            Caption = Invariant($"Simulated: {report.Runs:N0} Gillespie runs. Exact: the master equation. ODE: the mean field. LNA: the linear-noise approximation."),
        };
    }

    /// <summary>How the errors and the mean time change along a sweep; over a plane, a map of each error.</summary>
    internal static Figure Of(Sweep sweep)
    {
        string[] errors = [.. sweep.HeadlineNames.Where(name => name.StartsWith("error.", StringComparison.Ordinal))];
        if (sweep.Axes.Count > 1 || errors is [])
        {
            return SweepFigures.Of(sweep);
        }

        SweepPoint[] points = [.. sweep.Points.OrderBy(point => point.Values[0])];
        double[] x = [.. points.Select(point => point.Values[0])];
        double[] Column(string name, Func<WideDouble, double> show) => [.. points.Select(point => point.Find(name) is { } found ? show(found.Value) : double.NaN)];
        double[] Error(string method) => Column($"error.{method}", error => error > SmallestError ? error.ToDouble() : double.NaN);
        double[] Time(string method) => Column($"mean_time.{method}", time => time.Log10);

        Mark[] falling = [.. Marked(Ode, "ODE: mean", x, Error("ODE")), .. Marked(Noise, "LNA: sd", x, Error("LNA")), .. Marked(Wkb, "WKB: time", x, Error("WKB"))];
        List<Mark> times = [.. Marked(Exact, "exact", x, Time("exact")), .. Marked(Wkb, "WKB", x, Time("WKB"))];
        times.AddRange(Time("simulated").Any(double.IsFinite) ? [Simulated(x, Time("simulated"))] : []);
        List<Panel> panels = [new(new(sweep.Axes[0].Name, Log: x[0] > 0), new("relative error", Log: falling.Length > 0), falling) { Title = "Approximations" }];
        panels.AddRange(times is [] ? [] : [new Panel(SweepFigures.AxisOf(sweep.Axes[0]), "log_{10} mean time", times) { Title = "Time to extinction" }]);
        return new(panels) { Title = ValidationOutput.Verdict(sweep) };
    }

    private static Mark[] Marked(Line style, string label, double[] x, double[] y) =>
        y.Any(double.IsFinite) ? [style with { X = x, Y = y, Label = label }, new Points(x, y) { Color = style.Color }] : [];

    private static Points Simulated(IReadOnlyList<double> x, IReadOnlyList<double> y) => new(x, y) { Label = "simulated", Color = Palette.Sky, Size = 4.5 };

    private static IEnumerable<Panel> Extinction(ValidationReport report, ExtinctionResults ending)
    {
        (ExtinctionPlan plan, SimulatedExtinction sample) = (ending.Plan, ending.Simulated!);
        ExtinctionCurve? curve = plan.Curve;
        double[] times = [.. (curve?.Times ?? plan.EvenTimes).Where(time => time <= plan.Shown)];

        // Early deaths before a long quiet would be a mere corner on an even axis.
        bool isSudden = sample.ExtinctBy(plan.Shown / 20) > sample.ExtinctBy(plan.Shown) / 2;
        List<Mark> marks = [SimulationFigures.Curve(sample, plan.Shown) with { Label = "simulated", Color = Palette.Sky, Width = 7 }];
        if (curve is not null)
        {
            marks.Add(Exact with { X = times, Y = [.. curve.Extinct.Take(times.Length)], Steps = report.Model.IsDiscreteTime && plan.EvenTimes is [_, 1, ..] });
        }

        if (report.Approximations.Wkb is { HasPrefactor: true } wkb)
        {
            marks.Add(Wkb with { X = times, Y = [.. times.Select(time => 1 - Math.Exp(-(time / wkb.MeanTime).ToDouble()))] });
        }

        string test = ending.CurveTest is { } result ? $" (Kolmogorov–Smirnov p = {Readable.Number(result.PValue, 2)})" : "";
        var clock = new Axis("time", Log: isSudden, Min: isSudden ? double.NaN : 0, Max: plan.Shown);
        yield return new(clock, new("probability of extinction", Min: 0), marks) { Title = "Extinction curve" + test };
        if (!isSudden && plan.EvenTimes.Length > 2)
        {
            yield return Density(report, ending);
        }
    }

    private static Panel Density(ValidationReport report, ExtinctionResults ending)
    {
        (ExtinctionPlan plan, SimulatedExtinction sample) = (ending.Plan, ending.Simulated!);
        int stride = plan.EvenTimes.Length > 15 * StepsInBin ? StepsInBin : 1;
        double[] edges = [.. plan.EvenTimes.Where((_, k) => k % stride == 0)];
        double[] centres = [.. edges.Skip(1).Select(edge => edge - ((edges[1] - (report.Model.IsDiscreteTime ? 1 : 0)) / 2))];
        double[] heights = [.. edges.Zip(edges.Skip(1), (from, to) => (sample.ExtinctBy(to) - sample.ExtinctBy(from)) / (to - from))];
        List<Mark> marks = [new Bars(centres, heights) { Label = "simulated", Color = Palette.Sky }];
        if (plan.Curve is { } curve)
        {
            marks.Add(Exact with { X = [.. curve.Times.Where(time => time <= plan.Shown)], Y = [.. curve.Density.Where((_, k) => curve.Times[k] <= plan.Shown)] });
        }

        string mean = plan.Exact is { } exact ? $" (mean {Readable.Number(exact.Mean)})" : "";
        return new(new("time", Min: 0, Max: plan.Shown), new("probability density", Min: 0), marks) { Title = "Time to extinction" + mean };
    }

    private static Panel Mean(ValidationReport report, int i) => ThroughTime(
        report, i, "mean", report.Course.Simulated.Mean(report.Model.Species[i]), report.Course.Plan.Exact?.Mean[i], Ode, report.Approximations.MeanField?.Values[i]);

    private static Panel Spread(ValidationReport report, int i) => ThroughTime(
        report,
        i,
        "standard deviation",
        report.Course.Simulated.StandardDeviation(report.Model.Species[i]),
        report.Course.Plan.Exact?.StandardDeviation[i],
        Noise,
        report.Approximations.Noise?.StandardDeviation[i]);

    private static Panel ThroughTime(
        ValidationReport report, int i, string statistic, IReadOnlyList<double> simulated, IReadOnlyList<double>? exact, Line style, IReadOnlyList<double>? approximate)
    {
        double[] times = report.Course.Plan.Times;
        int stride = ((times.Length - 1) / (MostMarkers + 1)) + 1;
        List<Mark> marks = [Simulated([.. times.Where((_, k) => k % stride == 0)], [.. simulated.Where((_, k) => k % stride == 0)])];
        marks.AddRange(exact is null ? [] : [Exact with { X = times, Y = exact }]);
        marks.AddRange(approximate is null ? [] : [style with { X = times, Y = approximate }]);

        // An approximation that runs away must not flatten the rest.
        double top = 3 * simulated.Max();
        string name = report.Model.Species[i];
        return new("time", new($"{statistic} of {name}", Min: 0, Max: top > 0 && approximate?.Max() > top ? top : double.NaN), marks)
        {
            Title = $"{char.ToUpperInvariant(statistic[0])}{statistic[1..]} of {name}",
        };
    }

    private static Panel Counts(ValidationReport report, int i)
    {
        (CoursePlan plan, string name) = (report.Course.Plan, report.Model.Species[i]);
        int k = plan.Checked[plan.Checked.Length / 2];
        Histogram histogram = report.Course.Simulated.Histogram(name, k);
        (double low, double high) = (histogram.Values[0], histogram.Values[^1]);
        Bars bars = SimulationFigures.Shares(histogram);
        List<Mark> marks = [bars with { Label = "simulated", Color = Palette.Sky }];
        if (plan.Exact?.Marginal[i][k] is { } exact)
        {
            int width = bars.X is [double first, double second, ..] ? (int)(second - first) : 1;
            marks.Add(Exact with { X = bars.X, Y = [.. bars.X.Select((_, bar) => exact.Skip((int)low + (bar * width)).Take(width).Sum() / width)] });
        }

        if (report.Approximations.Noise is { } noise && noise.StandardDeviation[i][k] > 0.3)
        {
            double[] x = Generate.LinearSpaced(200, low, high);
            marks.Add(Noise with { X = x, Y = [.. x.Select(count => Normal.PDF(noise.Mean[i][k], noise.StandardDeviation[i][k], count))] });
        }

        return new(name, new("probability", Min: 0), marks) { Title = Invariant($"Distribution of {name} at t = {plan.Times[k]:G6}") };
    }
}
