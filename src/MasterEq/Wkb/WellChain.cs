namespace MasterEq.Wkb;

/// <summary>The chain that jumps between stable points until extinction. It starts at the stable point numbered 0.</summary>
internal static class WellChain
{
    public const int Extinct = -1;

    public static double LogMeanTime(IEnumerable<(int From, int To, double LogRate)> moves) =>
        Eliminate([.. moves], (a, b) => Math.Max(a, b) + (a == b ? Math.Log(2) : Math.Log(1 + Math.Exp(-Math.Abs(a - b)))));

    /// <summary>The exponent of the mean time, for which the largest term stands for every sum.</summary>
    public static double Exponent(IEnumerable<(int From, int To, double Action)> moves) =>
        Eliminate([.. moves.Select(move => (move.From, move.To, -move.Action))], Math.Max);

    /// <summary>
    /// The least exponent of any one way to extinction, and the index of its first move. A way through other stable points
    /// takes as long as its slowest move, with the returns to the point before counted.
    /// </summary>
    public static (double Action, int First) LeastWay(IReadOnlyList<(int From, int To, double Action)> moves)
    {
        var ways = new PriorityQueue<(int Last, double Wait, int First), double>();
        ways.EnqueueRange(moves.Index().Where(move => move.Item.From == 0).Select(move => ((move.Index, move.Item.Action, move.Index), move.Item.Action)));
        double[] shortest = [.. moves.Select(_ => double.PositiveInfinity)];
        while (ways.TryDequeue(out (int Last, double Wait, int First) way, out double slowest))
        {
            (int from, int to, _) = moves[way.Last];
            if (to == Extinct)
            {
                return (slowest, way.First);
            }

            if (way.Wait < shortest[way.Last] * (1 - 1e-12))
            {
                shortest[way.Last] = way.Wait;
                double back = moves.Where(move => move.From == to && move.To == from).Select(move => move.Action).Append(double.PositiveInfinity).Min();
                foreach ((int next, (_, _, double action)) in moves.Index().Where(move => move.Item.From == to && move.Item.To != 0))
                {
                    double wait = action + Math.Max(0, way.Wait - back);
                    ways.Enqueue((next, wait, way.First), Math.Max(slowest, wait));
                }
            }
        }

        throw NoWay();
    }

    private static AccuracyException NoWay() =>
        new("WKB finds no way to extinction from a stable point of this model. Check --when; extinction gives the exact answer.");

    private static double Eliminate((int From, int To, double LogRate)[] moves, Func<double, double, double> add)
    {
        int count = 1 + moves.Select(move => Math.Max(move.From, move.To)).DefaultIfEmpty().Max();

        // Column 0 is extinction, and column k + 1 the stable point k.
        double[][] rates = [.. Enumerable.Range(0, count).Select(_ => Enumerable.Repeat(double.NegativeInfinity, count + 1).ToArray())];
        var waits = new double[count];
        foreach ((int from, int to, double logRate) in moves)
        {
            rates[from][to + 1] = add(rates[from][to + 1], logRate);
        }

        for (int k = count - 1; ; k--)
        {
            double leaving = rates[k].Take(k + 1).Aggregate(add);
            if (double.IsNegativeInfinity(leaving))
            {
                throw NoWay();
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
