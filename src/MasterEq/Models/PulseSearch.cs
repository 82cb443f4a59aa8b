using MasterEq.Models.Expressions;

namespace MasterEq.Models;

/// <summary>
/// Cuts time so that no piece hides a narrow smooth feature. Only exp, tanh, division and high powers can make one from
/// gentle arguments, so within a piece each of them may cross just a few e-folds of the range in which it matters.
/// </summary>
internal sealed class PulseSearch
{
    private const double FoldsPerPiece = 8, FoldsThatMatter = 40, GentlePower = 8, FinestShare = 1e-14;

    private readonly Expr[] sharpeners;
    private readonly IntervalTape bounds;
    private readonly double[] state, peaks;
    private readonly int limit;
    private readonly List<double> breaks = [];
    private double pieceStart, finest;
    private long steps;

    public PulseSearch(List<Expr> nodes, Model model, int limit)
    {
        sharpeners = [.. nodes.Where(node => Sharpens(node, model))];
        bounds = new IntervalTape(new Tape(sharpeners.Select(Level)), model.ParameterValues);
        (peaks, this.limit) = (new double[sharpeners.Length], limit);

        // A pulse whose shape depends on the counts is judged at the start, with every species present.
        state = Array.ConvertAll(model.InitialValues, count => count == 0 ? 1 : count);
    }

    /// <summary>The jumps, with the breaks that pulses need between them.</summary>
    public List<double> AddTo(List<double> jumps, double start, double end)
    {
        if (sharpeners.Length == 0)
        {
            return jumps;
        }

        bounds.Run(state, start, end);
        for (int i = 0; i < peaks.Length; i++)
        {
            peaks[i] = bounds.Output(i).High;
        }

        (pieceStart, finest) = (start, FinestShare * Math.Max(Math.Abs(start), Math.Abs(end)));
        foreach (double jump in jumps)
        {
            Bisect(pieceStart, Math.BitDecrement(jump));
            Cut(jump);
        }

        Bisect(pieceStart, end);
        return breaks;
    }

    private static bool Sharpens(Expr node, Model model) => node.Op switch
    {
        Op.Exp or Op.Tanh => true,
        Op.Divide => node.Args[1].UsesTime,
        Op.Power => !node.Args[1].IsFixed || Tape.Evaluate(node.Args[1], model.ParameterValues) is < 0 or > GentlePower,
        _ => false,
    };

    /// <summary>The logarithm of the size of the part that can change sharply.</summary>
    private static Expr Level(Expr node) => node.Op switch
    {
        Op.Exp => node.Args[0],
        Op.Tanh => 2 * node.Args[0],
        Op.Divide => -Expr.Apply(Op.Log, Expr.Apply(Op.Abs, node.Args[1])),
        _ => node.Args[1] * Expr.Apply(Op.Log, Expr.Apply(Op.Abs, node.Args[0])),
    };

    private static double FoldsWithin(Interval level, double centre) =>
        Math.Min(level.High, centre + FoldsThatMatter) - Math.Max(level.Low, centre - FoldsThatMatter);

    private void Bisect(double from, double to)
    {
        if (++steps > 64L * limit)
        {
            throw TimeBreaks.TooMany(limit, from);
        }

        if (to - from > finest && !IsGentle(from, to))
        {
            double middle = from + ((to - from) / 2);
            Bisect(from, middle);
            Bisect(middle, to);
        }
        else if (from > pieceStart && !IsGentle(pieceStart, to))
        {
            Cut(from);
        }
    }

    private void Cut(double time) => breaks.Add(pieceStart = breaks.Count < limit ? time : throw TimeBreaks.TooMany(limit, time));

    private bool IsGentle(double from, double to)
    {
        bounds.Run(state, from, to);
        for (int i = 0; i < peaks.Length; i++)
        {
            if (FoldsWithin(bounds.Output(i), 0) > FoldsPerPiece || (sharpeners[i].Op != Op.Tanh && FoldsWithin(bounds.Output(i), peaks[i]) > FoldsPerPiece))
            {
                return false;
            }
        }

        return true;
    }
}
