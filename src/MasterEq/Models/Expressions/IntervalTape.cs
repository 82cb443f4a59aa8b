namespace MasterEq.Models.Expressions;

/// <summary>Bounds every register of a tape over a span of time, in one state or a box of them. Not safe on several threads.</summary>
internal sealed class IntervalTape
{
    private readonly Tape tape;
    private readonly double[] parameters;
    private readonly Interval[] registers;

    public IntervalTape(Tape tape, double[] parameters)
    {
        (this.tape, this.parameters) = (tape, parameters);
        double[] values = tape.Bind(parameters);
        registers = new Interval[values.Length];
        for (int i = 0; i < tape.FixedCount; i++)
        {
            registers[i] = values[i];
        }
    }

    public Interval this[int register] => registers[register];

    public Interval Output(int index) => registers[tape.Outputs[index]];

    /// <summary>Fills the registers for times from start to end, both included.</summary>
    public void Run(ReadOnlySpan<double> state, double start, double end) => Run(state, state, start, end);

    /// <summary>The same for every state from low to high. A delegate has bounds only where its arguments are single values.</summary>
    public void Run(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double start, double end)
    {
        Instruction[] instructions = tape.Instructions;
        for (int i = tape.FixedCount; i < instructions.Length; i++)
        {
            (Op op, int a, int b, int c, Expr? leaf) = instructions[i];
            registers[i] = op switch
            {
                Op.Species => new Interval(low[leaf!.Index], high[leaf.Index]),
                Op.Time => new Interval(start, end),
                Op.Call => leaf!.UsesTime || !low.SequenceEqual(high) ? Interval.Everything : leaf.Function!(low, parameters, start),
                Op.Multiply when a == b => registers[a].Squared(),
                _ => Interval.Apply(op, registers[a], b < 0 ? default : registers[b], c < 0 ? default : registers[c]),
            };
        }
    }
}
