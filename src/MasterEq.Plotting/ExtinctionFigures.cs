using MasterEq.MasterEquation;

namespace MasterEq.Plotting;

/// <summary>Figures of exact extinction times.</summary>
public static class ExtinctionFigures
{
    private const int CurvePoints = 200, FewTimes = 12;

    // Values that span this factor go on a logarithmic axis.
    private const double WideSpan = 1e3;

    /// <summary>Computes the curve over the times at which extinction mostly happens, and draws it.</summary>
    public static Figure Of(ExtinctionTime exact, RunControl? control = null)
    {
        double last = (exact.Mean + (4 * exact.StandardDeviation)).ToDouble();
        IEnumerable<double> shares = Enumerable.Range(0, CurvePoints + 1).Select(k => (double)k / CurvePoints);
        double[] times = last <= 1e300 ? [.. shares.Select(share => share * (last > 0 ? last : 1))] : [.. shares.Select(share => Math.Pow(10, (302 * share) - 2))];
        return Of(exact.Curve(times, control));
    }

    /// <summary>The probability of extinction by each time, and the density of the time.</summary>
    public static Figure Of(ExtinctionCurve curve)
    {
        bool logTime = curve.Times.Count > 2 && curve.Times[0] > 0 && curve.Times[^1] > WideSpan * curve.Times[0];
        bool rare = curve.Extinct[^1] is > 0 and < 1 / WideSpan;
        var time = new Axis("time", logTime);
        return new(
            new Panel(time, new("probability of extinction", rare, rare ? double.NaN : 0), Trace(curve.Times, curve.Extinct)),
            new Panel(time, new("density of the extinction time", logTime || rare), Trace(curve.Times, curve.Density)));
    }

    /// <summary>The mean time, and the probability where it is not always 1, against the initial count.</summary>
    public static Figure Of(ExtinctionByStart byStart)
    {
        double[] counts = [.. byStart.Mean.Select((_, count) => (double)count)];
        Panel Against(string label, IReadOnlyList<WideDouble> values)
        {
            bool fits = values.All(value => value.FitsDouble || double.IsNaN(value.ToDouble()));
            return new($"initial count of {byStart.Species}", fits ? label : $"log_{{10}} {label}", Trace(counts, [.. values.Select(value => fits ? value.ToDouble() : value.Log10)]));
        }

        Panel mean = Against("mean time to extinction", byStart.Mean);
        return byStart.Probability.Any(chance => chance < 1) ? new(mean, Against("probability of extinction", byStart.Probability)) : new(mean);
    }

    private static Mark[] Trace(IReadOnlyList<double> x, IReadOnlyList<double> y) =>
        [new Line(x, y) { Color = Palette.Blue }, .. x.Count <= FewTimes ? [new Points(x, y) { Color = Palette.Blue }] : (Mark[])[]];
}
