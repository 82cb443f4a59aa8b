using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace MasterEq;

/// <summary>A double with a separate exponent, for times such as 1e5000 and probabilities such as 1e-5000.</summary>
public readonly record struct WideDouble :
    IAdditionOperators<WideDouble, WideDouble, WideDouble>, IMultiplyOperators<WideDouble, WideDouble, WideDouble>, IDivisionOperators<WideDouble, WideDouble, WideDouble>
{
    // The value is significand × 2^(512 × scale), with 2^-256 ≤ |significand| < 2^256. Coarse steps make most
    // operations one ordinary operation and a range test. Zero has scale 0.
    private const int StepBits = 512;
    private const double Step = 1.3407807929942597e154, InverseStep = 1 / Step;
    private const double Upper = 1.157920892373162e77, Lower = 1 / Upper;
    private const double SmallestNormal = 2.2250738585072014e-308;

    private readonly double significand;
    private readonly long scale;

    private WideDouble(double significand, long scale) => (this.significand, this.scale) = (significand, scale);

    /// <summary>The logarithm to base 10: minus infinity for zero.</summary>
    public double Log10 => Math.Log10(significand) + (scale * (StepBits * 0.30102999566398120));

    /// <summary>Whether <see cref="ToDouble"/> keeps every digit: false where it would overflow or underflow.</summary>
    public bool FitsDouble => IsZero || Math.Abs(ToDouble()) is >= SmallestNormal and <= double.MaxValue;

    internal bool IsZero => significand == 0;

    /// <summary>The binary exponent of a non-zero value.</summary>
    internal long Exponent => Math.ILogB(significand) + (scale * StepBits);

    /// <summary>Widens a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator WideDouble(double value) => Normal(value, 0);

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDouble operator +(WideDouble left, WideDouble right) =>
        left.scale == right.scale ? Normal(left.significand + right.significand, left.scale) : AddApart(left, right);

    /// <summary>The difference.</summary>
    public static WideDouble operator -(WideDouble left, WideDouble right) => left + new WideDouble(-right.significand, right.scale);

    /// <summary>The product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDouble operator *(WideDouble left, WideDouble right) => Normal(left.significand * right.significand, left.scale + right.scale);

    /// <summary>The quotient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDouble operator /(WideDouble left, WideDouble right) => Normal(left.significand / right.significand, left.scale - right.scale);

    /// <summary>Whether the left is less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <(WideDouble left, WideDouble right) =>
        left.scale == right.scale ? left.significand < right.significand
        : left.significand is > 0 and < Upper && right.significand is > 0 and < Upper ? left.scale < right.scale
        : (left - right).significand < 0;

    /// <summary>Whether the left is greater.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >(WideDouble left, WideDouble right) => right < left;

    /// <summary>The nearest double: infinity or zero where the value is out of its range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToDouble() => scale == 0 ? significand : Math.ScaleB(significand, (int)Math.Clamp(scale, -4, 4) * StepBits);

    /// <summary>The value to ten digits, in the invariant culture.</summary>
    public override string ToString()
    {
        if (FitsDouble || !double.IsFinite(significand))
        {
            return ToDouble().ToString("0.#########" + (IsZero || Math.Abs(ToDouble()) is >= 1 and < 1e10 ? "" : "e0"), CultureInfo.InvariantCulture);
        }

        double log = Abs().Log10, power = Math.Floor(log);
        return Invariant($"{Math.CopySign(Math.Pow(10, log - power), significand):0.#########}e{power}");
    }

    /// <summary>e to a power.</summary>
    internal static WideDouble Exp(double power)
    {
        const double StepLog = StepBits * 0.69314718055994531;
        double steps = double.IsFinite(power) ? Math.Round(power / StepLog) : 0;
        return Normal(Math.Exp(Math.FusedMultiplyAdd(-steps, StepLog, power)), (long)steps);
    }

    /// <summary>The value times 2^bits, exactly.</summary>
    internal WideDouble ScaleB(long bits)
    {
        (long steps, long rest) = Math.DivRem(bits, StepBits);
        return Normal(Math.ScaleB(significand, (int)rest), scale + steps);
    }

    /// <summary>The difference as a share of the larger value: 0 where both are zero, or both not numbers.</summary>
    internal double RelativeDistance(WideDouble other) =>
        Equals(other) ? 0 : ((this - other).Abs() / (Abs() > other.Abs() ? Abs() : other.Abs())).ToDouble() is >= 0 and double share ? share : 1;

    internal WideDouble Abs() => new(Math.Abs(significand), scale);

    internal WideDouble Sqrt() => Normal(Math.Sqrt(significand) * ((scale & 1) == 0 ? 1 : Upper), scale >> 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static WideDouble Normal(double significand, long scale)
    {
        double size = Math.Abs(significand);
        return size is >= Lower and < Upper ? new(significand, scale) : size == 0 ? default : Rescale(significand, scale);
    }

    private static WideDouble Rescale(double significand, long scale)
    {
        if (!double.IsFinite(significand))
        {
            return new(significand, 0);
        }

        for (; Math.Abs(significand) >= Upper; scale++)
        {
            significand *= InverseStep;
        }

        for (; Math.Abs(significand) < Lower; scale--)
        {
            significand *= Step;
        }

        return new(significand, scale);
    }

    private static WideDouble AddApart(WideDouble left, WideDouble right)
    {
        if (left.IsZero || !double.IsFinite(right.significand))
        {
            return right;
        }

        if (right.IsZero || !double.IsFinite(left.significand))
        {
            return left;
        }

        (WideDouble large, WideDouble small) = left.scale > right.scale ? (left, right) : (right, left);
        return large.scale - small.scale > 1 ? large : Normal(large.significand + (small.significand * InverseStep), large.scale);
    }
}
