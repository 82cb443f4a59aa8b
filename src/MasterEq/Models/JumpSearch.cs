using MasterEq.Models.Expressions;

namespace MasterEq.Models;

/// <summary>Finds, by interval bisection, each time at which a comparison, floor, min or the like of time alone changes branch.</summary>
internal sealed class JumpSearch
{
    // Doubles crowd around t = 0; below this share of the span, only the ends of a piece are compared.
    private const double FinestShare = 1e-18;
    private const int StepsPerJump = 1_000_000;

    private readonly Tape tape;
    private readonly IntervalTape bounds;
    private readonly int limit;
    private readonly List<double> jumps = [];
    private double finest;
    private int fruitlessSteps;

    private JumpSearch(List<Expr> nodes, double[] parameters, int limit)
    {
        tape = new Tape(nodes.Where(node => !node.UsesSpecies || node.Op == Op.If).SelectMany(Branches).Where(branch => branch.UsesTime && !branch.UsesSpecies));
        (bounds, this.limit) = (new IntervalTape(tape, parameters), limit);
    }

    /// <summary>The changes of some nodes. Kinks that cannot be told apart, as in the max of two equal curves, are left to step-size control.</summary>
    public static List<double> Find(List<Expr> nodes, double[] parameters, double start, double end, int limit) =>
        new JumpSearch(nodes, parameters, limit).Search(start, end)
        ?? new JumpSearch(nodes.FindAll(node => node.Op is not (Op.Min or Op.Max or Op.Abs)), parameters, limit).Search(start, end)
        ?? throw new LimitException("The two sides of a comparison on time stay too close to tell where they cross. Write it with t on one side only.");

    /// <summary>Step functions that are constant wherever the node is smooth.</summary>
    private static Expr[] Branches(Expr node) => node.Op switch
    {
        Op.Less or Op.LessOrEqual or Op.Equal or Op.NotEqual or Op.And or Op.Or or Op.Not or Op.Floor or Op.Ceil => [node],
        Op.If => [Expr.Apply(Op.NotEqual, node.Args[0], 0)],
        Op.Min or Op.Max when node.Args[0] != node.Args[1] => [Expr.Apply(Op.Less, node.Args)],
        Op.Abs => [Expr.Apply(Op.Less, node.Args[0], 0)],
        _ => [],
    };

    private List<double>? Search(double start, double end)
    {
        finest = FinestShare * (end - start);
        return Bisect(start, end) ? jumps : null;
    }

    /// <summary>False if the search has stalled.</summary>
    private bool Bisect(double from, double to)
    {
        bounds.Run([], from, to);
        if (IsSettled())
        {
            return true;
        }

        if (++fruitlessSteps > StepsPerJump)
        {
            return false;
        }

        double middle = from + ((to - from) / 2);
        bool adjacent = middle <= from || middle >= to;
        if ((adjacent || to - from < finest) && !Differ(from, to))
        {
            return true;
        }

        if (adjacent)
        {
            jumps.Add(jumps.Count < limit ? to : throw TimeBreaks.TooMany(limit, to));
            fruitlessSteps = 0;
            return true;
        }

        return Bisect(from, middle) && Bisect(middle, to);
    }

    private bool IsSettled()
    {
        foreach (int register in tape.Outputs)
        {
            if (!bounds[register].IsPoint)
            {
                return false;
            }
        }

        return true;
    }

    private bool Differ(double from, double to) => !BranchesAt(from).AsSpan().SequenceEqual(BranchesAt(to));

    private double[] BranchesAt(double time)
    {
        bounds.Run([], time, time);
        var branches = new double[tape.Outputs.Length];
        for (int i = 0; i < branches.Length; i++)
        {
            branches[i] = bounds.Output(i).Low;
        }

        return branches;
    }
}
