namespace MasterEq.Ecology.Communities;

/// <summary>The abundances at which cumulative distributions are reported: every small one, then 50 to a decade.</summary>
internal static class AbundanceGrid
{
    private const double PointsPerDecade = 50;

    /// <summary>The grid from 1 to its first point that is at least <paramref name="largest"/>.</summary>
    public static int[] Covering(double largest)
    {
        var grid = new List<int> { 1 };
        for (int step = 1; grid[^1] < Math.Min(largest, int.MaxValue); step++)
        {
            int next = (int)Math.Min(Math.Round(Math.Pow(10, step / PointsPerDecade)), int.MaxValue);
            if (next > grid[^1])
            {
                grid.Add(next);
            }
        }

        return [.. grid];
    }
}
