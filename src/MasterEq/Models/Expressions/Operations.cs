namespace MasterEq.Models.Expressions;

/// <summary>The meaning of each operation, and the names of those written as functions.</summary>
internal static class Operations
{
    /// <summary>A sum smaller than this share of its terms is rounding noise.</summary>
    public const double Noise = 2e-15;

    /// <summary>Each function's operation and number of arguments; min and max also take more.</summary>
    public static IReadOnlyDictionary<string, FunctionSignature> Functions { get; } = new Dictionary<string, FunctionSignature>
    {
        ["if"] = new(Op.If, 3),
        ["min"] = new(Op.Min, 2),
        ["max"] = new(Op.Max, 2),
        ["exp"] = new(Op.Exp, 1),
        ["log"] = new(Op.Log, 1),
        ["log10"] = new(Op.Log10, 1),
        ["sqrt"] = new(Op.Sqrt, 1),
        ["abs"] = new(Op.Abs, 1),
        ["floor"] = new(Op.Floor, 1),
        ["ceil"] = new(Op.Ceil, 1),
        ["sin"] = new(Op.Sin, 1),
        ["cos"] = new(Op.Cos, 1),
        ["tanh"] = new(Op.Tanh, 1),
    };

    public static string NameOf(Op function) => Functions.First(entry => entry.Value.Op == function).Key;

    public static double Apply(Op op, double a, double b = 0, double c = 0) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Power => Math.Pow(a, b),
        Op.Negate => -a,
        Op.Less => a < b ? 1 : 0,
        Op.LessOrEqual => a <= b ? 1 : 0,
        Op.Equal => a == b ? 1 : 0,
        Op.NotEqual => a != b ? 1 : 0,
        Op.And => a != 0 && b != 0 ? 1 : 0,
        Op.Or => a != 0 || b != 0 ? 1 : 0,
        Op.Not => a == 0 ? 1 : 0,
        Op.If => a != 0 ? b : c,
        Op.Min => Math.Min(a, b),
        Op.Max => Math.Max(a, b),
        Op.Exp => Math.Exp(a),
        Op.Log => Math.Log(a),
        Op.Log10 => Math.Log10(a),
        Op.Sqrt => Math.Sqrt(a),
        Op.Abs => Math.Abs(a),
        Op.Floor => Math.Floor(a),
        Op.Ceil => Math.Ceiling(a),
        Op.Sin => Math.Sin(a),
        Op.Cos => Math.Cos(a),
        Op.Tanh => Math.Tanh(a),
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, "Not an arithmetic operation."),
    };

    /// <summary>Zero where a sum or difference is all that rounding left of its first term; otherwise the sum.</summary>
    public static double DropNoise(double sum, double term) => Math.Abs(sum) < Noise * Math.Abs(term) ? 0 : sum;
}

internal sealed record FunctionSignature(Op Op, int Arguments);
