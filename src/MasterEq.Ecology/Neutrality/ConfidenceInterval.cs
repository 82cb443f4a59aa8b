using MathNet.Numerics.Distributions;

namespace MasterEq.Ecology.Neutrality;

/// <summary>A 95% interval.</summary>
public readonly record struct ConfidenceInterval
{
    internal ConfidenceInterval(double lower, double upper) => (Lower, Upper) = (lower, upper);

    /// <summary>The lower end.</summary>
    public double Lower { get; }

    /// <summary>The upper end, which may be infinite.</summary>
    public double Upper { get; }

    /// <summary>The Jeffreys interval of a proportion, as in Brown, Cai and DasGupta (2001).</summary>
    internal static ConfidenceInterval Jeffreys(int successes, int trials)
    {
        double a = successes + 0.5, b = trials - successes + 0.5;
        return new ConfidenceInterval(successes == 0 ? 0 : Beta.InvCDF(a, b, 0.025), successes == trials ? 1 : Beta.InvCDF(a, b, 0.975));
    }
}
