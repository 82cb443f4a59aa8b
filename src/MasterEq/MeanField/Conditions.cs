using MasterEq.Models.Expressions;
using MasterEq.Models.Functions;

namespace MasterEq.MeanField;

/// <summary>Conditions as logic over the signs of gaps, left side minus right. A gap is continuous where its condition is not, so its root can be found.</summary>
internal sealed class Conditions
{
    private readonly Expr[] conditions;
    private readonly Dictionary<Expr, int> places = [];
    private readonly List<Expr> gaps = [];

    public Conditions(Expr[] conditions, int species)
    {
        this.conditions = conditions;
        Array.ForEach(conditions, Collect);
        Gaps = new VectorFunction(gaps.ToArray(), species);
    }

    public VectorFunction Gaps { get; }

    public IReadOnlyList<Expr> GapExpressions => gaps;

    /// <summary>Every comparison of species within some expressions, each as a condition.</summary>
    public static Conditions Within(Expr[] expressions, int species) =>
        new([.. Expr.Nodes(expressions).FindAll(node => node.UsesSpecies && IsComparison(node))], species);

    /// <summary>Whether a condition holds, given the gaps or just their signs.</summary>
    public bool Holds(int condition, double[] signs) => Holds(conditions[condition], signs, []);

    /// <summary>Whether any condition holds with one set of gaps and not with another.</summary>
    public bool Differ(double[] first, double[] second) => Array.Exists(conditions, condition => Holds(condition, first, []) != Holds(condition, second, []));

    private static bool IsComparison(Expr node) => node.Op is Op.Less or Op.LessOrEqual or Op.Equal or Op.NotEqual;

    private void Collect(Expr node)
    {
        if (!places.TryAdd(node, gaps.Count))
        {
            return;
        }

        if (node.Op is Op.And or Op.Or or Op.Not)
        {
            Array.ForEach(node.Args, Collect);
        }
        else
        {
            gaps.Add(IsComparison(node) ? node.Args[0] - node.Args[1] : node);
        }
    }

    private bool Holds(Expr node, double[] signs, Dictionary<Expr, bool> known) => known.TryGetValue(node, out bool holds) ? holds : known[node] = node.Op switch
    {
        Op.And => Holds(node.Args[0], signs, known) && Holds(node.Args[1], signs, known),
        Op.Or => Holds(node.Args[0], signs, known) || Holds(node.Args[1], signs, known),
        Op.Not => !Holds(node.Args[0], signs, known),
        _ => Operations.Apply(IsComparison(node) ? node.Op : Op.NotEqual, signs[places[node]]) != 0,
    };
}
