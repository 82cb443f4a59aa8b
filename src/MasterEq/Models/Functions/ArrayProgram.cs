using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MasterEq.Models.Expressions;
using MasterEq.Numerics;

namespace MasterEq.Models.Functions;

/// <summary>
/// Many expressions of one shape, such as the equations of a family of species, evaluated together: each operation runs
/// over an array with an entry for each expression. Unlike scalar code, this costs nothing to compile however many there are.
/// </summary>
internal sealed class ArrayProgram
{
    private const int FewestExpressions = 16, MostSteps = 200, Lanes = 8;

    private readonly List<Step> steps = [];
    private readonly int count;

    private ArrayProgram(int count) => this.count = count;

    /// <summary>Null unless the expressions are many, short, and differ only in their species and in their fixed parts.</summary>
    public static ArrayProgram? For(Expr[] expressions)
    {
        var program = new ArrayProgram(expressions.Length);
        return expressions.Length >= FewestExpressions && program.Lower(expressions) >= 0 ? program : null;
    }

    /// <summary>An array for each step, with the fixed ones filled.</summary>
    public double[][] Bind(double[] parameters)
    {
        var arrays = new double[steps.Count][];
        for (int k = 0; k < arrays.Length; k++)
        {
            arrays[k] = new double[count + Lanes];
            steps[k].Fixed?.At(parameters).CopyTo(arrays[k], 0);
        }

        return arrays;
    }

    /// <summary>Fills in the expressions' values, and says whether all are surely finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(double[][] arrays, ReadOnlySpan<double> state, double time, Span<double> values)
    {
        for (int k = 0; k < arrays.Length; k++)
        {
            (Step step, double[] result) = (steps[k], arrays[k]);
            if (step.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide)
            {
                Arithmetic(step.Op, arrays[step.Operands[0]], arrays[step.Operands[1]], result);
            }
            else if (step.IsRun)
            {
                state.Slice(step.Operands[0], count).CopyTo(result);
            }
            else if (step.Fixed is null)
            {
                EntryByEntry(step, arrays, state, time, result);
            }
        }

        arrays[^1].AsSpan(0, count).CopyTo(values);
        return double.IsFinite(Dense.Dot(values[..count], values));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arithmetic(Op op, double[] left, double[] right, double[] result)
    {
        ref double a = ref MemoryMarshal.GetArrayDataReference(left), b = ref MemoryMarshal.GetArrayDataReference(right);
        ref double to = ref MemoryMarshal.GetArrayDataReference(result);
        for (nuint i = 0, end = (nuint)count; i < end; i += Lanes)
        {
            (Vector512<double> x, Vector512<double> y) = (Vector512.LoadUnsafe(ref a, i), Vector512.LoadUnsafe(ref b, i));
            (op == Op.Multiply ? x * y : op == Op.Add ? x + y : op == Op.Subtract ? x - y : x / y).StoreUnsafe(ref to, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EntryByEntry(Step step, double[][] arrays, ReadOnlySpan<double> state, double time, double[] result)
    {
        int[] from = step.Operands;
        for (int i = 0; i < count; i++)
        {
            result[i] = step.Op switch
            {
                Op.Time => time,
                Op.Species => state[from[i]],
                _ => Operations.Apply(step.Op, arrays[from[0]][i], arrays[from[from.Length / 2]][i], arrays[from[^1]][i]),
            };
        }
    }

    /// <summary>Adds the steps for one node of every expression, and returns the last of them; −1 if the nodes differ in shape.</summary>
    private int Lower(Expr[] nodes)
    {
        Expr first = nodes[0];
        if (Array.TrueForAll(nodes, node => node.IsFixed))
        {
            return Append(new(Op.Constant, []) { Fixed = new(new(nodes)) });
        }

        if (first.Op == Op.Call || steps.Count > MostSteps || !Array.TrueForAll(nodes, node => node.Op == first.Op && node.Args.Length == first.Args.Length))
        {
            return -1;
        }

        return first.Op switch
        {
            Op.Species => Species(nodes),
            Op.Add => Sum(nodes),
            Op.Negate => Append(new(Op.Multiply, [Lower(Array.ConvertAll(nodes, _ => Expr.Constant(-1))), Lower(Column(nodes, 0))])),
            Op.Power when Array.TrueForAll(nodes, node => node.Args[1].Is(2)) && Lower(Column(nodes, 0)) is var root => Append(new(Op.Multiply, [root, root])),
            _ => Append(new(first.Op, [.. first.Args.Select((_, k) => Lower(Column(nodes, k)))])),
        };
    }

    private static Expr[] Column(Expr[] nodes, int argument) => Array.ConvertAll(nodes, node => node.Args[argument]);

    private int Species(Expr[] nodes)
    {
        (int[] indices, bool isRun) = (new int[nodes.Length], true);
        for (int i = 0; i < nodes.Length; i++)
        {
            isRun &= (indices[i] = nodes[i].Index) == indices[0] + i;
        }

        return Append(new(Op.Species, indices) { IsRun = isRun });
    }

    private int Sum(Expr[] nodes)
    {
        int sum = Lower(Column(nodes, 0));
        for (int k = 1; k < nodes[0].Args.Length && sum >= 0; k++)
        {
            Expr[] terms = Column(nodes, k);
            bool subtracts = Array.TrueForAll(terms, term => term.Op == Op.Negate);
            sum = Append(new(subtracts ? Op.Subtract : Op.Add, [sum, Lower(subtracts ? Column(terms, 0) : terms)]));
        }

        return sum;
    }

    private int Append(Step step)
    {
        steps.Add(step);
        return Array.IndexOf(step.Operands, -1) >= 0 ? -1 : steps.Count - 1;
    }

    /// <summary>An operation on earlier steps; for a species, the operands are each expression's species, and a run is of consecutive ones.</summary>
    private sealed record Step(Op Op, int[] Operands)
    {
        public FixedValues? Fixed { get; init; }

        public bool IsRun { get; init; }
    }
}
