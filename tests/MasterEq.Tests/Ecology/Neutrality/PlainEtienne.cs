using MasterEq.Ecology;
using MathNet.Numerics;

namespace MasterEq.Tests.Ecology.Neutrality;

/// <summary>Etienne's formula as it is printed: every Stirling number, every K(D, A) and every term, in wide numbers.</summary>
internal sealed class PlainEtienne
{
    private readonly Census census;

    // K(D, A) at index A − S.
    private readonly WideDouble[] weights = [1];

    public PlainEtienne(Census census)
    {
        this.census = census;
        List<WideDouble> row = [1];
        foreach (int abundance in census.Abundances.Reverse())
        {
            for (int n = row.Count; n < abundance; n++)
            {
                row.Add(0);
                for (int a = n; a > 0; a--)
                {
                    row[a] += row[a - 1] * ((double)a / n);
                }
            }

            var product = new WideDouble[weights.Length + abundance - 1];
            for (int i = 0; i < weights.Length; i++)
            {
                for (int j = 0; j < abundance; j++)
                {
                    product[i + j] += weights[i] * row[j];
                }
            }

            weights = product;
        }
    }

    /// <summary>All censuses of a size.</summary>
    public static IEnumerable<int[]> Partitions(int size, int largest = int.MaxValue) => size == 0 ? [[]]
        : Enumerable.Range(1, Math.Min(size, largest)).SelectMany(first => Partitions(size - first, first).Select(rest => (int[])[first, .. rest]));

    public double LogLikelihood(double theta, double m)
    {
        double immigration = m * (census.Individuals - 1) / (1 - m);
        WideDouble sum = 0, term = 1, front = 1;
        for (int j = 0; j < census.Individuals; j++)
        {
            term *= (WideDouble)immigration / (theta + j);
            sum += j + 1 >= census.Richness ? term * weights[j + 1 - census.Richness] : 0;
            front *= (WideDouble)(j + 1) / (immigration + j);
        }

        return ((sum * front).Log10 * Math.Log(10)) + (census.Richness * Math.Log(theta)) - census.Abundances.Sum(n => Math.Log(n))
            - census.Abundances.CountBy(n => n).Sum(tie => SpecialFunctions.FactorialLn(tie.Value));
    }
}
