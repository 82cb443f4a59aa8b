using System.Runtime.Intrinsics;
using MasterEq.Models.Expressions;
using MasterEq.Simulation.Lanes;

namespace MasterEq.Simulation;

/// <summary>Writes a tape's instructions into a lane program, each just before it is first needed.</summary>
internal sealed class TapeLowering(Tape tape, TapeFacts facts, LaneProgram program, Lane time)
{
    private readonly Lane?[] values = new Lane?[tape.Instructions.Length];

    public Lane Value(int register)
    {
        // A long sum is a long chain of first operands: walk it here, not on the stack.
        var chain = new List<int>();
        for (int link = register; link >= 0 && values[link] is null; link = link < tape.FixedCount || IsLogical(link) ? -1 : tape.Instructions[link].A)
        {
            chain.Add(link);
        }

        for (int i = chain.Count - 1; i >= 0; i--)
        {
            Lane value = Lower(chain[i]);
            values[chain[i]] = value.Args.Length == 0 ? value : program.Let(value);
        }

        return values[register]!;
    }

    private bool IsLogical(int register) => register >= tape.FixedCount && tape.Instructions[register].Op is >= Op.Less and <= Op.If;

    private Lane Lower(int register)
    {
        (Op op, int a, int b, int c, Expr? leaf) = tape.Instructions[register];
        return op switch
        {
            Op.Constant => leaf!.Value,
            _ when register < tape.FixedCount => Lane.Leaf(LaneKind.Constant, register),
            Op.Species => Lane.Row(Rows.State + leaf!.Index),
            Op.Time => time,
            Op.Add => WithoutNoise(register, Value(a) + Value(b), Value(a)),
            Op.Subtract => WithoutNoise(register, Value(a) - Value(b), Value(a)),
            Op.Multiply => Value(a) * Value(b),
            Op.Divide => Value(a) / Value(b),
            Op.Negate => -Value(a),
            >= Op.Less and <= Op.Not => Lane.Select(Comparison(register), 1, 0),
            Op.If => Lane.Select(Truth(a), Value(b), Value(c)),
            Op.Min => Lane.Of(nameof(Vector128.Min), Value(a), Value(b)),
            Op.Max => Lane.Of(nameof(Vector128.Max), Value(a), Value(b)),
            Op.Sqrt => Lane.Of(nameof(Vector128.Sqrt), Value(a)),
            Op.Ceil => Lane.Of(nameof(Vector128.Ceiling), Value(a)),
            Op.Abs => Lane.Abs(Value(a)),
            Op.Floor => Lane.Floor(Value(a)),
            Op.Exp when !facts.DecidesBranch(register) => program.Exp(Value(a)),
            Op.Sin or Op.Cos when !facts.DecidesBranch(register) => program.Sine(Value(a), op == Op.Sin ? 0 : 0.5),
            Op.Log when facts.MayBeRough(register) => program.Log(Value(a)),
            Op.Power when facts.MayBeRough(register) && facts.IsNonNegative(a) && b < tape.FixedCount => program.Power(Value(a), Value(b)),
            _ => LaneByLane(register, op == Op.Call ? time : Value(a), b < 0 ? 0 : Value(b)),
        };
    }

    /// <summary>A mask for where the register is not zero.</summary>
    private Lane Truth(int register) => register >= tape.FixedCount && tape.Instructions[register].Op is >= Op.Less and <= Op.NotEqual
        ? Comparison(register)
        : ~Value(register).Is(0);

    private Lane Comparison(int register)
    {
        (Op op, int a, int b, _, _) = tape.Instructions[register];
        return op switch
        {
            Op.Less => Value(a) < Value(b),
            Op.LessOrEqual => Value(a) <= Value(b),
            Op.Equal => Value(a).Is(Value(b)),
            Op.NotEqual => ~Value(a).Is(Value(b)),
            Op.And => Truth(a) & Truth(b),
            Op.Or => Truth(a) | Truth(b),
            _ => ~Truth(a),
        };
    }

    private Lane WithoutNoise(int register, Lane sum, Lane term)
    {
        if (!facts.MayLeaveNoise(register))
        {
            return sum;
        }

        sum = program.Let(sum);
        return Lane.Select(Lane.Abs(sum) < Operations.Noise * Lane.Abs(term), 0, sum);
    }

    private Lane LaneByLane(int register, Lane first, Lane second)
    {
        program.Store(Rows.Operand, first);
        program.Store(Rows.SecondOperand, second);
        program.Statements.Add(new CallRoutine(register));
        return program.Let(Lane.Row(Rows.Operand));
    }
}
