using System.Globalization;

namespace MasterEq.Cli.Frame;

/// <summary>GRID: "1,2,5", "start:step:stop" or "log:first:last:count".</summary>
internal static class Grid
{
    public const int DefaultMostPoints = 1_000_000;

    public static bool IsLogarithmic(string text) => text.TrimStart().StartsWith("log:", StringComparison.OrdinalIgnoreCase);

    public static double[] Parse(string text, string place, int mostPoints = DefaultMostPoints) => text.Split(':') switch
    {
        [var list] => List(list.Split(','), place, mostPoints),
        [_, var first, var last, var count] when IsLogarithmic(text) => Logarithmic(
            TypedNumber.Finite(first, place), TypedNumber.Finite(last, place), Limit(TypedNumber.Whole(count, $"{place}: the count", 1, long.MaxValue), place, mostPoints), place),
        [var start, var step, var stop] when !IsLogarithmic(text) =>
            Linear(TypedNumber.Finite(start, place), TypedNumber.Finite(step, place), TypedNumber.Finite(stop, place), place, mostPoints),
        _ => throw new InputException($"{place}: {Spelling.Quote(text)} is not a grid. Write 1,2,5 or start:step:stop or log:first:last:count."),
    };

    /// <summary>The count, if it is within the limit.</summary>
    public static int Limit(double count, string place, int mostPoints) => count <= mostPoints
        ? (int)count
        : throw new LimitException(Invariant($"{place}: {count:G10} points are past the limit of {mostPoints}. Use a coarser grid, or raise --max-points."));

    private static double[] List(string[] items, string place, int mostPoints)
    {
        var values = new double[Limit(items.Length, place, mostPoints)];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = TypedNumber.Parse(items[i], place);
        }

        return values;
    }

    private static double[] Linear(double start, double step, double stop, string place, int mostPoints)
    {
        double steps = (stop - start) / step;
        if (step == 0 || steps < 0)
        {
            throw new InputException(Invariant($"{place}: steps of {step} never lead from {start} to {stop}. The order is start:step:stop."));
        }

        // Rounding must not lose the last point: 0.7 / 0.1 is just under 7.
        double size = Math.Max(Math.Abs(start), Math.Abs(stop)), slack = Math.Min(0.01, 1e-14 * size / Math.Abs(step));
        var values = new double[Limit(Math.Floor(steps + slack) + 1, place, mostPoints)];
        double scale = DecimalScale(start, step, size);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = scale > 0 ? (Math.Round(start * scale) + (i * Math.Round(step * scale))) / scale : start + (i * step);
        }

        values[^1] = Math.Abs(steps - (values.Length - 1)) <= slack ? stop : values[^1];
        return values;
    }

    // The power of ten that makes start and step whole, so that the third step of 0.1 is exactly the 0.3 that a user would type; or 0.
    private static double DecimalScale(double start, double step, double size)
    {
        for (double scale = 1; scale <= 1e22 && size * scale < 1e15; scale *= 10)
        {
            if (Math.Round(start * scale) / scale == start && Math.Round(step * scale) / scale == step)
            {
                return scale;
            }
        }

        return 0;
    }

    private static double[] Logarithmic(double first, double last, int count, string place)
    {
        if (!(first > 0 && last > 0) || (count == 1 && first != last))
        {
            throw new InputException($"{place}: in log:first:last:count, first and last are values above 0, not exponents, and count is at least 2.");
        }

        var values = new double[count];
        double from = Math.Log10(first), to = Math.Log10(last);
        for (int i = 1; i < count - 1; i++)
        {
            // A point within rounding of a short decimal is that decimal: log:10:160:5 gives the counts 20, 40 and 80.
            double value = Math.Pow(10, from + ((to - from) * i / (count - 1)));
            double brief = double.Parse(value.ToString("G9", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            values[i] = Math.Abs(brief - value) <= 1e-14 * value ? brief : value;
        }

        (values[0], values[^1]) = (first, last);
        return values;
    }
}
