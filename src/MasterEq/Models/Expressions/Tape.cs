namespace MasterEq.Models.Expressions;

/// <summary>One step of a tape: an operation on the registers A, B and C (−1 where unused), which fills its own register.</summary>
internal sealed record Instruction(Op Op, int A, int B, int C, Expr? Leaf);

/// <summary>
/// Expressions as straight-line code, with shared parts computed once. Instruction i fills register i. Those that
/// depend on parameters alone come first, so one tape serves every point of a sweep. Every evaluator starts from here.
/// </summary>
internal sealed class Tape
{
    public Tape(IEnumerable<Expr> outputs) => (Instructions, FixedCount, Outputs) = TapeWriter.Write(outputs);

    public Instruction[] Instructions { get; }

    /// <summary>How many leading instructions depend on neither species nor time.</summary>
    public int FixedCount { get; }

    /// <summary>The register of each expression.</summary>
    public int[] Outputs { get; }

    /// <summary>The value of one expression; for occasional use.</summary>
    public static double Evaluate(Expr expression, double[] parameters, ReadOnlySpan<double> state = default, double time = 0)
    {
        if (expression.Op == Op.Constant)
        {
            return expression.Value;
        }

        var tape = new Tape([expression]);
        double[] registers = tape.Bind(parameters);
        tape.Run(registers, parameters, state, time);
        return registers[tape.Outputs[0]];
    }

    /// <summary>Fresh registers, with the fixed ones filled.</summary>
    public double[] Bind(double[] parameters)
    {
        var registers = new double[Instructions.Length];
        Interpret(0, FixedCount, registers, parameters, default, 0);
        return registers;
    }

    /// <summary>Fills the remaining registers. A sum that cancels to rounding noise gives zero.</summary>
    public void Run(double[] registers, double[] parameters, ReadOnlySpan<double> state, double time) =>
        Interpret(FixedCount, Instructions.Length, registers, parameters, state, time);

    private void Interpret(int from, int to, double[] registers, double[] parameters, ReadOnlySpan<double> state, double time)
    {
        for (int i = from; i < to; i++)
        {
            (Op op, int a, int b, int c, Expr? leaf) = Instructions[i];
            registers[i] = op switch
            {
                Op.Constant => leaf!.Value,
                Op.Parameter => parameters[leaf!.Index],
                Op.Species => state[leaf!.Index],
                Op.Time => time,
                Op.Call => leaf!.Function!(state, parameters, time),
                Op.Add or Op.Subtract => Operations.DropNoise(Operations.Apply(op, registers[a], registers[b]), registers[a]),
                _ => Operations.Apply(op, registers[a], b < 0 ? 0 : registers[b], c < 0 ? 0 : registers[c]),
            };
        }
    }
}
