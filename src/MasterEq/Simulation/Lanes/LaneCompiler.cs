using System.Reflection.Emit;

namespace MasterEq.Simulation.Lanes;

/// <summary>
/// Turns a <see cref="LaneProgram"/> into machine code, by way of IL. A long program is cut into parts, because the JIT
/// does not optimise very long methods; a temporary that outlives its part gets a row of memory.
/// </summary>
internal sealed unsafe class LaneCompiler
{
    private const int LargestPart = 1500;
    private const byte RoutineArgument = 0, GroupArgument = 1, ConstantsArgument = 2, FirstArgument = 3, EndArgument = 4, StepsArgument = 5;

    private readonly LaneProgram program;
    private readonly VectorMethods vectors;
    private readonly List<List<LaneStatement>> parts = [[]];
    private readonly int[] homePart, spillRow;
    private readonly LocalBuilder[] locals;
    private int rows;

    private LaneCompiler(LaneProgram program)
    {
        (this.program, vectors, rows) = (program, new VectorMethods(program.Width), program.Rows);
        (homePart, spillRow, locals) = (new int[program.Temporaries], new int[program.Temporaries], new LocalBuilder[program.Temporaries]);
        int size = 0;
        foreach (LaneStatement statement in program.Statements)
        {
            if (size > LargestPart)
            {
                parts.Add([]);
                size = 0;
            }

            parts[^1].Add(statement);
            size += Place(statement);
        }
    }

    private int RowBytes => program.Width * sizeof(double);

    public static CompiledLanes Compile(LaneProgram program) => new LaneCompiler(program).Loop();

    /// <summary>Notes where a statement's temporaries live, and returns its size.</summary>
    private int Place(LaneStatement statement)
    {
        switch (statement)
        {
            case Assign assign:
                if (assign.Target.Kind == LaneKind.Temporary)
                {
                    homePart[assign.Target.Index] = parts.Count;
                }

                SpillOutsiders(assign.Value);
                return assign.Value.Size;
            case StopUnless stop:
                SpillOutsiders(stop.Mask);
                Array.ForEach(stop.Report, assign => Place(assign));
                return stop.Mask.Size;
            default:
                return 1;
        }
    }

    private void SpillOutsiders(Lane value)
    {
        if (value.Kind == LaneKind.Temporary && homePart[value.Index] != parts.Count && spillRow[value.Index] == 0)
        {
            spillRow[value.Index] = rows++;
        }

        foreach (Lane arg in value.Args)
        {
            SpillOutsiders(arg);
        }
    }

    private CompiledLanes Loop()
    {
        Type pointer = typeof(double*);
        DynamicMethod method = NewMethod(typeof(long), [typeof(LaneRoutine), pointer, pointer, pointer, pointer, typeof(int)]);
        ILGenerator il = method.GetILGenerator();
        LocalBuilder stopped = il.DeclareLocal(typeof(int));
        Label top = il.DefineLabel(), leave = il.DefineLabel();
        il.MarkLabel(top);
        if (parts.Count == 1)
        {
            parts[0].ForEach(statement => Emit(il, statement, stopped, leave));
        }
        else
        {
            parts.ForEach(part => EmitCall(il, Part(part), stopped, leave));
        }

        EmitNextGroup(il, top);
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Stloc, stopped);
        il.MarkLabel(leave);
        il.Emit(OpCodes.Ldarg_S, GroupArgument);
        il.Emit(OpCodes.Ldarg_S, FirstArgument);
        il.Emit(OpCodes.Sub);
        il.Emit(OpCodes.Ldc_I4_8);
        il.Emit(OpCodes.Shl);
        il.Emit(OpCodes.Ldloc, stopped);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Conv_I8);
        il.Emit(OpCodes.Ret);
        return new(method.CreateDelegate<LaneKernel>(), rows);
    }

    private static DynamicMethod NewMethod(Type result, Type[] parameters) =>
        new("Lanes", result, parameters, typeof(LaneCompiler).Module, skipVisibility: true) { InitLocals = false };

    private DynamicMethod Part(List<LaneStatement> statements)
    {
        DynamicMethod method = NewMethod(typeof(int), [typeof(LaneRoutine), typeof(double*), typeof(double*)]);
        ILGenerator il = method.GetILGenerator();
        LocalBuilder stopped = il.DeclareLocal(typeof(int));
        Label leave = il.DefineLabel();
        statements.ForEach(statement => Emit(il, statement, stopped, leave));
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Ret);
        il.MarkLabel(leave);
        il.Emit(OpCodes.Ldloc, stopped);
        il.Emit(OpCodes.Ret);
        return method;
    }

    private static void EmitCall(ILGenerator il, DynamicMethod part, LocalBuilder stopped, Label leave)
    {
        il.Emit(OpCodes.Ldarg_S, RoutineArgument);
        il.Emit(OpCodes.Ldarg_S, GroupArgument);
        il.Emit(OpCodes.Ldarg_S, ConstantsArgument);
        il.Emit(OpCodes.Call, part);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Stloc, stopped);
        il.Emit(OpCodes.Brtrue, leave);
    }

    // The groups take turns, so that the processor can work on one while another waits for its own results.
    private void EmitNextGroup(ILGenerator il, Label top)
    {
        Label within = il.DefineLabel();
        EmitAddress(il, GroupArgument, rows * RowBytes);
        il.Emit(OpCodes.Starg_S, GroupArgument);
        il.Emit(OpCodes.Ldarg_S, GroupArgument);
        il.Emit(OpCodes.Ldarg_S, EndArgument);
        il.Emit(OpCodes.Blt_Un, within);
        il.Emit(OpCodes.Ldarg_S, FirstArgument);
        il.Emit(OpCodes.Starg_S, GroupArgument);
        il.MarkLabel(within);
        il.Emit(OpCodes.Ldarg_S, StepsArgument);
        il.Emit(OpCodes.Ldc_I4_1);
        il.Emit(OpCodes.Sub);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Starg_S, StepsArgument);
        il.Emit(OpCodes.Brtrue, top);
    }

    private void Emit(ILGenerator il, LaneStatement statement, LocalBuilder stopped, Label leave)
    {
        switch (statement)
        {
            case Assign assign:
                Emit(il, assign);
                break;
            case StopUnless stop:
                Label proceed = il.DefineLabel();
                Emit(il, stop.Mask);
                il.Emit(OpCodes.Call, vectors.MaskBits);
                il.Emit(OpCodes.Conv_I4);
                il.Emit(OpCodes.Ldc_I4, (1 << program.Width) - 1);
                il.Emit(OpCodes.Xor);
                il.Emit(OpCodes.Dup);
                il.Emit(OpCodes.Stloc, stopped);
                il.Emit(OpCodes.Brfalse, proceed);
                Array.ForEach(stop.Report, assign => Emit(il, assign));
                il.Emit(OpCodes.Br, leave);
                il.MarkLabel(proceed);
                break;
            case CallRoutine call:
                il.Emit(OpCodes.Ldarg_S, RoutineArgument);
                il.Emit(OpCodes.Ldarg_S, GroupArgument);
                il.Emit(OpCodes.Ldc_I4, call.Request);
                il.Emit(OpCodes.Callvirt, typeof(LaneRoutine).GetMethod(nameof(LaneRoutine.Invoke))!);
                break;
        }
    }

    private void Emit(ILGenerator il, Assign assign)
    {
        if (RowOf(assign.Target) is >= 0 and int row)
        {
            EmitAddress(il, GroupArgument, row * RowBytes);
            Emit(il, assign.Value);
            il.Emit(OpCodes.Stobj, vectors.Doubles);
        }
        else
        {
            Emit(il, assign.Value);
            il.Emit(OpCodes.Stloc, locals[assign.Target.Index] = il.DeclareLocal(vectors.Doubles));
        }
    }

    private int RowOf(Lane value) => value.Kind == LaneKind.Row ? value.Index : spillRow[value.Index] > 0 ? spillRow[value.Index] : -1;

    private void Emit(ILGenerator il, Lane value)
    {
        switch (value.Kind)
        {
            case LaneKind.Literal:
                il.Emit(OpCodes.Ldc_R8, value.Value);
                il.Emit(OpCodes.Call, vectors.Broadcast);
                break;
            case LaneKind.Constant:
                EmitAddress(il, ConstantsArgument, value.Index * sizeof(double));
                il.Emit(OpCodes.Ldind_R8);
                il.Emit(OpCodes.Call, vectors.Broadcast);
                break;
            case LaneKind.Row or LaneKind.Temporary when RowOf(value) is >= 0 and int row:
                EmitAddress(il, GroupArgument, row * RowBytes);
                il.Emit(OpCodes.Ldobj, vectors.Doubles);
                break;
            case LaneKind.Temporary:
                il.Emit(OpCodes.Ldloc, locals[value.Index]);
                break;
            case LaneKind.OnDoubles:
                Array.ForEach(value.Args, arg => Emit(il, arg));
                il.Emit(OpCodes.Call, vectors.For(value));
                break;
            default:
                EmitOnBits(il, value);
                break;
        }
    }

    private void EmitOnBits(ILGenerator il, Lane value)
    {
        foreach (Lane arg in value.Args)
        {
            Emit(il, arg);
            il.Emit(OpCodes.Call, vectors.AsBits);
        }

        if (value.Args.Length == 1)
        {
            il.Emit(OpCodes.Ldc_I4, value.Index);
        }

        il.Emit(OpCodes.Call, vectors.For(value));
        il.Emit(OpCodes.Call, vectors.AsDoubles);
    }

    private static void EmitAddress(ILGenerator il, byte argument, int offset)
    {
        il.Emit(OpCodes.Ldarg_S, argument);
        il.Emit(OpCodes.Ldc_I4, offset);
        il.Emit(OpCodes.Add);
    }
}
