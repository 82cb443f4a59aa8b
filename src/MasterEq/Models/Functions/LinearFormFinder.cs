using System.Runtime.CompilerServices;
using MasterEq.Models.Expressions;

namespace MasterEq.Models.Functions;

/// <summary>
/// Finds long linear combinations of species, and replaces the k-th by the extra species n + k. It sees through the order
/// of factors, brackets, division by a parameter, and a factor that is written out in every term (a₁xy₁ + a₂xy₂ + …).
/// </summary>
internal sealed class LinearFormFinder(int species)
{
    public const int FewestTerms = 8;

    private const int DeepestLikeness = 5;

    // Below this share of the species, a row of the dense matrix would cost more than the terms themselves.
    private readonly int fewest = Math.Max(FewestTerms, species / 8);
    private readonly Dictionary<Expr, Expr> rewritten = [];
    private readonly HashSet<Expr> opened = [];

    /// <summary>Each form's coefficients by species: fixed expressions, or null for zero.</summary>
    public List<Expr?[]> Rows { get; } = [];

    public Expr Rewrite(Expr node)
    {
        if (!node.UsesSpecies || node.Op == Op.Species)
        {
            return node;
        }

        return rewritten.TryGetValue(node, out Expr? done) ? done : rewritten[node] =
            node.Op == Op.Call ? Expr.Call((counts, parameters, time) => node.Function!(counts[..species], parameters, time), node.UsesTime)
            : (node.Op == Op.Add ? Regroup(node) : null) ?? Expr.Apply(node.Op, Array.ConvertAll(node.Args, Rewrite));
    }

    /// <summary>The sum with its long linear parts replaced; null if it has none.</summary>
    private Expr? Regroup(Expr sum)
    {
        var terms = new List<Term>(sum.Args.Length);
        Open(sum, Expr.One, terms);
        if (terms.Count < fewest)
        {
            return null;
        }

        var parts = new List<Expr>();
        bool found = false;
        foreach ((Expr factor, List<Term> group) in ByCommonFactor(terms))
        {
            if (factor != Expr.Zero && group.Count >= fewest)
            {
                found = true;
                parts.Add(Rewrite(factor) * Form(group));
            }
            else
            {
                group.ForEach(term => parts.Add(term.Scale * Rewrite(term.Whole)));
            }
        }

        return found ? Expr.Sum(parts) : null;
    }

    /// <summary>Lists a sum's terms. A bracket that is long, or was met before, stays whole: it can be a form that many sums share.</summary>
    private void Open(Expr sum, Expr scale, List<Term> terms)
    {
        foreach (Expr whole in sum.Args)
        {
            var term = new Term(whole, scale);
            bool isShort = term.Take(whole, depth: 0);
            if (isShort && term is { First: { Op: Op.Add } bracket, Second: null } && bracket.Args.Length < fewest && opened.Add(bracket))
            {
                Open(bracket, term.Coefficient, terms);
            }
            else
            {
                terms.Add(isShort ? term : new Term(whole, scale));
            }
        }
    }

    /// <summary>The terms by the factor that multiplies their species: One if there is none, and Zero for terms with no species as a factor.</summary>
    private Dictionary<Expr, List<Term>> ByCommonFactor(List<Term> terms)
    {
        var uses = new int[species];
        foreach (Term term in terms)
        {
            if (term is { First.Op: Op.Species, Second.Op: Op.Species })
            {
                uses[term.First.Index]++;
                uses[term.Second.Index]++;
            }
        }

        var groups = new Dictionary<Expr, List<Term>>();
        (Expr? last, List<Term>? group) = (null, null);
        foreach (Term term in terms)
        {
            if (term.Second?.Op == Op.Species && (term.First!.Op != Op.Species || uses[term.First.Index] > uses[term.Second.Index]))
            {
                (term.First, term.Second) = (term.Second, term.First);
            }

            Expr factor = term.First?.Op != Op.Species ? Expr.Zero : term.Second ?? Expr.One;
            factor = factor != last && factor.Args.Length > 0 && last is not null && AreAlike(factor, last, DeepestLikeness) ? last : factor;
            if (factor != last && !groups.TryGetValue(factor, out group))
            {
                groups[factor] = group = [];
            }

            group!.Add(term);
            last = factor;
        }

        return groups;
    }

    /// <summary>Whether two nodes are the same short formula, written out twice.</summary>
    private static bool AreAlike(Expr a, Expr b, int depth) => a == b
        || (depth > 0 && a.Op == b.Op && a.Op != Op.Call && a.Index == b.Index && a.Value == b.Value && a.Args.Length == b.Args.Length && a.Args.Length < FewestTerms
            && a.Args.Select((arg, k) => AreAlike(arg, b.Args[k], depth - 1)).All(alike => alike));

    private Expr Form(List<Term> terms)
    {
        var row = new Expr?[species];
        foreach (Term term in terms)
        {
            int column = term.First!.Index;
            row[column] = row[column] is { } earlier ? earlier + term.Coefficient : term.Coefficient;
        }

        Rows.Add(row);
        return Expr.Species(species + Rows.Count - 1);
    }

    /// <summary>Scale × Whole, taken apart into a fixed coefficient and at most two factors that vary.</summary>
    private sealed class Term(Expr whole, Expr scale)
    {
        private const int DeepestProduct = 8;

        public readonly Expr Whole = whole, Scale = scale;
        public Expr Coefficient = scale;
        public Expr? First, Second;

        /// <summary>Multiplies in a node; false if that makes more than two varying factors.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Take(Expr node, int depth)
        {
            switch (node.Op)
            {
                case var _ when node.IsFixed:
                    Coefficient = Coefficient == Expr.One ? node : Coefficient * node;
                    return true;
                case Op.Multiply when depth < DeepestProduct:
                    return Take(node.Args[0], depth + 1) && Take(node.Args[1], depth + 1);
                case Op.Divide when node.Args[1].IsFixed:
                    Coefficient /= node.Args[1];
                    return Take(node.Args[0], depth);
                case Op.Negate:
                    Coefficient = -Coefficient;
                    return Take(node.Args[0], depth);
                default:
                    bool hasRoom = Second is null;
                    (First, Second) = First is null ? (node, null) : (First, node);
                    return hasRoom;
            }
        }
    }
}
