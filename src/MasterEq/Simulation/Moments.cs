namespace MasterEq.Simulation;

/// <summary>The size, sum and centred sum of squares of a sample. The sum of whole numbers is exact.</summary>
internal readonly struct Moments(int count, double sum, double squares)
{
    public int Count => count;

    public double Mean => sum / count;

    public double StandardDeviation => count > 1 ? Math.Sqrt(squares / (count - 1)) : double.NaN;

    private double Sum => sum;

    private double Squares => squares;

    public static Moments Of(double[] values)
    {
        double sum = 0, squares = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        double mean = sum / values.Length;
        foreach (double value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return new(values.Length, sum, squares);
    }

    public static Moments Read(BinaryReader reader) => new(reader.ReadInt32(), reader.ReadDouble(), reader.ReadDouble());

    /// <summary>The moments of two samples together (Chan, Golub and LeVeque).</summary>
    public Moments Merge(Moments other)
    {
        double between = count == 0 || other.Count == 0 ? 0 : (other.Mean - Mean) * (other.Mean - Mean) * count * other.Count / (count + other.Count);
        return new(count + other.Count, sum + other.Sum, squares + other.Squares + between);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(count);
        writer.Write(sum);
        writer.Write(squares);
    }
}
