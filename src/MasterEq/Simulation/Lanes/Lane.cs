using System.Runtime.Intrinsics;

namespace MasterEq.Simulation.Lanes;

internal enum LaneKind : byte
{
    Literal,

    /// <summary>An entry of the table of constants, the same in every lane.</summary>
    Constant,

    /// <summary>A row of the lanes' memory, read where it is used.</summary>
    Row,
    Temporary,
    OnDoubles,
    OnBits,
}

/// <summary>
/// An expression on SIMD vectors of doubles, one lane for each run. Comparisons give masks. Every operation is exactly
/// rounded, so the result does not depend on the vectors' width. A part that is used twice needs <see cref="LaneProgram.Let"/>.
/// </summary>
internal sealed class Lane
{
    private Lane(LaneKind kind, string method, Lane[] args)
    {
        (Kind, Method, Args) = (kind, method, args);
        foreach (Lane arg in args)
        {
            Size += arg.Size;
        }
    }

    public LaneKind Kind { get; }

    /// <summary>The operation's name in the Vector128, Vector256 and Vector512 classes.</summary>
    public string Method { get; }

    public Lane[] Args { get; }

    public int Size { get; } = 1;

    /// <summary>Which row, constant or temporary; or how far to shift.</summary>
    public int Index { get; private init; }

    public double Value { get; private init; }

    public static implicit operator Lane(double value) => new(LaneKind.Literal, "", []) { Value = value };

    public static Lane operator +(Lane a, Lane b) => Of(nameof(Vector128.Add), a, b);

    public static Lane operator -(Lane a, Lane b) => Of(nameof(Vector128.Subtract), a, b);

    public static Lane operator *(Lane a, Lane b) => Of(nameof(Vector128.Multiply), a, b);

    public static Lane operator /(Lane a, Lane b) => Of(nameof(Vector128.Divide), a, b);

    public static Lane operator -(Lane a) => Of(nameof(Vector128.Negate), a);

    public static Lane operator <(Lane a, Lane b) => Of(nameof(Vector128.LessThan), a, b);

    public static Lane operator >(Lane a, Lane b) => b < a;

    public static Lane operator <=(Lane a, Lane b) => Of(nameof(Vector128.LessThanOrEqual), a, b);

    public static Lane operator >=(Lane a, Lane b) => b <= a;

    public static Lane operator &(Lane a, Lane b) => Of(nameof(Vector128.BitwiseAnd), a, b);

    public static Lane operator |(Lane a, Lane b) => Of(nameof(Vector128.BitwiseOr), a, b);

    public static Lane operator ^(Lane a, Lane b) => Of(nameof(Vector128.Xor), a, b);

    public static Lane operator ~(Lane a) => Of(nameof(Vector128.OnesComplement), a);

    public static Lane operator <<(Lane a, int by) => new(LaneKind.OnBits, nameof(Vector128.ShiftLeft), [a]) { Index = by };

    public static Lane operator >>(Lane a, int by) => new(LaneKind.OnBits, nameof(Vector128.ShiftRightLogical), [a]) { Index = by };

    public static Lane Leaf(LaneKind kind, int index) => new(kind, "", []) { Index = index };

    public static Lane Row(int row) => Leaf(LaneKind.Row, row);

    public static Lane FromBits(long bits) => BitConverter.Int64BitsToDouble(bits);

    public static Lane Of(string method, params Lane[] args) => new(LaneKind.OnDoubles, method, args);

    public static Lane AddBits(Lane a, Lane b) => new(LaneKind.OnBits, nameof(Vector128.Add), [a, b]);

    public static Lane Select(Lane mask, Lane then, Lane otherwise) => Of(nameof(Vector128.ConditionalSelect), mask, then, otherwise);

    public static Lane MultiplyAdd(Lane a, Lane b, Lane c) => Of(nameof(Vector128.FusedMultiplyAdd), a, b, c);

    public static Lane Abs(Lane a) => Of(nameof(Vector128.Abs), a);

    public static Lane Floor(Lane a) => Of(nameof(Vector128.Floor), a);

    public Lane Is(Lane other) => Of(nameof(Vector128.Equals), this, other);

    /// <summary>A rotation in one instruction, which only AVX-512 has.</summary>
    public Lane RotatedLeft(int by) => new(LaneKind.OnBits, nameof(System.Runtime.Intrinsics.X86.Avx512F.RotateLeft), [this]) { Index = by };
}
