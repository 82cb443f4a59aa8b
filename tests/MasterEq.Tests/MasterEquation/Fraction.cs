using System.Numerics;

namespace MasterEq.Tests.MasterEquation;

/// <summary>Exact linear algebra over the integers.</summary>
internal static class Fraction
{
    /// <summary>Solves A x = b by Bareiss's elimination, as numerators over the determinant. A's leading minors must not vanish.</summary>
    public static (BigInteger[] Numerators, BigInteger Denominator) Solve(BigInteger[,] matrix, BigInteger[] right)
    {
        int size = right.Length;
        BigInteger[][] rows = [.. right.Select((entry, i) => Enumerable.Range(0, size).Select(j => matrix[i, j]).Append(entry).ToArray())];
        BigInteger previous = 1;
        for (int k = 0; k < size; previous = rows[k][k], k++)
        {
            for (int i = k + 1; i < size; i++)
            {
                for (int j = size; j >= k; j--)
                {
                    rows[i][j] = ((rows[i][j] * rows[k][k]) - (rows[i][k] * rows[k][j])) / previous;
                }
            }
        }

        var numerators = new BigInteger[size];
        for (int i = size - 1; i >= 0; i--)
        {
            BigInteger rest = Enumerable.Range(i + 1, size - i - 1).Aggregate(rows[i][size] * previous, (sum, j) => sum - (rows[i][j] * numerators[j]));
            numerators[i] = rest / rows[i][i];
        }

        return (numerators, previous);
    }

    public static WideDouble Of(BigInteger numerator, BigInteger denominator) => Widen(numerator) / Widen(denominator);

    private static WideDouble Widen(BigInteger value)
    {
        int excess = (int)Math.Max(0, value.GetBitLength() - 100);
        return ((WideDouble)(double)(value >> excess)).ScaleB(excess);
    }
}
