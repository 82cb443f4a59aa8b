using MasterEq.Models.Expressions;

namespace MasterEq.Simulation;

/// <summary>What is sure of a tape's registers in every state, given the signs of the fixed ones. Each fact spares the step a check.</summary>
internal sealed class TapeFacts
{
    private const int DeepestFactor = 10;

    private readonly Instruction[] steps;
    private readonly bool[] isNonNegative, isWhole, decidesBranch, feedsCancellation;

    public TapeFacts(StepPlan plan, double[] fixedValues)
    {
        steps = plan.Tape.Instructions;
        (isNonNegative, isWhole) = (new bool[steps.Length], new bool[steps.Length]);
        for (int i = 0; i < steps.Length; i++)
        {
            (Op op, int a, int b, int c, Expr? leaf) = steps[i];
            bool isCount = op == Op.Species && leaf!.Index < plan.Species && plan.Structure.IsCount[leaf.Index];
            isNonNegative[i] = i < plan.Tape.FixedCount ? !double.IsNegative(fixedValues[i]) : op switch
            {
                Op.Species => isCount,
                Op.Add or Op.Divide or Op.Min => isNonNegative[a] && isNonNegative[b],
                Op.Multiply => a == b || (isNonNegative[a] && isNonNegative[b]),
                Op.Max => isNonNegative[a] || isNonNegative[b],
                Op.If => isNonNegative[b] && isNonNegative[c],
                Op.Power or Op.Sqrt or Op.Floor or Op.Ceil or Op.Tanh => isNonNegative[a],
                _ => op is Op.Time or Op.Exp or Op.Abs or (>= Op.Less and <= Op.Not),
            };
            isWhole[i] = op switch
            {
                Op.Species => isCount,
                Op.Constant => double.IsInteger(leaf!.Value),
                Op.Add or Op.Subtract => isWhole[a] && isWhole[b],
                _ => op is >= Op.Less and <= Op.Not,
            };
        }

        (decidesBranch, feedsCancellation) = (new bool[steps.Length], new bool[steps.Length]);
        for (int i = steps.Length - 1; i >= plan.Tape.FixedCount; i--)
        {
            (Op op, int a, int b, int c, _) = steps[i];
            bool jumps = decidesBranch[i] || op is Op.Floor or Op.Ceil or (>= Op.Less and <= Op.Not);
            bool cancels = feedsCancellation[i] || (op is Op.Add or Op.Subtract && MayLeaveNoise(i));
            Mark(a, jumps || op == Op.If, cancels);
            Mark(b, jumps, cancels);
            Mark(c, jumps, cancels);
        }
    }

    /// <summary>Whether the register feeds a comparison or the like, so that even its last bit must match the scalar code's.</summary>
    public bool DecidesBranch(int register) => decidesBranch[register];

    /// <summary>Whether an error of 1e-13 in the register can decide neither a branch nor whether a difference is zero.</summary>
    public bool MayBeRough(int register) => !decidesBranch[register] && !feedsCancellation[register];

    /// <summary>Whether the register is never below zero; it may still be NaN.</summary>
    public bool IsNonNegative(int register) => isNonNegative[register];

    /// <summary>Whether a sum or difference could leave rounding noise in place of zero.</summary>
    public bool MayLeaveNoise(int register) => !isWhole[register] && !isNonNegative[register];

    /// <summary>Whether a species is a factor of the register, which is then zero or NaN without it.</summary>
    public bool HasFactor(int register, int species, int depth = DeepestFactor) => depth > 0 && steps[register] switch
    {
        { Op: Op.Species } step => step.Leaf!.Index == species,
        { Op: Op.Multiply } step => HasFactor(step.A, species, depth - 1) || HasFactor(step.B, species, depth - 1),
        { Op: Op.Divide or Op.Negate } step => HasFactor(step.A, species, depth - 1),
        _ => false,
    };

    private void Mark(int register, bool decides, bool cancels)
    {
        if (register >= 0)
        {
            decidesBranch[register] |= decides;
            feedsCancellation[register] |= cancels;
        }
    }
}
