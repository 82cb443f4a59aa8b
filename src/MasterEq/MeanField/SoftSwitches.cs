using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.MeanField;

/// <summary>
/// Turns each comparison of species into a steep ramp. Where the flow is pushed against a switch from both sides, as under
/// if(N &gt; 50, harvest, 0), no step size can follow it; within the ramp it slides along the switch, as a large population does.
/// </summary>
internal sealed class SoftSwitches(double relativeWidth, double absoluteWidth)
{
    private readonly Dictionary<Expr, Expr> softened = [];

    /// <summary>The new nodes that are degrees of truth, from 0 to 1.</summary>
    private readonly HashSet<Expr> degrees = [];

    public Dynamics Apply(ModelStructure structure) =>
        new(structure, Array.ConvertAll(structure.Events, e => e with { Rate = Soften(e.Rate) }), Array.ConvertAll(structure.Equations, Soften));

    private Expr Soften(Expr node) =>
        !node.UsesSpecies || node.Args.Length == 0 ? node
        : softened.TryGetValue(node, out Expr? done) ? done
        : softened[node] = Rebuild(node.Op, Array.ConvertAll(node.Args, Soften));

    private Expr Rebuild(Op op, Expr[] args)
    {
        (Expr a, Expr b, bool isSoft) = (args[0], args[^1], Array.Exists(args, degrees.Contains));
        return op switch
        {
            Op.Less => Degree(Ramp(a, b)),
            Op.LessOrEqual => Degree(1 - Ramp(b, a)),
            Op.And when isSoft => Degree(Truth(a) * Truth(b)),
            Op.Or when isSoft => Degree(1 - ((1 - Truth(a)) * (1 - Truth(b)))),
            Op.Not when isSoft => Degree(1 - a),
            Op.If when degrees.Contains(a) => Expr.Apply(Op.If, a, a * args[1], 0) + Expr.Apply(Op.If, 1 - a, (1 - a) * b, 0),
            _ => Expr.Apply(op, args),
        };
    }

    private Expr Ramp(Expr low, Expr high)
    {
        Expr width = absoluteWidth + (relativeWidth * (Expr.Apply(Op.Abs, low) + Expr.Apply(Op.Abs, high)));
        return Expr.Apply(Op.Min, 1, Expr.Apply(Op.Max, 0, (high - low) / width));
    }

    private Expr Truth(Expr node) => degrees.Contains(node) ? node : Expr.Apply(Op.NotEqual, node, 0);

    private Expr Degree(Expr node)
    {
        degrees.Add(node);
        return node;
    }
}
