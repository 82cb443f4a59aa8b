using MasterEq.Models.Expressions;

namespace MasterEq.Models.Families;

/// <summary>
/// Writes out the sums and subscripts of a formula. An entry of a vector or matrix becomes its value or formula, and any
/// other member a plain name such as "N[3]". Not safe on several threads.
/// </summary>
internal sealed class FamilyScope
{
    // The parameter at which an index ends, unless the model says otherwise.
    private const string DefaultEnd = "S";

    private const int LargestIndex = 1_000_000, BitsPerSubscript = 21, DeepestChain = 1200;

    private readonly ModelSource source;
    private readonly Dictionary<string, Declaration> singles = [], ends = [];
    private readonly Dictionary<string, List<Pattern>> parameterFamilies = [];
    private readonly Dictionary<string, Dictionary<long, Expr?>> members = [];
    private readonly Dictionary<string, Expr?> values = [];
    private readonly Dictionary<string, int> sizes = [];
    private readonly HashSet<string> parameterNames, familiesWithSingles = [];
    private double spent;
    private int chain;

    public FamilyScope(ModelSource source)
    {
        this.source = source;
        parameterNames = [.. source.Parameters.Select(entry => entry.Name)];
        foreach (Declaration index in source.Indices)
        {
            ends[index.Name] = !parameterNames.Contains(index.Name)
                ? index
                : throw new InputException($"{NameScope.Describe(index, "index")}: a parameter has this name.");
        }

        foreach (Declaration entry in source.Parameters.Concat(source.Definitions).Where(entry => !entry.Name.Contains('[') && entry.Formula.Op != Op.List))
        {
            singles[entry.Name] = entry;
        }

        Parameters = [.. source.Parameters.Select(entry => PatternOf(entry, null))];
        foreach (IGrouping<string, Pattern> family in Parameters.Where(pattern => !pattern.IsSingle).Reverse().GroupBy(pattern => pattern.Name))
        {
            // The most particular declaration of a member wins, and among equals the last.
            parameterFamilies[family.Key] = [.. family.OrderBy(pattern => pattern.Subscripts.Length == 0 ? int.MaxValue : pattern.Free.Length)];
        }

        foreach (Pattern single in Parameters.Where(pattern => pattern.IsSingle && pattern.Subscripts.Length > 0))
        {
            int[] position = Position(single.Subscripts, null, single.Place);
            if (parameterFamilies.ContainsKey(single.Name))
            {
                Lookup(single.Name, position, single.Place);
            }

            familiesWithSingles.Add(single.Name);
            singles[Pattern.MemberName(single.Name, position)] = single.Entry;
        }

        foreach (Declaration clash in source.Species.Concat(source.Definitions).Concat(source.Outputs)
            .Concat(singles.Values.Where(entry => !entry.Name.Contains('['))))
        {
            if (parameterFamilies.ContainsKey(Pattern.FamilyOf(clash.Name)))
            {
                throw new InputException($"{NameScope.Describe(clash, "name")}: it is declared twice.");
            }
        }
    }

    public Pattern[] Parameters { get; }

    /// <summary>The names whose values have shaped what was written out so far.</summary>
    public IEnumerable<string> Consulted => values.Keys;

    public Pattern PatternOf(Declaration entry, Binding? indices) =>
        Pattern.Of(entry, name => parameterNames.Contains(name) || Binding.Find(indices, name) is not null);

    /// <summary>How many values an index takes, from 1.</summary>
    public int Size(string index, string place)
    {
        if (sizes.TryGetValue(index, out int size))
        {
            return size;
        }

        Declaration end = ends.GetValueOrDefault(index) ?? (parameterNames.Contains(DefaultEnd) ? singles.GetValueOrDefault(DefaultEnd) : null)
            ?? throw new InputException(
                $"{place}: the index {Spelling.Quote(index)} has no end. Add the parameter {DefaultEnd}, or '{index} = 10' under [indices].");
        string endPlace = NameScope.Describe(end, "size");
        double value = Number(ends.ContainsKey(index) ? end.Formula : Expr.Named(DefaultEnd), null, endPlace);
        return sizes[index] = double.IsInteger(value) && value is >= 1 and <= LargestIndex
            ? (int)value
            : throw new InputException(Invariant($"{endPlace}: an index ends at a whole number from 1 to {LargestIndex}, not at {value}."));
    }

    /// <summary>The last value that any index can take; null if the model gives none.</summary>
    public int? LargestSize() => ends.Values.Select(end => end.Formula).Concat(singles.ContainsKey(DefaultEnd) ? [Expr.Named(DefaultEnd)] : [])
        .Select(end => WithValues(Expand(end, null, DefaultEnd), DefaultEnd) is { Op: Op.Constant } size ? (int?)Math.Round(size.Value) : null).Max();

    public int[] Position(Expr[] subscripts, Binding? indices, string place)
    {
        var position = new int[subscripts.Length];
        for (int k = 0; k < position.Length; k++)
        {
            double value = subscripts[k].Op == Op.Name && Binding.Find(indices, subscripts[k].Name) is { } index
                ? index.Value
                : Number(subscripts[k], indices, place);
            position[k] = double.IsInteger(value) && value is >= 1 and <= LargestIndex + 1
                ? (int)value
                : throw new InputException(Invariant(
                    $"{place}: the subscript {Spelling.Quote(ExpressionPrinter.Print(subscripts[k]))} is {value}; subscripts are whole numbers from 1."));
        }

        return position;
    }

    /// <summary>The value of a formula of indices and parameters.</summary>
    public double Number(Expr formula, Binding? indices, string place)
    {
        Expr value = WithValues(Expand(formula, indices, place), place);
        string name = value.Op == Op.Constant ? "" : value.Names().FirstOrDefault("t");
        return value.Op == Op.Constant ? Model.SnapToInteger(value.Value)
            : throw new InputException(
                $"{place}: only indices and parameters may set a size, a subscript or a jump, and {Spelling.Quote(name)} is neither here."
                + Spelling.DidYouMean(name, parameterNames.Where(known => known != name)));
    }

    /// <summary>Counts some copies of a formula against the model's limit, before any is made.</summary>
    public void Reserve(Expr formula, double copies, string place)
    {
        spent += copies * (1 + (formula.Op == Op.List ? 0 : Cost(NameScope.RequireShallow(formula, place), place)));
        if (spent > source.MaxTerms)
        {
            throw new LimitException(Invariant(
                $"{place}: with its families written out, the model has more than {source.MaxTerms} terms. Use smaller families, or raise --max-terms."));
        }
    }

    public Expr Expand(Expr formula, Binding? indices, string place)
    {
        chain += formula.Depth + 2;
        Expr result = chain <= DeepestChain ? Visit(formula, indices, place) : throw TooDeep(place);
        chain -= formula.Depth + 2;
        return result;
    }

    private static LimitException TooDeep(string place) => new($"{place}: values depend on each other in a circle, or in too long a chain.");

    private double Cost(Expr node, string place)
    {
        double cost = node.Args.Length == 0 || node.Op == Op.Element ? 0 : 1;
        foreach (Expr arg in node.Args)
        {
            cost += Cost(arg, place);
        }

        return node.Op == Op.SumOver ? Size(node.Name, place) * cost : cost;
    }

    private Expr Visit(Expr node, Binding? indices, string place)
    {
        Expr[] args = node.Args;
        switch (node.Op)
        {
            case Op.Name:
                return Binding.Find(indices, node.Name) is { } index ? index.Constant
                    : parameterFamilies.ContainsKey(node.Name)
                        ? throw new InputException($"{place}: '{node.Name}' has several values. Pick one, as in {node.Name}[i].")
                    : node;
            case Op.Element:
                return Member(node.Name, Position(args, indices, place), place);
            case Op.SumOver:
                var terms = new Expr[Size(node.Name, place)];
                for (int i = 0; i < terms.Length; i++)
                {
                    terms[i] = Visit(args[0], new(node.Name, i + 1, indices), place);
                }

                return Expr.Sum(terms);
            case Op.If or Op.And or Op.Or:
                return Choice(node, indices, place);
            case Op.Multiply:
                return Visit(args[0], indices, place) * Visit(args[1], indices, place);
            case Op.List:
                throw new InputException($"{place}: a list of values belongs to a parameter, or to a key with an index, as in N[i] = [10, 20].");
            default:
                return args.Length == 0 ? node : Expr.Apply(node.Op, VisitAll(args, indices, place));
        }
    }

    private Expr[] VisitAll(Expr[] nodes, Binding? indices, string place)
    {
        var results = new Expr[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            results[i] = Visit(nodes[i], indices, place);
        }

        return results;
    }

    // The branch that is not taken is left unwritten, since it may name a member that does not exist: if(i < S, N[i + 1], 0).
    private Expr Choice(Expr node, Binding? indices, string place)
    {
        Expr[] args = node.Args;
        Expr test = Visit(args[0], indices, place);
        Expr known = args[1].UsesFamilies || args[^1].UsesFamilies ? WithValues(test, place) : test;
        bool holds = known.Value != 0;
        return known.Op != Op.Constant || (node.Op != Op.If && holds == (node.Op == Op.And))
            ? Expr.Apply(node.Op, [test, .. VisitAll(args[1..], indices, place)])
            : node.Op == Op.If ? Visit(args[holds ? 1 : 2], indices, place)
            : holds ? Expr.One : Expr.Zero;
    }

    private Expr Member(string family, int[] position, string place)
    {
        bool isEntry = parameterFamilies.ContainsKey(family)
            && !(familiesWithSingles.Contains(family) && singles.ContainsKey(Pattern.MemberName(family, position)));
        (Expr? formula, Binding? indices, string origin) = isEntry ? Lookup(family, position, place) : default;
        if (formula is { UsesFamilies: false })
        {
            return formula.Op == Op.Constant ? formula : Entry(formula, indices, origin);
        }

        // Names, and entries that refer to others, are made once.
        long key = 0;
        foreach (int subscript in position)
        {
            key = (key << BitsPerSubscript) + subscript;
        }

        Dictionary<long, Expr?> known = members.TryGetValue(family, out Dictionary<long, Expr?>? seen) ? seen : members[family] = [];
        return !known.TryAdd(key, null) ? known[key] ?? throw new InputException($"{place}: {Pattern.MemberName(family, position)} depends on itself.")
            : known[key] = formula is null ? Expr.Named(Pattern.MemberName(family, position)) : Entry(formula, indices, origin);
    }

    private Expr Entry(Expr formula, Binding? indices, string place)
    {
        Reserve(formula, 1, place);
        return Expand(formula, indices, place);
    }

    private (Expr Formula, Binding? Indices, string Place) Lookup(string family, int[] position, string place)
    {
        foreach (Pattern pattern in parameterFamilies[family])
        {
            if (pattern.Subscripts.Length == 0)
            {
                return (pattern.ListEntry(position), null, pattern.Place);
            }

            if (Matches(pattern, position, out Binding? indices))
            {
                return (pattern.FormulaAt(indices), indices, pattern.Place);
            }
        }

        throw new InputException(
            $"{place}: there is no {Pattern.MemberName(family, position)} in the family {Spelling.Quote(parameterFamilies[family][^1].Entry.Name)}.");
    }

    private bool Matches(Pattern pattern, int[] position, out Binding? indices)
    {
        indices = null;
        bool matches = pattern.Subscripts.Length == position.Length;
        for (int k = 0; matches && k < position.Length; k++)
        {
            string index = pattern.Subscripts[k].Name;
            if (pattern.Subscripts[k].Op == Op.Name && Array.IndexOf(pattern.Free, index) >= 0 && Binding.Find(indices, index) is null)
            {
                indices = new(index, position[k], indices);
                matches = position[k] <= Size(index, pattern.Place);
            }
        }

        return matches && (pattern.Free.Length == position.Length || Position(pattern.Subscripts, indices, pattern.Place).AsSpan().SequenceEqual(position));
    }

    // Puts in the value of each name that has one before the run starts.
    private Expr WithValues(Expr formula, string place)
    {
        if (formula.Op == Op.Constant)
        {
            return formula;
        }

        chain += formula.Depth + 2;
        Expr result = chain <= DeepestChain ? formula.Substitute(leaf => leaf.Op == Op.Name ? ValueOf(leaf.Name) ?? leaf : leaf) : throw TooDeep(place);
        chain -= formula.Depth + 2;
        return result;
    }

    private Expr? ValueOf(string name)
    {
        if (singles.TryGetValue(name, out Declaration? entry) && values.TryAdd(name, null))
        {
            string place = NameScope.Describe(entry, "value of");
            Reserve(entry.Formula, 1, place);
            values[name] = WithValues(Expand(entry.Formula, null, place), place) is { Op: Op.Constant } value ? value : null;
        }

        return values.GetValueOrDefault(name);
    }
}
