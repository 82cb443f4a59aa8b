using MasterEq.Models.Expressions;
using MasterEq.Models.Families;

namespace MasterEq.Models;

/// <summary>What each name in a model means. Definitions are expanded here, so nothing later needs to know of them.</summary>
internal sealed class NameScope
{
    // Keeps every recursive walk over a bound expression within a thread's stack.
    private const int DeepestExpression = 600;

    private readonly Dictionary<string, Expr> meanings = [];
    private readonly Declaration[] definitions;

    public NameScope(ModelSource source)
    {
        var constants = new HashSet<string>(source.Parameters.Concat(source.Definitions).Select(entry => entry.Name));
        definitions = [.. source.Definitions, .. source.Outputs.Where(entry => !(entry.IsEcho && constants.Contains(entry.Name)))];
        var declared = new HashSet<string>();
        foreach (Declaration entry in source.Parameters.Concat(source.Species).Concat(definitions))
        {
            if (!ExpressionParser.IsName(Pattern.FamilyOf(entry.Name)))
            {
                throw new InputException($"{Describe(entry, "name")}: a name starts with a letter and holds only letters, digits and '_'.");
            }

            if (!declared.Add(entry.Name))
            {
                throw new InputException($"{Describe(entry, "name")}: it is declared twice.");
            }
        }

        meanings["t"] = Expr.Time;
        meanings["pi"] = Math.PI;
        for (int i = 0; i < source.Parameters.Count; i++)
        {
            meanings[source.Parameters[i].Name] = Expr.Parameter(i);
        }

        for (int i = 0; i < source.Species.Count; i++)
        {
            meanings[source.Species[i].Name] = Expr.Species(i);
        }

        Array.ForEach(definitions, definition => meanings[definition.Name] = Expr.Zero);
        foreach (int i in DependencyOrder.Of(definitions))
        {
            meanings[definitions[i].Name] = Bind(definitions[i].Formula, Describe(definitions[i], "definition"));
        }
    }

    /// <summary>The start of a message about a declaration: "m.toml, line 3, rate of 'birth'".</summary>
    public static string Describe(Declaration entry, string role) =>
        $"{(entry.Place.Length == 0 ? "" : entry.Place + ", ")}{role} {Spelling.Quote(entry.Name)}";

    /// <summary>What to say after a name that is not among the known ones.</summary>
    public static string Hint(string name, IEnumerable<string> known)
    {
        string family = Pattern.FamilyOf(name);
        string[] members = [.. known.Where(other => Pattern.FamilyOf(other) == family)];
        return members.Length == 0 ? Spelling.DidYouMean(family, known.Select(Pattern.FamilyOf).Distinct())
            : members[0] == family ? $" '{family}' is not a family."
            : $" The family '{family}' runs from {members[0]} to {members[^1]}.";
    }

    /// <summary>The indices of some declarations, each after those it needs, directly or through definitions.</summary>
    public int[] Order(IReadOnlyList<Declaration> entries, Expr[] bound, Dependence eachOther)
    {
        bool anyNeed = Array.Exists(bound, formula => (formula.Uses & eachOther) != 0);
        return anyNeed ? Array.FindAll(DependencyOrder.Of([.. entries, .. definitions]), i => i < entries.Count) : [.. Enumerable.Range(0, entries.Count)];
    }

    public Expr Bind(Expr formula, string place) => RequireShallow(
        RequireShallow(formula, place).Substitute(leaf => leaf.Op != Op.Name ? leaf
            : meanings.TryGetValue(leaf.Name, out Expr? meaning) ? meaning
            : throw new InputException($"{place}: unknown name {Spelling.Quote(leaf.Name)}.{Hint(leaf.Name, meanings.Keys)}")),
        place);

    public static Expr RequireShallow(Expr formula, string place) => formula.Depth <= DeepestExpression
        ? formula
        : throw new LimitException(Invariant($"{place}: with its definitions written out, the expression is nested more than {DeepestExpression} deep."));
}
