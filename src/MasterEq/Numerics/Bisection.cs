namespace MasterEq.Numerics;

internal static class Bisection
{
    /// <summary>Where a test turns true, to the last bit, between a point at which it fails and one at which it holds.</summary>
    public static double Edge(double fails, double holds, Predicate<double> test)
    {
        for (double middle = (fails + holds) / 2; middle > Math.Min(fails, holds) && middle < Math.Max(fails, holds); middle = (fails + holds) / 2)
        {
            (fails, holds) = test(middle) ? (fails, middle) : (middle, holds);
        }

        return holds;
    }
}
