using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MasterEq.Numerics.Elimination;

/// <summary>The vector operations of the elimination kernels, so that one source serves every processor.</summary>
internal unsafe interface ILanes<TVector>
    where TVector : struct
{
    static abstract int Count { get; }

    static abstract TVector Load(double* source);

    static abstract void Store(TVector value, double* target);

    static abstract TVector Broadcast(double value);

    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector addend);

    /// <summary>Zero in each lane where the test value is less than the bound.</summary>
    static abstract TVector ZeroWhereLess(TVector value, TVector test, TVector bound);

    static abstract double Sum(TVector value);
}

internal readonly unsafe struct Avx512Lanes : ILanes<Vector512<double>>
{
    public static int Count => 8;

    public static Vector512<double> Load(double* source) => Vector512.Load(source);

    public static void Store(Vector512<double> value, double* target) => value.Store(target);

    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> addend) => Vector512.MultiplyAddEstimate(a, b, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> ZeroWhereLess(Vector512<double> value, Vector512<double> test, Vector512<double> bound) =>
        Vector512.AndNot(value, Vector512.LessThan(test, bound));

    public static double Sum(Vector512<double> value) => Vector512.Sum(value);
}

/// <summary>The runtime's own vectors: AVX2, or Neon on Arm.</summary>
internal readonly unsafe struct PortableLanes : ILanes<Vector<double>>
{
    public static int Count => Vector<double>.Count;

    public static Vector<double> Load(double* source) => Vector.Load(source);

    public static void Store(Vector<double> value, double* target) => value.Store(target);

    public static Vector<double> Broadcast(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> addend) => Vector.MultiplyAddEstimate(a, b, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ZeroWhereLess(Vector<double> value, Vector<double> test, Vector<double> bound) =>
        Vector.AndNot(value, Vector.LessThan<double>(test, bound));

    public static double Sum(Vector<double> value) => Vector.Sum(value);
}
