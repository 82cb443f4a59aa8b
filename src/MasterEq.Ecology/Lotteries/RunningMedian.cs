namespace MasterEq.Ecology.Lotteries;

/// <summary>The median of values in [0, 1] in bounded memory: exact for up to 4096 values, and then to within 1/4096.</summary>
internal sealed class RunningMedian
{
    private const int Capacity = 4096;

    private List<double>? values = [];
    private (int Count, double Sum)[] bins = [];
    private int count;

    public double Value
    {
        get
        {
            values?.Sort();
            return (Ranked((count - 1) / 2) + Ranked(count / 2)) / 2;
        }
    }

    public void Add(double value)
    {
        if (++count <= Capacity)
        {
            values!.Add(value);
            return;
        }

        if (values is not null)
        {
            bins = new (int, double)[Capacity + 1];
            values.ForEach(Bin);
            values = null;
        }

        Bin(value);
    }

    private void Bin(double value)
    {
        ref (int Count, double Sum) bin = ref bins[(int)Math.Ceiling(value * Capacity)];
        bin = (bin.Count + 1, bin.Sum + value);
    }

    private double Ranked(int rank)
    {
        if (values is not null)
        {
            return values[rank];
        }

        int bin = 0;
        for (; rank >= bins[bin].Count; bin++)
        {
            rank -= bins[bin].Count;
        }

        return bins[bin].Sum / bins[bin].Count;
    }
}
