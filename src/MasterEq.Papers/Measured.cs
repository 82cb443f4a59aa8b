using MasterEq.Ecology.Communities;

namespace MasterEq.Papers;

/// <summary>A simulated or exact number, with its standard error.</summary>
internal sealed record Measured(double Value, double Error = 0)
{
    public static implicit operator Measured(Estimate estimate) => new(estimate.Mean, estimate.StandardError);

    /// <summary>The difference of independent numbers.</summary>
    public static Measured operator -(Measured left, Measured right) => new(left.Value - right.Value, double.Hypot(left.Error, right.Error));

    /// <summary>A claim that this number is positive, which must be shown.</summary>
    public Check IsPositive(string name) => new(name, "above 0", Value, Value > 2 * Error) { Uncertainty = Error, Note = "above 0 by two standard errors" };

    /// <summary>A claim that this number is positive, for an effect too small to be shown by a few runs.</summary>
    public Check IsNotNegative(string name) =>
        new(name, "above 0", Value, Value > -2 * Error) { Uncertainty = Error, Note = "fails only if below 0 by two standard errors" };

    /// <summary>A published number, within three standard errors and an allowance for the paper's own error and rounding.</summary>
    public Check IsNear(string name, double published, double allowance) => Check.Near(name, published, Value, allowance + (3 * Error), Error);
}
