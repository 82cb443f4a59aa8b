namespace MasterEq.Models.Expressions;

[Flags]
internal enum Dependence : byte
{
    None = 0,
    Names = 1,
    Parameters = 2,
    Species = 4,
    Time = 8,
    Families = 16,
}

/// <summary>An immutable expression. Nodes are shared, so a walk over one must remember the nodes it has seen.</summary>
internal sealed class Expr
{
    // A walk goes through a tree this small again sooner than it could look it up.
    private const int SmallTree = 16;

    private Expr(Op op, Expr[] args, Dependence uses = Dependence.None)
    {
        foreach (Expr arg in args)
        {
            uses |= arg.Uses;
            Depth = Math.Max(Depth, arg.Depth + 1);
            Size += arg.Size;
        }

        (Op, Args, Uses) = (op, args, uses);
    }

    public static Expr Zero { get; } = Constant(0);

    public static Expr One { get; } = Constant(1);

    public static Expr Time { get; } = new(Op.Time, [], Dependence.Time);

    public Op Op { get; }

    public Expr[] Args { get; }

    public Dependence Uses { get; }

    public int Depth { get; }

    /// <summary>The number of nodes, counting a shared one each time that it appears.</summary>
    public float Size { get; } = 1;

    public double Value { get; private init; }

    /// <summary>Which parameter or species.</summary>
    public int Index { get; private init; }

    public string Name { get; private init; } = "";

    public RateFunction? Function { get; private init; }

    public bool UsesSpecies => (Uses & Dependence.Species) != 0;

    public bool UsesTime => (Uses & Dependence.Time) != 0;

    public bool UsesFamilies => (Uses & Dependence.Families) != 0;

    /// <summary>Whether the value stays the same throughout a run.</summary>
    public bool IsFixed => !UsesSpecies && !UsesTime;

    public static implicit operator Expr(double value) => Constant(value);

    // The operators drop zeros and ones, for derived expressions. Apply keeps what the user wrote.
    public static Expr operator +(Expr a, Expr b) => Sum([a, b]);

    public static Expr operator -(Expr a, Expr b) => a + -b;

    public static Expr operator -(Expr a) => a.Op == Op.Negate ? a.Args[0] : Apply(Op.Negate, a);

    public static Expr operator *(Expr a, Expr b) =>
        a.Is(0) || b.Is(0) ? Zero : a.Is(1) ? b : b.Is(1) ? a : a.Is(-1) ? -b : b.Is(-1) ? -a : Apply(Op.Multiply, a, b);

    public static Expr operator /(Expr a, Expr b) => a.Is(0) || b.Is(1) ? a : Apply(Op.Divide, a, b);

    public static Expr Constant(double value) => new(Op.Constant, []) { Value = value };

    public static Expr Named(string name) => new(Op.Name, [], Dependence.Names) { Name = name };

    public static Expr Element(string family, Expr[] subscripts) => new(Op.Element, subscripts, Dependence.Families) { Name = family };

    public static Expr SumOver(string index, Expr term) => new(Op.SumOver, [term], Dependence.Families) { Name = index };

    public static Expr List(Expr[] entries) => new(Op.List, entries, Dependence.Families);

    public static Expr Vector(IReadOnlyList<double> values) =>
        values.Count > 0 ? List([.. values.Select(Constant)]) : throw new InputException("A vector needs at least one value.");

    public static Expr Matrix(double[,] values) => values.Length > 0
        ? List(
            [.. Enumerable.Range(0, values.GetLength(0)).Select(i => List([.. Enumerable.Range(0, values.GetLength(1)).Select(j => Constant(values[i, j]))]))])
        : throw new InputException("A matrix needs at least one value.");

    public static Expr Parameter(int index) => new(Op.Parameter, [], Dependence.Parameters) { Index = index };

    public static Expr Species(int index) => new(Op.Species, [], Dependence.Species) { Index = index };

    public static Expr Call(RateFunction function, bool usesTime) =>
        new(Op.Call, [], Dependence.Parameters | Dependence.Species | (usesTime ? Dependence.Time : Dependence.None)) { Function = function };

    public static Expr Sum(IEnumerable<Expr> terms)
    {
        Expr[] kept = [.. terms.Where(term => !term.Is(0))];
        return kept.Length switch { 0 => Zero, 1 => kept[0], _ => Apply(Op.Add, kept) };
    }

    /// <summary>An operation on arguments, worked out at once if all are constants.</summary>
    public static Expr Apply(Op op, params Expr[] args)
    {
        if (!Array.TrueForAll(args, arg => arg.Op == Op.Constant))
        {
            return new(op, args);
        }

        if (op != Op.Add)
        {
            return Operations.Apply(op, args[0].Value, args.Length > 1 ? args[1].Value : 0, args.Length > 2 ? args[2].Value : 0);
        }

        double sum = 0;
        foreach (Expr term in args)
        {
            sum = Operations.DropNoise(sum + term.Value, sum);
        }

        return sum;
    }

    public bool Is(double value) => Op == Op.Constant && Value == value;

    /// <summary>Every distinct node of some expressions, arguments before the nodes that use them.</summary>
    public static List<Expr> Nodes(IEnumerable<Expr> roots)
    {
        var seen = new HashSet<Expr>();
        var nodes = new List<Expr>();
        foreach (Expr root in roots)
        {
            Visit(root);
        }

        return nodes;

        void Visit(Expr node)
        {
            if (seen.Add(node))
            {
                foreach (Expr arg in node.Args)
                {
                    Visit(arg);
                }

                nodes.Add(node);
            }
        }
    }

    /// <summary>This expression with each leaf replaced.</summary>
    public Expr Substitute(Func<Expr, Expr> replaceLeaf)
    {
        var done = new Dictionary<Expr, Expr>();
        return Visit(this);

        Expr Visit(Expr node) =>
            node.Args.Length == 0 ? replaceLeaf(node)
            : node.Size <= SmallTree ? Rebuild(node)
            : done.TryGetValue(node, out Expr? known) ? known
            : done[node] = Rebuild(node);

        Expr Rebuild(Expr node)
        {
            var args = new Expr[node.Args.Length];
            for (int i = 0; i < args.Length; i++)
            {
                args[i] = Visit(node.Args[i]);
            }

            return Apply(node.Op, args);
        }
    }

    /// <summary>The unbound names in this expression, each once.</summary>
    public HashSet<string> Names()
    {
        HashSet<string> names = [];
        HashSet<Expr> seen = [];
        Visit(this);
        return names;

        void Visit(Expr node)
        {
            if (node.Op == Op.Name)
            {
                names.Add(node.Name);
            }
            else if ((node.Uses & Dependence.Names) != 0 && (node.Size <= SmallTree || seen.Add(node)))
            {
                foreach (Expr arg in node.Args)
                {
                    Visit(arg);
                }
            }
        }
    }
}
