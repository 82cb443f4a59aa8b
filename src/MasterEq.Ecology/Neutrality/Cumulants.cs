namespace MasterEq.Ecology.Neutrality;

/// <summary>
/// A polynomial Σ c(a) y^(−a) of Etienne's formula at one tilt y: its logarithm, and the mean and variance of a gamma
/// variate whose shape a is drawn in proportion to its terms. All three add when polynomials are multiplied.
/// </summary>
internal readonly record struct Cumulants(double Log, double Mean, double Variance)
{
    public Cumulants Plus(Cumulants other, double times) => new(Log + (times * other.Log), Mean + (times * other.Mean), Variance + (times * other.Variance));
}
