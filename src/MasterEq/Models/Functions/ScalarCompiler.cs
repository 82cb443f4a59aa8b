using System.Reflection.Emit;
using MasterEq.Models.Expressions;

namespace MasterEq.Models.Functions;

/// <summary>Fills some of a tape's registers.</summary>
internal delegate void ScalarKernel(ref double registers, ref double state, double time);

/// <summary>
/// Compiles the varying part of a tape to machine code. A value used once stays on the evaluation stack; the others,
/// and the outputs, go to their registers. The caller fills the registers of delegate calls first.
/// </summary>
internal sealed class ScalarCompiler
{
    // The JIT's time grows faster than a method's length, and past a length it stops optimising.
    private const int OperationsPerKernel = 600, DeepestInlining = 24;

    private readonly Tape tape;
    private readonly bool[] isStored;
    private int emitted;

    private ScalarCompiler(Tape tape)
    {
        (this.tape, isStored) = (tape, new bool[tape.Instructions.Length]);
        int[] uses = new int[isStored.Length], depth = new int[isStored.Length];
        foreach (Instruction step in tape.Instructions)
        {
            foreach (int operand in Operands(step))
            {
                uses[operand]++;
            }
        }

        foreach (int output in tape.Outputs)
        {
            isStored[output] = true;
        }

        for (int i = 0; i < isStored.Length; i++)
        {
            Instruction step = tape.Instructions[i];
            foreach (int operand in Operands(step))
            {
                depth[i] = Math.Max(depth[i], isStored[operand] ? 1 : depth[operand] + 1);
            }

            isStored[i] |= i < tape.FixedCount || step.Op == Op.Call || (step.Leaf is null && (uses[i] > 1 || depth[i] >= DeepestInlining));
        }
    }

    /// <summary>Kernels to be run in order.</summary>
    public static ScalarKernel[] Compile(Tape tape)
    {
        var compiler = new ScalarCompiler(tape);
        var kernels = new List<ScalarKernel>();
        for (int next = tape.FixedCount; next < tape.Instructions.Length;)
        {
            kernels.Add(compiler.Kernel(ref next));
        }

        return kernels.ToArray();
    }

    private static int[] Operands(Instruction step) => step.A < 0 ? [] : step.B < 0 ? [step.A] : step.C < 0 ? [step.A, step.B] : [step.A, step.B, step.C];

    private static void Address(ILGenerator code, OpCode array, int index)
    {
        code.Emit(array);
        code.Emit(OpCodes.Ldc_I4, index * sizeof(double));
        code.Emit(OpCodes.Add);
    }

    private ScalarKernel Kernel(ref int next)
    {
        // A delegate bound to a first argument is called without a shuffling stub.
        Type reference = typeof(double).MakeByRefType();
        var method = new DynamicMethod("Kernel", null, [typeof(object), reference, reference, typeof(double)], typeof(ScalarCompiler).Module);
        ILGenerator code = method.GetILGenerator();
        for (emitted = 0; next < isStored.Length && emitted < OperationsPerKernel; next++)
        {
            if (isStored[next] && tape.Instructions[next].Op != Op.Call)
            {
                Address(code, OpCodes.Ldarg_1, next);
                Compute(code, tape.Instructions[next]);
                code.Emit(OpCodes.Stind_R8);
            }
        }

        code.Emit(OpCodes.Ret);
        return (ScalarKernel)method.CreateDelegate(typeof(ScalarKernel), tape);
    }

    private void Load(ILGenerator code, int register)
    {
        if (register < 0)
        {
            code.Emit(OpCodes.Ldc_R8, 0.0);
        }
        else if (isStored[register])
        {
            Address(code, OpCodes.Ldarg_1, register);
            code.Emit(OpCodes.Ldind_R8);
        }
        else
        {
            Compute(code, tape.Instructions[register]);
        }
    }

    private void Compute(ILGenerator code, Instruction step)
    {
        emitted++;
        switch (step.Op)
        {
            case Op.Species:
                Address(code, OpCodes.Ldarg_2, step.Leaf!.Index);
                code.Emit(OpCodes.Ldind_R8);
                break;
            case Op.Time:
                code.Emit(OpCodes.Ldarg_3);
                break;
            case Op.Add or Op.Subtract or Op.Multiply or Op.Divide:
                Load(code, step.A);
                Load(code, step.B);
                code.Emit(step.Op switch { Op.Add => OpCodes.Add, Op.Subtract => OpCodes.Sub, Op.Multiply => OpCodes.Mul, _ => OpCodes.Div });
                break;
            case Op.Negate:
                Load(code, step.A);
                code.Emit(OpCodes.Neg);
                break;
            case Op.Exp or Op.Log or Op.Sqrt or Op.Abs or Op.Sin or Op.Cos or Op.Tanh:
                Load(code, step.A);
                code.Emit(OpCodes.Call, typeof(Math).GetMethod(step.Op.ToString(), [typeof(double)])!);
                break;
            default:
                code.Emit(OpCodes.Ldc_I4, (int)step.Op);
                Load(code, step.A);
                Load(code, step.B);
                Load(code, step.C);
                code.Emit(OpCodes.Call, typeof(Operations).GetMethod(nameof(Operations.Apply))!);
                break;
        }
    }
}
