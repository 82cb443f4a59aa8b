namespace MasterEq.Ecology.Coexistence;

/// <summary>The point at which two species would coexist in the mean dynamics.</summary>
public sealed class PairFixedPoint
{
    internal PairFixedPoint(double first, double second, bool isStable) => (First, Second, IsStable) = (first, second, isStable);

    /// <summary>The first species' abundance or share. It may be negative, and is not finite where there is no single point.</summary>
    public double First { get; }

    /// <summary>The second species' abundance or share.</summary>
    public double Second { get; }

    /// <summary>Whether the stability criteria hold: the point is positive and attracts.</summary>
    public bool IsStable { get; }
}
