namespace MasterEq.Models.Expressions;

/// <summary>Symbolic derivatives with respect to the species. Only those that are not identically zero are built.</summary>
internal sealed class Derivatives(int species)
{
    private readonly Dictionary<Expr, Dictionary<int, Expr>> known = [];

    /// <summary>The derivative with respect to each species, by its index.</summary>
    public Dictionary<int, Expr> Of(Expr node)
    {
        if (known.TryGetValue(node, out Dictionary<int, Expr>? gradient))
        {
            return gradient;
        }

        gradient = [];
        if (node.Op == Op.Species)
        {
            gradient[node.Index] = Expr.One;
        }
        else if (node.Op == Op.Call)
        {
            for (int i = 0; i < species; i++)
            {
                gradient[i] = Expr.Call(Difference(node.Function!, i), node.UsesTime);
            }
        }
        else if (node.UsesSpecies)
        {
            foreach ((int index, List<Expr> terms) in ChainRule(node))
            {
                gradient[index] = Expr.Sum(terms);
            }
        }

        return known[node] = gradient;
    }

    private Dictionary<int, List<Expr>> ChainRule(Expr node)
    {
        var terms = new Dictionary<int, List<Expr>>();
        for (int k = 0; k < node.Args.Length; k++)
        {
            foreach ((int index, Expr inner) in Of(node.Args[k]))
            {
                if (Through(node, k, inner) is { } term && !term.Is(0))
                {
                    terms.TryAdd(index, []);
                    terms[index].Add(term);
                }
            }
        }

        return terms;
    }

    /// <summary>The change in a node when its k-th argument changes by d. A branch not taken is never multiplied by zero, as it may be NaN.</summary>
    private static Expr Through(Expr node, int k, Expr d)
    {
        Expr a = node.Args[0], b = node.Args[^1];
        return node.Op switch
        {
            Op.Add => d,
            Op.Negate => -d,
            Op.Multiply => node.Args[1 - k] * d,
            Op.Divide => k == 0 ? d / b : -(node / b * d),
            Op.Power => k == 0 ? b * Expr.Apply(Op.Power, a, b - 1) * d : node * Expr.Apply(Op.Log, a) * d,
            Op.If => k == 0 ? Expr.Zero : Branch(a, k == 1, d),
            Op.Min => Branch(Expr.Apply(Op.LessOrEqual, a, b), k == 0, d),
            Op.Max => Branch(Expr.Apply(Op.LessOrEqual, b, a), k == 0, d),
            Op.Abs => Expr.Apply(Op.If, Expr.Apply(Op.Less, a, 0), -d, d),
            Op.Exp => node * d,
            Op.Log => d / a,
            Op.Log10 => d / (Math.Log(10) * a),
            Op.Sqrt => d / (2 * node),
            Op.Sin => Expr.Apply(Op.Cos, a) * d,
            Op.Cos => -(Expr.Apply(Op.Sin, a) * d),
            Op.Tanh => (1 - (node * node)) * d,
            _ => Expr.Zero,
        };
    }

    private static Expr Branch(Expr condition, bool whenTrue, Expr value) => Expr.Apply(Op.If, condition, whenTrue ? value : 0, whenTrue ? 0 : value);

    /// <summary>A second-order forward difference, which never asks a delegate about a negative count.</summary>
    private static RateFunction Difference(RateFunction rate, int index) => (counts, parameters, time) =>
    {
        double[] moved = counts.ToArray();
        double step = 3e-6 * Math.Max(Math.Abs(counts[index]), 1);
        moved[index] += step;
        double near = rate(moved, parameters, time);
        moved[index] += step;
        return ((4 * near) - (3 * rate(counts, parameters, time)) - rate(moved, parameters, time)) / (2 * step);
    };
}
