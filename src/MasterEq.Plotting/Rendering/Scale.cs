using MasterEq.Formats.Results;

namespace MasterEq.Plotting.Rendering;

/// <summary>An axis fitted to its data. It maps values to positions from 0 to 1, so that OxyPlot never meets a logarithm or an extreme number.</summary>
internal sealed class Scale
{
    // Positions far outside a panel are drawn as if only this far out.
    private const double FarOutside = 1000;

    private readonly double low, high;

    public Scale(Axis axis, IEnumerable<double> values, double padding)
    {
        Axis = axis;
        (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in values.Select(Transform).Where(double.IsFinite))
        {
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        (double min, double max) = (Transform(axis.Min), Transform(axis.Max));
        (bool hasMin, bool hasMax) = (double.IsFinite(min), double.IsFinite(max));
        (low, high) = (hasMin ? min : low, hasMax ? max : high);
        if (!(high - low > 1e-12 * Math.Abs(high)))
        {
            double centre = hasMax && !hasMin ? high : double.IsFinite(low) ? low : 0, half = axis.Log || centre == 0 ? 1 : Math.Abs(centre) / 10;
            (low, high) = (hasMin ? centre : centre - half, hasMax && !hasMin ? centre : centre + half);
        }

        double pad = padding * (high - low);
        (low, high) = (hasMin ? low : low - pad, hasMax ? high : high + pad);
    }

    public Axis Axis { get; }

    /// <summary>The position of a value; NaN where the axis cannot show it.</summary>
    public double this[double value] => Transform(value) is var at && double.IsFinite(at) ? Position(at) : double.NaN;

    /// <summary>The value on a scale where equal steps look equal.</summary>
    public double Transform(double value) => Axis.Log ? Math.Log10(value) : value;

    /// <summary>The position of the end of a bar or a band, which runs off the panel where the axis cannot show it.</summary>
    public double Reach(double value) => Position(Axis.Log && value <= 0 ? double.NegativeInfinity : Transform(value));

    /// <summary>About so many labelled ticks, by position.</summary>
    public Dictionary<double, string> Ticks(int wanted)
    {
        IEnumerable<(double Value, string Label)> ticks = Axis.Categories is { } names ? names.Select((name, i) => ((double)i, Readable.Inert(name)))
            : Axis.Log && high - low > 0.8 ? Decades(wanted).Select(value => (value, Label(value, 3, value is < 1e-3 or > 1e4 || low < -4 || high > 5)))
            : Even(Axis.Log ? Math.Pow(10, low) : low, Axis.Log ? Math.Pow(10, high) : high, wanted);
        return ticks.Where(tick => this[tick.Value] is > -1e-9 and < 1 + 1e-9).DistinctBy(tick => this[tick.Value]).ToDictionary(tick => this[tick.Value], tick => tick.Label);
    }

    /// <summary>The unlabelled ticks of a logarithmic axis of a few decades.</summary>
    public IEnumerable<double> MinorTicks() =>
        Axis.Log && high - low < 7 ? Multiples([1, 2, 3, 4, 5, 6, 7, 8, 9], 1).Select(value => this[value]).Where(at => at is >= 0 and <= 1) : [];

    private static IEnumerable<(double, string)> Even(double from, double to, int wanted)
    {
        double rough = (to - from) / wanted, power = Math.Pow(10, Math.Floor(Math.Log10(rough))), size = Math.Max(Math.Abs(from), Math.Abs(to));
        double step = power * (rough / power) switch { < 1.4 => 1, < 3 => 2, < 7 => 5, _ => 10 }, first = Math.Floor(from / step);
        int digits = Math.Clamp((int)Math.Log10(size / step) + 2, 6, 15);
        return Enumerable.Range(0, (2 * wanted) + 2).Select(i => (first + i) * step).Select(value => (value, Label(value, digits, size is < 1e-3 or > 2e6)));
    }

    private static string Label(double value, int digits, bool scientific)
    {
        string text = scientific && value != 0
            ? value.ToString("0." + new string('#', digits - 1) + "e0", System.Globalization.CultureInfo.InvariantCulture)
            : Readable.Number(value, digits);
        return (text.Split('e') is [var head, var power] ? (head == "1" ? "" : head + "×") + "10" + Raised(power) : text).Replace('-', '−');
    }

    // OxyPlot would measure the markup of x^{sup} as text, and leave too wide a margin.
    private static string Raised(string exponent) => string.Concat(exponent.Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));

    private IEnumerable<double> Decades(int wanted) => high - low < 0.4 * wanted
        ? Multiples([1, 2, 5], 1)
        : Multiples([1], ((high - low) / wanted) switch { < 1.3 => 1, < 2.6 => 2, < 6 => 5, < 13 => 10, < 32 => 20, < 70 => 50, _ => 100 });

    private IEnumerable<double> Multiples(double[] factors, int stride)
    {
        for (double power = Math.Floor(low / stride) * stride; power <= high + 1e-9; power += stride)
        {
            foreach (double factor in factors)
            {
                yield return factor * Math.Pow(10, power);
            }
        }
    }

    private double Position(double transformed) => Math.Clamp((transformed - low) / (high - low), -FarOutside, FarOutside);
}
