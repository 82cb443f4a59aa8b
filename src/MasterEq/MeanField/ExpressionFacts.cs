using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.MeanField;

/// <summary>What an expression's form proves about it at a model's parameters, when some species are known to be at zero.</summary>
internal sealed class ExpressionFacts(Model model, Predicate<int> isAbsent)
{
    private readonly Dictionary<Expr, double> values = [], degrees = [];

    public bool Vanishes(Expr node) => Value(node) == 0;

    /// <summary>An upper bound on the degree as a polynomial in the species; infinity if it is none.</summary>
    public double Degree(Expr node) =>
        !node.UsesSpecies ? 0
        : node.Op == Op.Species ? 1
        : degrees.TryGetValue(node, out double known) ? known
        : degrees[node] = node.Op switch
        {
            Op.Add or Op.Negate => node.Args.Max(Degree),
            Op.Multiply => Degree(node.Args[0]) + Degree(node.Args[1]),
            Op.Divide when !node.Args[1].UsesSpecies => Degree(node.Args[0]),
            Op.Power when Value(node.Args[1]) is >= 1 and double power && double.IsInteger(power) => power * Degree(node.Args[0]),
            _ => double.PositiveInfinity,
        };

    /// <summary>The value, or NaN if it depends on time or on species that are present.</summary>
    private double Value(Expr node) => node.Op switch
    {
        Op.Constant => node.Value,
        Op.Parameter => model.ParameterValues[node.Index],
        Op.Species => isAbsent(node.Index) ? 0 : double.NaN,
        Op.Time or Op.Call => double.NaN,
        _ => values.TryGetValue(node, out double known) ? known : values[node] = Combine(node.Op, node.Args),
    };

    private double Combine(Op op, Expr[] args)
    {
        double a = Value(args[0]);
        if (op == Op.Add)
        {
            for (int k = 1; k < args.Length && !double.IsNaN(a); k++)
            {
                a += Value(args[k]);
            }

            return a;
        }

        double b = args.Length > 1 ? Value(args[1]) : 0;
        return op switch
        {
            Op.Multiply or Op.And when a == 0 || b == 0 => 0,
            Op.Divide when a == 0 => 0,
            Op.If when double.IsNaN(a) => b == Value(args[2]) ? b : double.NaN,
            Op.If => a != 0 ? b : Value(args[2]),
            _ => double.IsNaN(a + b) ? double.NaN : Operations.Apply(op, a, b),
        };
    }
}
