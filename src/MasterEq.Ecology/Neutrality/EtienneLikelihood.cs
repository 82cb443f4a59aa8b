using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Neutrality;

/// <summary>
/// Etienne's (2005) likelihood of one census, J!/(Π nᵢ Π Φⱼ!) θ^S/(I)_J Σ_A K(D, A) I^A/(θ)_A. The sum is the density at
/// I y of a gamma variate of shape θ + A, with A drawn in proportion to K(D, A) y^(−A), for any tilt y. The tilt that
/// makes I y that variate's mean is the well-conditioned one, so (θ, y) serve as coordinates. Not for several threads.
/// </summary>
internal sealed class EtienneLikelihood
{
    // From here on the likelihood equals its limit at θ = ∞ to rounding.
    private const double EndlessTheta = 1e100;

    private readonly double logOrderings;

    public EtienneLikelihood(Census census)
    {
        Census = census.Individuals > 0 ? census : throw new InputException("The census holds no individuals.");
        ReadOnlySpan<int> abundances = census.Span;
        var classes = new List<AbundanceClass>();
        logOrderings = Stirling.LogGamma(census.Individuals + 1.0);
        for (int first = 0, next = 0; first < abundances.Length; first = next)
        {
            while (next < abundances.Length && abundances[next] == abundances[first])
            {
                next++;
            }

            classes.Add(new AbundanceClass(abundances[first], next - first));
            logOrderings -= ((next - first) * Math.Log(abundances[first])) + (next - first > 1 ? Stirling.LogGamma(next - first + 1) : 0);
        }

        Classes = classes;
    }

    public Census Census { get; }

    /// <summary>Each distinct abundance, largest first.</summary>
    public List<AbundanceClass> Classes { get; }

    /// <summary>The sum over A term by term, made when first needed.</summary>
    public AncestorSeries Series => field ??= new AncestorSeries(Census);

    /// <summary>The immigration number I = m (J − 1)/(1 − m).</summary>
    public static double Immigration(double m, int individuals) => m == 1 ? double.PositiveInfinity : m * (individuals - 1) / (1 - m);

    /// <summary>The m of an immigration number.</summary>
    public static double ImmigrantShare(double immigration, int individuals) => 1 / (1 + ((individuals - 1) / immigration));

    /// <summary>The log-likelihood at positive θ and I, either of which may be infinite.</summary>
    public double At(double theta, double immigration)
    {
        if (double.IsPositiveInfinity(immigration) || Census.Individuals == 1)
        {
            return Ewens(theta);
        }

        return theta >= EndlessTheta ? Ewens(immigration)
            : AncestorSeries.Serves(Census, theta, immigration) ? BySeries(theta, immigration)
            : SliceThrough(theta, immigration).LogLikelihood(theta);
    }

    /// <summary>Ewens's formula: the limit at m = 1, and also, with I in place of θ, the limit at θ = ∞.</summary>
    public double Ewens(double theta) => !double.IsPositiveInfinity(theta) ? Prefactor(theta, theta)
        : Census.Richness == Census.Individuals ? 0
        : double.NegativeInfinity;

    public double BySeries(double theta, double immigration) => Prefactor(theta, immigration) + Series.LogSum(theta, immigration);

    /// <summary>The log-likelihood at I = (θ + mean)/y, given the logarithm of the density there times √(2π) I y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ByDensity(double theta, double immigration, in Cumulants species, double logDensity)
    {
        double ancestors = species.Mean;
        double gammaRatio = ancestors - (theta * NearZero.LogOnePlus(Math.Min(ancestors / theta, 1e300))) + Stirling.Remainder(theta);
        return logOrderings + ((Census.Richness - 0.5) * Math.Log(theta)) - Stirling.LogRising(immigration, Census.Individuals)
            + species.Log + gammaRatio + logDensity;
    }

    /// <summary>The log-likelihood if the density were that of one gamma variate with the same mean and variance. It guides searches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Roughly(double theta, double tilt, in Cumulants species)
    {
        double shape = Shape(theta, species);
        return ByDensity(theta, (theta + species.Mean) / tilt, species, (0.5 * Math.Log(shape)) - Stirling.Remainder(shape));
    }

    /// <summary>Several times the largest error of <see cref="Roughly"/>, which falls as the shape grows; the tests hold it to this.</summary>
    public static double RoughMargin(double theta, in Cumulants species) => 0.005 + (0.5 / Shape(theta, species));

    private static double Shape(double theta, in Cumulants species) => (theta + species.Mean) * ((theta + species.Mean) / (theta + species.Variance));

    private double Prefactor(double theta, double immigration) =>
        logOrderings + (Census.Richness * Math.Log(theta)) - Stirling.LogRising(immigration, Census.Individuals);

    // Newton's method on ln(θ + mean) − ln y = ln I, inside the bracket that S ≤ mean ≤ J gives. It ends when rounding stops its progress.
    private TiltSlice SliceThrough(double theta, double immigration)
    {
        double target = Math.Log(immigration), low = Math.Log(theta + Census.Richness) - target, high = Math.Log(theta + Census.Individuals) - target;
        double logTilt = (low + high) / 2, before = double.PositiveInfinity;
        while (true)
        {
            var slice = new TiltSlice(this, logTilt);
            double mean = theta + slice.Species.Mean, excess = Math.Log(mean) - logTilt - target;
            if (Math.Abs(excess) < 1e-15 || (Math.Abs(excess) < 1e-9 && Math.Abs(excess) > before / 2))
            {
                return slice;
            }

            double next = logTilt + (excess * mean / (theta + slice.Species.Variance));
            (low, high) = excess > 0 ? (logTilt, high) : (low, logTilt);
            bool converging = Math.Abs(excess) < 1e-6 || (next >= low && next <= high && Math.Abs(excess) < 0.9 * before);
            (logTilt, before) = (converging ? next : (low + high) / 2, Math.Abs(excess));
        }
    }

    /// <summary>The species that share one abundance.</summary>
    internal sealed record AbundanceClass(int Abundance, int Species);
}
