using System.Numerics;
using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Traits;

/// <summary>The circular trait axis: its niches, the traits of newcomers, and competition between traits (Rael et al., Eq 2–4).</summary>
/// <param name="model">The parameters.</param>
/// <param name="heterogeneity">Which pairs compete by their traits.</param>
/// <param name="commonestTrait">Where niches emerge, the first is centred on the commonest species.</param>
internal sealed class TraitAxis(TraitModel model, Heterogeneity heterogeneity, double commonestTrait)
{
    /// <summary>The bins of the profiles. They are odd in number, so that a niche's centre is the middle of one.</summary>
    public const int AxisBins = 105, NicheBins = 21;

    // Keeps exp clear of subnormal numbers, which are slow.
    private const double LargestExponent = 700;

    private readonly int niches = model.NicheCount;
    private readonly double firstEdge = model.Span < 1 ? 0 : commonestTrait - (0.5 / model.NicheCount);

    /// <summary>The middles of equal bins of [0, 1].</summary>
    public static double[] Middles(int bins) => [.. Enumerable.Range(0, bins).Select(bin => (bin + 0.5) / bins)];

    public double DrawTrait(ref Xoshiro256 random) =>
        model.Span < 1 ? (random.NextBelow(niches) + 0.5 + (model.Span * (random.NextDouble() - 0.5))) / niches : random.NextDouble();

    /// <summary>α between one trait and each of the others, whose number is a multiple of the vector width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Competition(double trait, ReadOnlySpan<double> others, Span<double> alpha)
    {
        for (int j = 0; j < others.Length; j += Vector<double>.Count)
        {
            Vector<double> gap = Vector.Abs(new Vector<double>(others[j..]) - new Vector<double>(trait));
            Vector<double> power = model.Neutral ? Vector<double>.Zero : Power(Vector.MinNative(gap, Vector<double>.One - gap) / model.Sigma, model.Rho);
            Exp(-Vector.MinNative(power, new Vector<double>(LargestExponent))).CopyTo(alpha[j..]);
        }

        for (int j = 0; heterogeneity != Heterogeneity.Full && j < others.Length; j++)
        {
            if ((Bin(trait, niches) == Bin(others[j], niches)) == (heterogeneity == Heterogeneity.BetweenNiches))
            {
                alpha[j] = 1;
            }
        }
    }

    /// <summary>The individuals in each bin of the axis, measured from the first niche's edge.</summary>
    public double[] AlongAxis(TraitSpecies[] species)
    {
        var profile = new double[AxisBins];
        Array.ForEach(species, one => profile[Bin(one.Trait, AxisBins)] += one.Abundance);
        return profile;
    }

    /// <summary>The individuals in each bin of a niche, averaged over the niches.</summary>
    public double[] WithinNiche(TraitSpecies[] species)
    {
        var profile = new double[NicheBins];
        Array.ForEach(species, one => profile[Bin(one.Trait, (long)niches * NicheBins) % NicheBins] += (double)one.Abundance / niches);
        return profile;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Power(Vector<double> x, double exponent)
    {
        if (exponent > 1024 || !double.IsInteger(exponent))
        {
            return Exp(exponent * Log(x));
        }

        Vector<double> power = Vector<double>.One;
        for (int bits = (int)exponent; bits > 0; bits >>= 1, x *= x)
        {
            power = (bits & 1) == 1 ? power * x : power;
        }

        return power;
    }

    // Out of line: inlined, these long routines take longer to compile than a run spends in them.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector<double> Exp(Vector<double> x) => Vector.Exp(x);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector<double> Log(Vector<double> x) => Vector.Log(x);

    private long Bin(double trait, long bins)
    {
        double position = trait - firstEdge;
        return Math.Min(bins - 1, (long)((position - Math.Floor(position)) * bins));
    }
}
