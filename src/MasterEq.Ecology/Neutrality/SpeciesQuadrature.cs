using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Neutrality;

/// <summary>
/// One species' polynomial in Etienne's formula, as an integral that needs no Stirling numbers:
/// Σₐ s(n, a) (a − 1)!/(n − 1)! y^(−a) = (1/y) ∫ (1 + t/y)ₙ₋₁/(n − 1)! e^(−t) dt. Its cost does not grow with n.
/// </summary>
internal sealed class SpeciesQuadrature
{
    private double[] nodes = new double[64], weights = new double[64];
    private int count;

    /// <summary>The last integral's values of t.</summary>
    public ReadOnlySpan<double> Nodes => nodes.AsSpan(0, count);

    /// <summary>Their weights, which sum to 1.</summary>
    public ReadOnlySpan<double> Weights => weights.AsSpan(0, count);

    /// <summary>The trapezoidal rule in v, with t = exp(v − e^(−v)), outward from the integrand's peak.</summary>
    /// <param name="abundance">n.</param>
    /// <param name="logTilt">ln y.</param>
    /// <param name="depth">The integrand is followed until it has fallen by e to this power, and the error is of that order.</param>
    /// <param name="headroom">How much finer the nodes must be, in proportion, to follow an oscillating factor too.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cumulants Integrate(int abundance, double logTilt, double depth, double headroom)
    {
        double x = Math.Exp(-logTilt), peak = FindPeak(abundance, x, out double curvature);
        double step = 2 * Math.PI / ((Math.Sqrt(2.2 * depth * curvature) * (1 + headroom)) + depth);
        double centre = Math.Log(peak) + (1 / (1 + peak)), top = 0;
        count = 0;
        for (int direction = 1; direction >= -1; direction -= 2)
        {
            for (int j = direction > 0 ? 0 : -1; ; j += direction)
            {
                double v = centre + (j * step), squeeze = Math.Exp(-v), t = Math.Exp(v - squeeze);
                double height = Stirling.LogRising(1 + (t * x), abundance - 1) - t + (v - squeeze);
                top = count == 0 ? height : top;
                if (!(height - top > -depth))
                {
                    break;
                }

                Append(t, Math.Exp(height - top) * (1 + squeeze));
            }
        }

        double total = Normalise(peak, out double mean, out double variance);
        return new Cumulants(top + Math.Log(total * step) - Stirling.LogGamma(abundance) - logTilt, mean, variance);
    }

    // At the peak, t equals the mean number of ancestors of n individuals, given an immigration number s = t/y.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double FindPeak(int abundance, double x, out double curvature)
    {
        double low = 0, high = Math.Log(abundance), logPeak = high;
        while (true)
        {
            double t = Math.Exp(logPeak), s = t * x, ratio = (abundance - 1) / (s + 0.5);
            double ancestors = 1 + (s * NearZero.LogOnePlus(ratio));
            double spread = ancestors - 1 - (s * ratio * (s / (abundance + s - 0.5)));
            double excess = Math.Log(ancestors) - logPeak, step = excess / (1 - (spread / ancestors));
            curvature = ancestors - spread;
            if (step * step * curvature < 0.01 || high - low < 1e-9)
            {
                return t;
            }

            (low, high) = excess > 0 ? (logPeak, high) : (low, logPeak);
            logPeak = logPeak + step > low && logPeak + step < high ? logPeak + step : (low + high) / 2;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(double node, double weight)
    {
        if (count == nodes.Length)
        {
            Array.Resize(ref nodes, 2 * count);
            Array.Resize(ref weights, 2 * count);
        }

        nodes[count] = node;
        weights[count++] = weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Normalise(double peak, out double mean, out double variance)
    {
        double total = 0, first = 0, second = 0;
        for (int j = 0; j < count; j++)
        {
            double offset = nodes[j] - peak;
            total += weights[j];
            first += weights[j] * offset;
            second += weights[j] * offset * offset;
        }

        double scale = 1 / total;
        for (int j = 0; j < count; j++)
        {
            weights[j] *= scale;
        }

        mean = peak + (first * scale);
        variance = (second * scale) - (first * scale * first * scale);
        return total;
    }
}
