using MasterEq.Numerics;

namespace MasterEq.Simulation;

/// <summary>One run's lane in the memory of its group.</summary>
internal readonly unsafe struct Column(double* top, int width)
{
    public bool IsIdle => IsSet(Rows.Idle);

    private Xoshiro256 Random
    {
        get => new() { S0 = Bits(Rows.Random), S1 = Bits(Rows.Random + 1), S2 = Bits(Rows.Random + 2), S3 = Bits(Rows.Random + 3) };
        set => (Bits(Rows.Random), Bits(Rows.Random + 1), Bits(Rows.Random + 2), Bits(Rows.Random + 3)) = (value.S0, value.S1, value.S2, value.S3);
    }

    public ref double this[int row] => ref top[row * width];

    public bool IsSet(int maskRow) => Bits(maskRow) != 0;

    /// <summary>Gives the lane a run at time 0.</summary>
    public void Begin(Xoshiro256 random)
    {
        this[Rows.Idle] = this[Rows.Time] = this[Rows.Steps] = this[Rows.EmptySteps] = 0;
        (this[Rows.Uniform], this[Rows.Reserve]) = (Uniform(ref random), Uniform(ref random));
        Random = random;
        RedrawWait();
    }

    /// <summary>Empties the lane. Its uniform variate becomes NaN, which chooses no event.</summary>
    public void Retire() => Bits(Rows.Idle) = Bits(Rows.Uniform) = ulong.MaxValue;

    public void RedrawWait()
    {
        Xoshiro256 random = Random;
        this[Rows.Exponential] = -Math.Log(Uniform(ref random));
        Random = random;
    }

    public void Read(int firstRow, double[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = this[firstRow + i];
        }
    }

    public void Write(int firstRow, double[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            this[firstRow + i] = values[i];
        }
    }

    private static double Uniform(ref Xoshiro256 random) => ((long)(random.NextBits() >> 12) + 0.5) / (1L << 52);

    private ref ulong Bits(int row) => ref ((ulong*)top)[row * width];
}
