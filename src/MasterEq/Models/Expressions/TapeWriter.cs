namespace MasterEq.Models.Expressions;

/// <summary>Lowers expressions to the instructions of a <see cref="Tape"/>.</summary>
internal sealed class TapeWriter
{
    private const int LargestUnrolledPower = 8;

    private readonly List<Instruction> written = [];
    private readonly List<bool> isFixed = [];
    private readonly Dictionary<Expr, int> lowered = [];
    private readonly Dictionary<Key, int> known = [];

    public static (Instruction[] Instructions, int FixedCount, int[] Outputs) Write(IEnumerable<Expr> expressions)
    {
        var writer = new TapeWriter();
        var outputs = new List<int>();
        foreach (Expr expression in expressions)
        {
            outputs.Add(writer.Lower(expression));
        }

        int fixedCount = 0;
        foreach (bool isFixed in writer.isFixed)
        {
            fixedCount += isFixed ? 1 : 0;
        }

        var place = new int[writer.written.Count];
        var ordered = new Instruction[place.Length];
        for (int i = 0, nextFixed = 0, nextVarying = fixedCount; i < place.Length; i++)
        {
            Instruction step = writer.written[i];
            place[i] = writer.isFixed[i] ? nextFixed++ : nextVarying++;
            ordered[place[i]] = step with { A = Moved(step.A), B = Moved(step.B), C = Moved(step.C) };
        }

        return (ordered, fixedCount, [.. outputs.ConvertAll(Moved)]);

        int Moved(int register) => register < 0 ? register : place[register];
    }

    private int Lower(Expr node)
    {
        if (lowered.TryGetValue(node, out int register))
        {
            return register;
        }

        Expr[] args = node.Args;
        return lowered[node] = node.Op switch
        {
            Op.Call => Append(new(Op.Call, -1, -1, -1, node), false),
            _ when args.Length == 0 => Share(new(node.Op, node.Index, 0, BitConverter.DoubleToInt64Bits(node.Value)), new(node.Op, -1, -1, -1, node), node.IsFixed),
            Op.Add => LowerSum(args),
            Op.Power when args[1] is { Op: Op.Constant, Value: >= 1 and <= LargestUnrolledPower } power && double.IsInteger(power.Value)
                => LowerPower(Lower(args[0]), (int)power.Value),
            _ => Emit(node.Op, Lower(args[0]), args.Length > 1 ? Lower(args[1]) : -1, args.Length > 2 ? Lower(args[2]) : -1),
        };
    }

    private int LowerSum(Expr[] terms)
    {
        int sum = Lower(terms[0]);
        foreach (Expr term in terms.AsSpan(1))
        {
            sum = term.Op == Op.Negate ? Emit(Op.Subtract, sum, Lower(term.Args[0])) : Emit(Op.Add, sum, Lower(term));
        }

        return sum;
    }

    private int LowerPower(int register, int power) =>
        power == 1 ? register : Emit(Op.Multiply, LowerPower(register, power / 2), LowerPower(register, power - (power / 2)));

    private int Emit(Op op, int a, int b = -1, int c = -1) =>
        Share(new(op, a, b, c), new(op, a, b, c, null), isFixed[a] && (b < 0 || isFixed[b]) && (c < 0 || isFixed[c]));

    private int Share(Key key, Instruction step, bool staysFixed) =>
        known.TryGetValue(key, out int register) ? register : known[key] = Append(step, staysFixed);

    private int Append(Instruction step, bool staysFixed)
    {
        written.Add(step);
        isFixed.Add(staysFixed);
        return written.Count - 1;
    }

    private sealed record Key(Op Op, int A, int B, long C);
}
