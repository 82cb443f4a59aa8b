using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Neutrality;

/// <summary>
/// The exact likelihood along the curve of one tilt y, on which I = (θ + mean)/y. The density is found from its characteristic
/// function by the trapezoidal rule; the species' share of that function is the costly part, and serves every θ.
/// </summary>
internal sealed class TiltSlice
{
    private const double Depth = 37, Negligible = 1e-14, TolerableNoise = 1e-8;
    private const int Block = 32;

    private readonly EtienneLikelihood likelihood;
    private readonly double logTilt;

    // For each abundance class: the nodes, less their mean, and the weights.
    private readonly double[][] offsets, weights;

    // The species' characteristic function at the multiples of 2π/period.
    private Complex[] transform = [];
    private double period;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TiltSlice(EtienneLikelihood likelihood, double logTilt)
    {
        (this.likelihood, this.logTilt) = (likelihood, logTilt);
        offsets = new double[likelihood.Classes.Count][];
        weights = new double[offsets.Length][];
        var quadrature = new SpeciesQuadrature();
        for (int c = 0; c < offsets.Length; c++)
        {
            (int abundance, int species) = likelihood.Classes[c];
            Cumulants one = quadrature.Integrate(abundance, logTilt, Depth, Math.Sqrt((double)abundance / likelihood.Census.Individuals));
            Species = Species.Plus(one, species);
            (offsets[c], weights[c]) = (quadrature.Nodes.ToArray(), quadrature.Weights.ToArray());
            foreach (ref double node in offsets[c].AsSpan())
            {
                node -= one.Mean;
            }
        }
    }

    /// <summary>The cumulants of all the species together.</summary>
    public Cumulants Species { get; }

    public double Immigration(double theta) => Math.Exp(Math.Log(theta + Species.Mean) - logTilt);

    public double LogLikelihood(double theta)
    {
        double immigration = Immigration(theta);
        return AncestorSeries.Serves(likelihood.Census, theta, immigration)
            ? likelihood.BySeries(theta, immigration)
            : likelihood.ByDensity(theta, immigration, Species, Math.Log(Math.Sqrt(2 * Math.PI) * (theta + Species.Mean) * DensityAtMean(theta)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double DensityAtMean(double theta)
    {
        // The rule adds the density at whole periods from the mean, so a period must span the right tail, which is like a gamma law's.
        double variance = theta + Species.Variance, needed = (8.5 * Math.Sqrt(variance)) + (25 * variance / (theta + Species.Mean));
        if (needed > period || 3 * needed < period)
        {
            (period, transform) = (1.15 * needed, []);
        }

        double sum = 0.5, size = 1;
        for (int k = 0; size > Negligible; k++)
        {
            if (k == transform.Length)
            {
                Extend();
            }

            // The metacommunity's share: exp θ (i w − ln(1 + i w)).
            double w = (k + 1) * 2 * Math.PI / period, phase = theta * (w < 1e-3 ? w * w * w * ((1.0 / 3) - (w * w / 5)) : w - Math.Atan(w));
            Complex term = transform[k] * Complex.FromPolarCoordinates(Math.Exp(-0.5 * theta * NearZero.LogOnePlus(w * w)), phase);
            double next = Math.Sqrt((term.Real * term.Real) + (term.Imaginary * term.Imaginary));
            if (!(next < size))
            {
                return size < TolerableNoise ? 2 * sum / period
                    : throw new AccuracyException(Invariant($"Etienne's likelihood at θ = {theta:G6}, I = {Immigration(theta):G6} is good only to about {size:G2}."));
            }

            (sum, size) = (sum + term.Real, next);
        }

        return 2 * sum / period;
    }

    private void Extend()
    {
        int first = transform.Length;
        Array.Resize(ref transform, first + Block);
        Span<Complex> added = transform.AsSpan(first);
        added.Fill(Complex.One);
        for (int c = 0; c < offsets.Length; c++)
        {
            MultiplyBy(c, first, added);
        }
    }

    // Each node's term turns by a fixed angle from one frequency to the next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyBy(int abundanceClass, int skipped, Span<Complex> product)
    {
        double[] offset = offsets[abundanceClass], weight = weights[abundanceClass];
        int padded = (offset.Length + 3) & ~3, species = likelihood.Classes[abundanceClass].Species;
        Span<double> work = new double[4 * padded];
        Span<double> real = work[..padded], imaginary = work.Slice(padded, padded), cos = work.Slice(2 * padded, padded), sin = work[(3 * padded)..];
        for (int j = 0; j < offset.Length; j++)
        {
            (sin[j], cos[j]) = Math.SinCos(-2 * Math.PI / period * offset[j]);
            real[j] = weight[j];
        }

        for (int k = -skipped; k < product.Length; k++)
        {
            Complex factor = Turn(real, imaginary, cos, sin);
            for (int power = k < 0 ? 0 : species; power > 0; power >>= 1, factor *= factor)
            {
                product[k] = (power & 1) == 1 ? product[k] * factor : product[k];
            }
        }
    }

    // Four lanes on every processor, so that the sums, and with them a seed's results, do not depend on the vector width.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Turn(Span<double> real, Span<double> imaginary, ReadOnlySpan<double> cos, ReadOnlySpan<double> sin)
    {
        Vector256<double> realSum = Vector256<double>.Zero, imaginarySum = realSum;
        for (int j = 0; j < real.Length; j += 4)
        {
            Vector256<double> a = Vector256.LoadUnsafe(ref real[j]), b = Vector256.LoadUnsafe(ref imaginary[j]);
            Vector256<double> c = Vector256.LoadUnsafe(in cos[j]), s = Vector256.LoadUnsafe(in sin[j]);
            (a, b) = ((a * c) - (b * s), (a * s) + (b * c));
            a.StoreUnsafe(ref real[j]);
            b.StoreUnsafe(ref imaginary[j]);
            realSum += a;
            imaginarySum += b;
        }

        return new Complex(Vector256.Sum(realSum), Vector256.Sum(imaginarySum));
    }
}
