namespace MasterEq.Validation;

/// <summary>The approximations that are held against the reference.</summary>
public enum Approximation
{
    /// <summary>The mean field.</summary>
    Ode,

    /// <summary>The linear-noise approximation.</summary>
    LinearNoise,

    /// <summary>The WKB approximation.</summary>
    Wkb,
}

/// <summary>How close an approximation comes, from best to worst.</summary>
public enum Grade
{
    /// <summary>There is nothing to hold it against.</summary>
    Unchecked,

    /// <summary>Within 2%.</summary>
    Good,

    /// <summary>Within 10%.</summary>
    Fair,

    /// <summary>Further off.</summary>
    Poor,
}

/// <summary>One quantity by every method that gives it.</summary>
public sealed class Comparison
{
    // An error is relative to the reference, but a hundredth of an individual is as good as none.
    private const double SmallestCount = 0.01;
    private const double GoodError = 0.02, FairError = 0.1, NoiseAllowed = 2;

    internal Comparison(string quantity, ComparisonKind kind, Approximation method, WideDouble? approximate) =>
        (Quantity, Kind, Method, Approximate) = (quantity, kind, method, approximate);

    /// <summary>What is compared, in words.</summary>
    public string Quantity { get; }

    /// <summary>The master equation's answer, if it could be had.</summary>
    public WideDouble? Exact { get; internal init; }

    /// <summary>The simulation's estimate, if it reaches this quantity.</summary>
    public double? Simulated { get; internal init; }

    /// <summary>The standard error of that estimate.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The approximation that serves this quantity.</summary>
    public Approximation Method { get; }

    /// <summary>Its prediction; null if it has none for this model.</summary>
    public WideDouble? Approximate { get; }

    /// <summary>Its error relative to the exact answer, or else to the simulation; positive if it is too high.</summary>
    public double? Error => Approximate is { } value && Reference is { } reference ? ((value - reference) / Scale(reference)).ToDouble() : null;

    /// <summary>The error in a word. Against a simulation, two standard errors are forgiven.</summary>
    public Grade Grade => Error is not { } error ? Grade.Unchecked
        : (Math.Abs(error) - Noise) switch { <= GoodError => Grade.Good, <= FairError => Grade.Fair, _ => Grade.Poor };

    internal ComparisonKind Kind { get; }

    private WideDouble? Reference => Exact ?? (Simulated is { } estimate ? estimate : (WideDouble?)null);

    private double Noise => Exact is null && StandardError > 0 ? NoiseAllowed * StandardError.Value / Scale(Reference!.Value).ToDouble() : 0;

    private WideDouble Scale(WideDouble reference) => Kind != ComparisonKind.Time && reference.Abs() < SmallestCount ? SmallestCount : reference.Abs();
}

internal enum ComparisonKind
{
    Transient,
    LongRun,
    Time,
}
