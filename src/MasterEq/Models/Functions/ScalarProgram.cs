using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MasterEq.Models.Expressions;

namespace MasterEq.Models.Functions;

/// <summary>Expressions that can be run as machine code, compiled on first use, or by the interpreter.</summary>
internal sealed class ScalarProgram
{
    private readonly int[] calls;
    private readonly Lock compiling = new();
    private ScalarKernel[]? kernels;

    public ScalarProgram(IEnumerable<Expr> expressions)
    {
        Tape = new Tape(expressions);
        var found = new List<int>();
        for (int i = Tape.FixedCount; i < Tape.Instructions.Length; i++)
        {
            if (Tape.Instructions[i].Op == Op.Call)
            {
                found.Add(i);
            }
        }

        calls = found.ToArray();
    }

    public Tape Tape { get; }

    /// <summary>Fills in the expressions' values, and says whether all are finite. The state must hold every species they use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(Evaluation how, double[] registers, double[] parameters, ReadOnlySpan<double> state, double time, Span<double> values)
    {
        if (how == Evaluation.Careful)
        {
            Tape.Run(registers, parameters, state, time);
        }
        else
        {
            foreach (int call in calls)
            {
                registers[call] = Tape.Instructions[call].Leaf!.Function!(state, parameters, time);
            }

            foreach (ScalarKernel kernel in kernels ?? Compile())
            {
                kernel(ref MemoryMarshal.GetArrayDataReference(registers), ref MemoryMarshal.GetReference(state), time);
            }
        }

        (int[] outputs, bool isFinite) = (Tape.Outputs, true);
        ref double source = ref MemoryMarshal.GetArrayDataReference(registers), target = ref MemoryMarshal.GetReference(values[..outputs.Length]);
        for (int i = 0; i < outputs.Length; i++)
        {
            if (!double.IsFinite(Unsafe.Add(ref target, i) = Unsafe.Add(ref source, outputs[i])))
            {
                isFinite = false;
            }
        }

        return isFinite;
    }

    private ScalarKernel[] Compile()
    {
        lock (compiling)
        {
            return kernels ??= ScalarCompiler.Compile(Tape);
        }
    }
}

internal enum Evaluation
{
    /// <summary>Machine code, for the many evaluations of an integration.</summary>
    Fast,

    /// <summary>The interpreter, which needs no compiling and turns a sum that cancels to rounding noise into zero.</summary>
    Careful,
}
