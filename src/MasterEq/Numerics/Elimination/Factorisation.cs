using System.Numerics;
using System.Runtime.CompilerServices;

namespace MasterEq.Numerics.Elimination;

/// <summary>
/// M + shift = (D − C)(I − P), by the subtraction-free elimination of Grassmann, Taksar and Heyman (1985): D holds the
/// pivots, C the rates into eliminated states and P the chances of the jumps out of them.
/// </summary>
internal abstract class Factorisation(int size) : IRateSolver
{
    public abstract string Method { get; }

    // Every operation adds or multiplies positive numbers, so roundings only accumulate, as a random walk.
    public double Error => 1e-15 * (8 + Math.Sqrt(Size));

    public abstract double Floor { get; }

    protected int Size { get; } = size;

    public abstract void SolveLeft(WideDouble[] vector);

    /// <summary>Replaces non-negative b by x, where M x = b.</summary>
    public abstract void SolveRight(WideDouble[] vector);

    /// <summary>Replaces b, of any signs, by factor × x, where x M = b.</summary>
    public abstract void SolveLeft(Span<double> vector, double factor);

    public virtual void Dispose()
    {
    }
}

/// <summary>A factorisation held in doubles or in wide numbers, with rates in units of the fastest.</summary>
internal abstract class Factorisation<T>(int size, double fastestRate) : Factorisation(size)
    where T : unmanaged, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IDivisionOperators<T, T, T>
{
    // Doubles drop what is under 2^-960 of the fastest rate; this allows for 1e15 such losses, and keeps 15 digits.
    private const double DroppedRate = 1e-258;

    private double? floor;
    private T[]? scratch;

    // A dropped rate acts for as long as the chain can stay in the matrix.
    public override double Floor => floor ??= typeof(T) == typeof(double) ? DroppedRate * LongestStay() : 0;

    /// <summary>The power of two that brings the fastest rate near 1.</summary>
    protected double RateScale { get; } = Math.ScaleB(1, -Math.Clamp(Math.ILogB(fastestRate), -1000, 1000));

    public override void SolveLeft(WideDouble[] vector) => SolveWide(vector, left: true);

    public override void SolveRight(WideDouble[] vector) => SolveWide(vector, left: false);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SolveLeft(Span<double> vector, double factor)
    {
        T[] work = scratch ??= new T[Size];
        for (int i = 0; i < work.Length; i++)
        {
            work[i] = From(vector[i]);
        }

        Solve(work, left: true);
        T scale = From(factor) * From(RateScale);
        for (int i = 0; i < work.Length; i++)
        {
            vector[i] = ToDouble(work[i] * scale);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static T From(double value) => typeof(T) == typeof(double) ? (T)(object)value : (T)(object)(WideDouble)value;

    /// <summary>Zero in place of a double so small that its products would be subnormal, and slow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static T Flush(T value) => typeof(T) == typeof(double) && Math.Abs((double)(object)value) < DoubleFronts.Least ? default : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool IsZero(T value) => typeof(T) == typeof(double) ? (double)(object)value == 0 : ((WideDouble)(object)value).IsZero;

    /// <summary>Solves in place, with the scaled matrix.</summary>
    protected abstract void Solve(T[] vector, bool left);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ToDouble(T value) => typeof(T) == typeof(double) ? (double)(object)value : ((WideDouble)(object)value).ToDouble();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveWide(WideDouble[] vector, bool left)
    {
        if (vector is T[] same)
        {
            Solve(same, left);
            for (int i = 0; i < vector.Length; i++)
            {
                vector[i] *= RateScale;
            }

            return;
        }

        WideDouble total = vector.Sum(), inverse = total.IsZero ? 1 : 1 / total;
        T[] work = scratch ??= new T[Size];
        for (int i = 0; i < work.Length; i++)
        {
            work[i] = From((vector[i] * inverse).ToDouble());
        }

        Solve(work, left);
        total *= RateScale;
        for (int i = 0; i < work.Length; i++)
        {
            vector[i] = total * ToDouble(work[i]);
        }
    }

    private double LongestStay()
    {
        T[] work = scratch ??= new T[Size];
        work.AsSpan().Fill(From(1));
        Solve(work, left: false);
        double longest = 0;
        foreach (T stay in work)
        {
            longest = Math.Max(longest, ToDouble(stay));
        }

        return double.IsNaN(longest) ? double.PositiveInfinity : longest;
    }
}
