using MasterEq.Models.Expressions;

namespace MasterEq.Models.Families;

/// <summary>The value of an index, and of those around it.</summary>
internal sealed record Binding(string Index, int Value, Binding? Outer)
{
    public Expr Constant => field ??= Value;

    public static Binding? Find(Binding? innermost, string index)
    {
        while (innermost is not null && innermost.Index != index)
        {
            innermost = innermost.Outer;
        }

        return innermost;
    }
}

/// <summary>A declaration with its key taken apart: a[i, 1] has the name a, two subscripts, and the free index i.</summary>
internal sealed record Pattern(Declaration Entry, string Name, Expr[] Subscripts, string[] Free)
{
    /// <summary>The start of a message about the declaration.</summary>
    public string Place { get; } = NameScope.Describe(Entry, "in");

    /// <summary>Whether the declaration stands for one thing, and not for a family.</summary>
    public bool IsSingle => Free.Length == 0 && Entry.Formula.Op != Op.List;

    public static Pattern Of(Declaration entry, Predicate<string> hasValue)
    {
        if (!entry.Name.Contains('['))
        {
            return new(entry, entry.Name, [], []);
        }

        string place = NameScope.Describe(entry, "name");
        Expr key = NameScope.RequireShallow(ExpressionParser.Parse(entry.Name, place), place);
        return key.Op == Op.Element
            ? new(entry, key.Name, key.Args, [.. key.Args.Where(arg => arg.Op == Op.Name && !hasValue(arg.Name)).Select(arg => arg.Name).Distinct()])
            : throw new InputException($"{place}: a family is written as a name with its indices, such as N[i] or a[i, j].");
    }

    /// <summary>A name without its subscripts.</summary>
    public static string FamilyOf(string name) => name.IndexOf('[') is >= 0 and int bracket ? name[..bracket].TrimEnd() : name;

    public static string MemberName(string family, int[] subscripts) =>
        subscripts.Length == 0 ? family : $"{family}[{string.Join(',', Array.ConvertAll(subscripts, i => Invariant($"{i}")))}]";

    /// <summary>The formula of the member that the free indices pick.</summary>
    public Expr FormulaAt(Binding? indices) =>
        Entry.Formula.Op == Op.List ? ListEntry(Array.ConvertAll(Free, index => Binding.Find(indices, index)!.Value)) : Entry.Formula;

    /// <summary>An entry of the declaration's list. A matrix of one row or one column also serves as a vector.</summary>
    public Expr ListEntry(int[] position)
    {
        Expr list = Entry.Formula;
        bool isMatrix = list.Args[0].Op == Op.List;
        int rows = list.Args.Length, columns = isMatrix ? list.Args[0].Args.Length : 1;
        (int row, int column) = position switch
        {
            [int i] when rows == 1 => (1, i),
            [int i] when columns == 1 => (i, 1),
            [int i, int j] when isMatrix => (i, j),
            _ when isMatrix => throw new InputException($"{Place}: it is a matrix, which takes two indices, as in {Name}[i, j]."),
            _ => throw new InputException($"{Place}: it is a vector, which takes one index, as in {Name}[i]."),
        };
        if (row < 1 || row > rows || column < 1 || column > columns)
        {
            string size = isMatrix ? Invariant($"{rows} by {columns}") : Invariant($"{rows}");
            throw new InputException($"{Place}: the model needs {MemberName(Name, position)}, but there are {size} values, counted from 1.");
        }

        return isMatrix ? list.Args[row - 1].Args[column - 1] : list.Args[row - 1];
    }
}
