using System.Numerics;
using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Neutrality;

/// <summary>
/// The first terms K(D, A) of Etienne's sum, by multiplying out the species' polynomials. This serves where the ancestors
/// are few: there the density that <see cref="TiltSlice"/> inverts is not smooth at zero, and its transform decays slowly.
/// </summary>
internal sealed class AncestorSeries
{
    private const int SmallCensus = 600, FewSpecies = 40, LittleImmigration = 50;
    private const double Rescale = 1e200;

    private readonly int species;

    // K(D, A + 1)/K(D, A), from A = S, where K is 1.
    private readonly double[] ratios;

    public AncestorSeries(Census census)
    {
        species = census.Richness;
        double perImmigrant = NearZero.LogOnePlus((double)census.Individuals / LittleImmigration), ancestors = LittleImmigration * perImmigrant;
        int wanted = census.Individuals <= SmallCensus ? SmallCensus : (int)(ancestors + (10 * Math.Sqrt(ancestors)) + 40);

        // This tilt keeps every coefficient that matters within the range of a double.
        double x = 1 / perImmigrant;
        double[] product = Multiply(census.Span, Math.Min(census.Individuals - species, wanted) + 1, x);
        ratios = new double[product.Length - 1];
        for (int i = 0; i < ratios.Length && product[i] > 0; i++)
        {
            ratios[i] = product[i + 1] / product[i] / x;
        }
    }

    public static bool Serves(Census census, double theta, double immigration) =>
        census.Individuals <= SmallCensus || (theta + census.Richness < FewSpecies && immigration < LittleImmigration);

    /// <summary>ln Σ K(D, A) I^A/(θ)_A. The terms rise to one peak and fall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogSum(double theta, double immigration)
    {
        double logFirst = (species * Math.Log(immigration)) - Stirling.LogRising(theta, species), term = 1, sum = 1;
        for (int i = 0; i < ratios.Length && term > 1e-18 * sum; i++)
        {
            term *= ratios[i] * immigration / (theta + (species + i));
            sum += term;
            if (sum > Rescale)
            {
                (term, sum, logFirst) = (term / Rescale, sum / Rescale, logFirst + Math.Log(Rescale));
            }
        }

        return logFirst + Math.Log(sum);
    }

    // Entry j of a row is s(n, j + 1) j!/(n − 1)! x^j. Abundances are taken in rising order, so that one row grows through them all.
    private static double[] Multiply(ReadOnlySpan<int> abundances, int length, double x)
    {
        double[] row = new double[length], product = new double[length], next = new double[length], gains = new double[length];
        for (int j = 0; j < length; j++)
        {
            gains[j] = j * x;
        }

        row[0] = product[0] = 1;
        int reached = 1, filled = 1;
        for (int i = abundances.Length - 1; i >= 0; i--)
        {
            Grow(row, gains, reached, abundances[i]);
            reached = abundances[i];
            Array.Clear(next);
            for (int j = 0; j < filled; j++)
            {
                int terms = Math.Min(reached, length - j);
                Dense.AddScaled(next.AsSpan(j, terms), product[j], row.AsSpan(0, terms));
            }

            (product, next, filled) = (next, product, Math.Min(filled + reached - 1, length));
        }

        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Grow(double[] row, double[] gains, int from, int to)
    {
        for (int n = from; n < to; n++)
        {
            double inverse = 1.0 / n;
            int end = Math.Min(n + 1, row.Length);
            for (; end > Vector<double>.Count; end -= Vector<double>.Count)
            {
                int j = end - Vector<double>.Count;
                (new Vector<double>(row, j) + (new Vector<double>(row, j - 1) * (new Vector<double>(gains, j) * inverse))).CopyTo(row, j);
            }

            for (int j = end - 1; j > 0; j--)
            {
                row[j] += row[j - 1] * (gains[j] * inverse);
            }
        }
    }
}
