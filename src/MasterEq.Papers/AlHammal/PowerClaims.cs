using MasterEq.Ecology.Neutrality;
using MathNet.Numerics.Distributions;

namespace MasterEq.Papers.AlHammal;

/// <summary>The paper's statements on power, judged on the rejections pooled over the points that they speak of.</summary>
internal static class PowerClaims
{
    /// <summary>That power is higher in one group of points than in another.</summary>
    public static Check Higher(string name, IEnumerable<PowerEstimate> high, IEnumerable<PowerEstimate> low)
    {
        (double above, double aboveError) = Pool(high);
        (double below, double belowError) = Pool(low);
        double error = double.Hypot(aboveError, belowError);
        return new(name, "higher", Invariant($"{above:0.00} against {below:0.00}"), above > below)
        {
            Uncertainty = error,
            Note = above - below > 2 * error ? "by more than two standard errors" : "within two standard errors: only the direction is checked",
        };
    }

    /// <summary>That power is no more than the test's level, give or take.</summary>
    public static Check AtLevel(string name, IEnumerable<PowerEstimate> points)
    {
        (double power, double error) = Pool(points);
        double binomial = Math.Sqrt(Effort.Level * (1 - Effort.Level) / points.Sum(point => point.Runs));
        return new(name, Effort.Level, power, power <= Effort.Level + (3 * binomial))
        {
            Uncertainty = error,
            Note = "not above the level by three standard errors",
            Disagreement = Binomial.CDF(Effort.Level, points.Sum(point => point.Runs), points.Sum(point => point.Rejections)) < 0.05
                ? "With few species the test is conservative: the maximised likelihood mostly follows the richness, which the fit matches."
                : null,
        };
    }

    // Each point is a binomial sample of its own; half a rejection either way keeps 0 and 1 from having no error.
    private static (double Power, double Error) Pool(IEnumerable<PowerEstimate> points)
    {
        double runs = points.Sum(point => point.Runs);
        double variance = points.Sum(point => point.Runs * (point.Rejections + 0.5) * (point.Runs - point.Rejections + 0.5) / Math.Pow(point.Runs + 1, 2));
        return (points.Sum(point => point.Rejections) / runs, Math.Sqrt(variance) / runs);
    }
}
