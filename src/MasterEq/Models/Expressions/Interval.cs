namespace MasterEq.Models.Expressions;

/// <summary>
/// Bounds on the doubles that an expression evaluates to. Rounding to nearest is monotone, so the ends need no outward
/// rounding. Both ends are NaN where the value is undefined throughout; where it may be undefined, the bounds are infinite.
/// </summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval Everything => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsPoint => Low == High || IsUndefined;

    public bool IsUndefined => double.IsNaN(Low);

    /// <summary>Whether every value counts as true.</summary>
    public bool IsTrue => !(Low <= 0 && High >= 0);

    public bool IsFalse => Low == 0 && High == 0;

    public Interval Magnitude => new(IsTrue ? Math.Min(Math.Abs(Low), Math.Abs(High)) : 0, Math.Max(Math.Abs(Low), Math.Abs(High)));

    public static implicit operator Interval(double value) => new(value, value);

    /// <summary>Bounds on an operation of a tape, which drops the rounding noise of a sum.</summary>
    public static Interval Apply(Op op, Interval a, Interval b, Interval c) => op switch
    {
        Op.Add => Sum(a, b),
        Op.Subtract => Sum(a, new(-b.High, -b.Low)),
        Op.If => a.IsTrue ? b : a.IsFalse ? c : b.IsUndefined || c.IsUndefined ? Everything : new(Math.Min(b.Low, c.Low), Math.Max(b.High, c.High)),
        _ when a.IsPoint && b.IsPoint => Operations.Apply(op, a.Low, b.Low),
        Op.Less => Truth(a.High < b.Low, !(a.Low < b.High)),
        Op.LessOrEqual => Truth(a.High <= b.Low, !(a.Low <= b.High)),
        Op.Equal => Truth(false, !Overlap(a, b)),
        Op.NotEqual => Truth(!Overlap(a, b), false),
        Op.And => Truth(a.IsTrue && b.IsTrue, a.IsFalse || b.IsFalse),
        Op.Or => Truth(a.IsTrue || b.IsTrue, a.IsFalse && b.IsFalse),
        Op.Not => Truth(a.IsFalse, a.IsTrue),
        _ when a.IsUndefined || b.IsUndefined => double.NaN,
        Op.Multiply => Hull(Times(a.Low, b.Low), Times(a.Low, b.High), Times(a.High, b.Low), Times(a.High, b.High)),
        Op.Divide => b.IsTrue ? Hull(a.Low / b.Low, a.Low / b.High, a.High / b.Low, a.High / b.High) : Everything,
        Op.Power => Power(a, b),
        Op.Negate => new(-a.High, -a.Low),
        Op.Abs => a.Magnitude,
        Op.Sin => Wave(op, a, Math.PI / 2),
        Op.Cos => Wave(op, a, 0),
        Op.Log or Op.Log10 or Op.Sqrt when a.Low < 0 => a.High < 0 ? double.NaN : Everything,
        _ => new(Operations.Apply(op, a.Low, b.Low), Operations.Apply(op, a.High, b.High)), // All that remain are increasing.
    };

    /// <summary>Tighter than the product with itself, whose factors would vary independently.</summary>
    public Interval Squared() => new(Magnitude.Low * Magnitude.Low, Magnitude.High * Magnitude.High);

    private static Interval Truth(bool always, bool never) => new(always ? 1 : 0, never ? 0 : 1);

    private static bool Overlap(Interval a, Interval b) => a.Low <= b.High && b.Low <= a.High;

    private static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;

    private static Interval Sum(Interval a, Interval b)
    {
        double low = a.Low + b.Low, high = a.High + b.High;
        if (a.IsPoint && b.IsPoint)
        {
            return Operations.DropNoise(low, a.Low);
        }

        if (double.IsNaN(low) || double.IsNaN(high))
        {
            return a.IsUndefined || b.IsUndefined ? double.NaN : Everything;
        }

        // An end moves to zero if it may be noise, but moves inward only if it must be.
        Interval term = a.Magnitude;
        return new(Operations.DropNoise(low, low > 0 ? term.High : term.Low), Operations.DropNoise(high, high < 0 ? term.High : term.Low));
    }

    private static Interval Hull(double a, double b, double c, double d)
    {
        double low = Math.Min(Math.Min(a, b), Math.Min(c, d));
        return double.IsNaN(low) ? Everything : new(low, Math.Max(Math.Max(a, b), Math.Max(c, d)));
    }

    private static Interval Power(Interval x, Interval power)
    {
        if (x.Low >= 0 || (power.IsPoint && double.IsEvenInteger(power.Low)))
        {
            x = x.Magnitude;
        }

        bool monotone = x.Low >= 0 || (power.IsPoint && double.IsInteger(power.Low) && (power.Low > 0 || x.High < 0));
        return monotone ? Hull(Math.Pow(x.Low, power.Low), Math.Pow(x.Low, power.High), Math.Pow(x.High, power.Low), Math.Pow(x.High, power.High))
            : x.High < 0 && power.IsPoint ? double.NaN
            : Everything;
    }

    private static Interval Wave(Op op, Interval x, double crest)
    {
        if (!(x.High - x.Low < Math.Tau))
        {
            return new(-1, 1);
        }

        double first = Operations.Apply(op, x.Low), last = Operations.Apply(op, x.High);
        return new(Passes(x, crest + Math.PI) ? -1 : Math.Min(first, last), Passes(x, crest) ? 1 : Math.Max(first, last));
    }

    private static bool Passes(Interval x, double phase)
    {
        double from = (x.Low - phase) / Math.Tau, to = (x.High - phase) / Math.Tau, slack = 1e-15 * (1 + Math.Abs(to));
        return Math.Ceiling(from - slack) <= to + slack;
    }
}
