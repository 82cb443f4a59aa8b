using MasterEq.Models.Expressions;

namespace MasterEq.Models;

/// <summary>What each name in a model means. Definitions are expanded here, so nothing later needs to know of them.</summary>
internal sealed class NameScope
{
    // Keeps every recursive walk over a bound expression within a thread's stack.
    private const int DeepestExpression = 600;

    private readonly Dictionary<string, Expr> meanings = [];

    public NameScope(ModelSource source)
    {
        Declaration[] definitions = [.. source.Definitions, .. source.Outputs];
        var declared = new HashSet<string>();
        foreach (Declaration entry in source.Parameters.Concat(source.Species).Concat(definitions))
        {
            if (entry.Name.Length == 0 || !ExpressionParser.StartsName(entry.Name[0]) || !entry.Name.All(ExpressionParser.ContinuesName))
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

    public Expr Bind(Expr formula, string place) => RequireShallow(
        RequireShallow(formula, place).Substitute(leaf => leaf.Op != Op.Name ? leaf
            : meanings.TryGetValue(leaf.Name, out Expr? meaning) ? meaning
            : throw new InputException($"{place}: unknown name {Spelling.Quote(leaf.Name)}.{Spelling.DidYouMean(leaf.Name, meanings.Keys)}")),
        place);

    public static Expr RequireShallow(Expr formula, string place) => formula.Depth <= DeepestExpression
        ? formula
        : throw new LimitException(Invariant($"{place}: with its definitions written out, the expression is nested more than {DeepestExpression} deep."));
}
