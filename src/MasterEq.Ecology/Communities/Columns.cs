namespace MasterEq.Ecology.Communities;

/// <summary>Curves as plain columns of numbers, for tables and figures.</summary>
internal static class Columns
{
    public static double[] Means(this IReadOnlyList<Estimate> points) => Column(points.Count, i => points[i].Mean);

    public static double[] StandardErrors(this IReadOnlyList<Estimate> points) => Column(points.Count, i => points[i].StandardError);

    public static double[] AsDoubles(this IReadOnlyList<int> values) => Column(values.Count, i => values[i]);

    /// <summary>Consecutive whole numbers.</summary>
    public static double[] Counting(int first, int count) => Column(count, i => first + i);

    private static double[] Column(int count, Func<int, double> value)
    {
        var column = new double[count];
        for (int i = 0; i < count; i++)
        {
            column[i] = value(i);
        }

        return column;
    }
}
