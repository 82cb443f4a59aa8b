namespace MasterEq.Validation;

/// <summary>One statistical test of the simulation against the exact solution.</summary>
public sealed class ValidationCheck
{
    internal ValidationCheck(string name, Hypothesis result, double threshold) =>
        (Name, Test, Statistic, PValue, Passed) = (name, result.Test, result.Statistic, result.PValue, result.PValue >= threshold);

    /// <summary>What was compared.</summary>
    public string Name { get; }

    /// <summary>Kolmogorov–Smirnov, chi-square, z or binomial.</summary>
    public string Test { get; }

    /// <summary>The test's statistic: the largest gap between the curves, χ², z, or the number of runs.</summary>
    public double Statistic { get; }

    /// <summary>The chance of so large a difference if both are right.</summary>
    public double PValue { get; }

    /// <summary>Whether the p-value is at least the family-wise level divided by the number of checks.</summary>
    public bool Passed { get; }
}
