namespace MasterEq.Wkb;

/// <summary>A rare move from one stable point to another, or to extinction. The start's stable point is number 0.</summary>
internal sealed record Passage(int From, int To, OptimalPath Path, double? LogRate = null)
{
    public const int Extinct = -1;

    public static AccuracyException NoWayOut() =>
        new("WKB finds no way to extinction from a stable point of this model. Check --when; extinction gives the exact answer.");

    public static double AddLogarithms(double a, double b) => Math.Max(a, b) + (a == b ? Math.Log(2) : Math.Log(1 + Math.Exp(-Math.Abs(a - b))));

    /// <summary>
    /// The logarithm of the mean time to extinction of the chain that jumps between the stable points, by eliminating
    /// them one by one. With the maximum in place of a sum, it is the exponent alone.
    /// </summary>
    public static double LogMeanTime(IReadOnlyList<Passage> passages, Func<Passage, double> logRate, Func<double, double, double> add)
    {
        int count = 1 + passages.Select(passage => Math.Max(passage.From, passage.To)).DefaultIfEmpty().Max();

        // Column 0 is extinction, and column k + 1 the stable point k.
        double[][] rates = [.. Enumerable.Range(0, count).Select(_ => Enumerable.Repeat(double.NegativeInfinity, count + 1).ToArray())];
        var waits = new double[count];
        foreach (Passage passage in passages)
        {
            rates[passage.From][passage.To + 1] = add(rates[passage.From][passage.To + 1], logRate(passage));
        }

        for (int k = count - 1; ; k--)
        {
            double leaving = rates[k].Take(k + 1).Aggregate(add);
            if (double.IsNegativeInfinity(leaving))
            {
                throw NoWayOut();
            }

            if (k == 0)
            {
                return waits[0] - leaving;
            }

            for (int i = 0; i < k; i++)
            {
                double share = rates[i][k + 1] - leaving;
                waits[i] = add(waits[i], share + waits[k]);
                rates[i] = [.. rates[i].Select((rate, j) => add(rate, share + rates[k][j]))];
            }
        }
    }
}
