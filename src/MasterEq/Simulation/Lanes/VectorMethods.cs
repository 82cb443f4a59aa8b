using System.Reflection;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MasterEq.Simulation.Lanes;

/// <summary>The runtime's vector types and intrinsics for one width: 8 lanes (AVX-512), 4 (AVX2) or 2 (Arm, and anything else).</summary>
internal sealed class VectorMethods
{
    private readonly Type operations;
    private readonly Dictionary<string, MethodInfo> onDoubles = [], onBits = [];

    public VectorMethods(int width)
    {
        operations = width switch { 8 => typeof(Vector512), 4 => typeof(Vector256), _ => typeof(Vector128) };
        Type vector = width switch { 8 => typeof(Vector512<>), 4 => typeof(Vector256<>), _ => typeof(Vector128<>) };
        (Doubles, Bits) = (vector.MakeGenericType(typeof(double)), vector.MakeGenericType(typeof(ulong)));
        Broadcast = Find(operations, nameof(Vector128.Create), typeof(double), [typeof(double)]);
        AsBits = Find(operations, nameof(Vector128.AsUInt64), typeof(double), [Doubles]);
        AsDoubles = Find(operations, nameof(Vector128.AsDouble), typeof(ulong), [Bits]);
        MaskBits = Find(operations, nameof(Vector128.ExtractMostSignificantBits), typeof(double), [Doubles]);
    }

    /// <summary>The widest vectors that this processor has.</summary>
    public static int NativeWidth => Avx512F.IsSupported ? 8 : Avx2.IsSupported ? 4 : 2;

    public Type Doubles { get; }

    public Type Bits { get; }

    public MethodInfo Broadcast { get; }

    public MethodInfo AsBits { get; }

    public MethodInfo AsDoubles { get; }

    public MethodInfo MaskBits { get; }

    public MethodInfo For(Lane operation)
    {
        bool bits = operation.Kind == LaneKind.OnBits, rotates = operation.Method == nameof(Avx512F.RotateLeft);
        Dictionary<string, MethodInfo> known = bits ? onBits : onDoubles;
        if (!known.TryGetValue(operation.Method, out MethodInfo? method))
        {
            Type[] parameters = !bits ? Array.ConvertAll(operation.Args, _ => Doubles)
                : [Bits, operation.Args.Length == 2 ? Bits : rotates ? typeof(byte) : typeof(int)];
            known[operation.Method] = method = Find(rotates ? typeof(Avx512F) : operations, operation.Method, bits ? typeof(ulong) : typeof(double), parameters);
        }

        return method;
    }

    // Asking for a method by its signature would load every overload's types, which takes longer than a small simulation.
    private static MethodInfo Find(Type owner, string name, Type element, Type[] parameters)
    {
        foreach (MemberInfo member in owner.GetMember(name, MemberTypes.Method, BindingFlags.Public | BindingFlags.Static))
        {
            var method = (MethodInfo)member;
            method = method.IsGenericMethodDefinition ? method.MakeGenericMethod(element) : method;
            if (Array.ConvertAll(method.GetParameters(), parameter => parameter.ParameterType).AsSpan().SequenceEqual(parameters))
            {
                return method;
            }
        }

        throw new MissingMethodException(owner.Name, name);
    }
}
