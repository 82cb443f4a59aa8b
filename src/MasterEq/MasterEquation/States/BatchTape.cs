using System.Numerics;
using System.Runtime.CompilerServices;
using MasterEq.Models.Expressions;

namespace MasterEq.MasterEquation.States;

/// <summary>Runs a tape over many lattice points at once. Each step is then a vector loop, and nothing needs compiling.</summary>
internal sealed class BatchTape
{
    public const int Capacity = 128;

    private readonly Lattice lattice;
    private readonly Tape tape;

    // A row for each instruction, and then one for each species.
    private readonly double[] registers;
    private readonly bool[] dependsOnTimeAlone;

    public BatchTape(Lattice lattice, Tape tape)
    {
        (this.lattice, this.tape) = (lattice, tape);
        registers = new double[(tape.Instructions.Length + lattice.Model.Species.Count) * Capacity];
        double[] bound = tape.Bind(lattice.Model.ParameterValues);
        dependsOnTimeAlone = new bool[bound.Length];
        for (int i = 0; i < bound.Length; i++)
        {
            (Op op, int a, int b, int c, _) = tape.Instructions[i];
            dependsOnTimeAlone[i] = op is not (Op.Species or Op.Call) && (a < 0 || dependsOnTimeAlone[a]) && (b < 0 || dependsOnTimeAlone[b]) && (c < 0 || dependsOnTimeAlone[c]);
            Row(i, Capacity).Fill(bound[i]);
        }
    }

    public Span<double> Output(int index, int count) => Row(tape.Outputs[index], count);

    public Span<double> Counts(int species, int count) => Row(tape.Instructions.Length + species, count);

    public unsafe void Run(ReadOnlySpan<int> points, int count, double time)
    {
        for (int species = lattice.Model.InitialValues.Length - 1; species >= 0; species--)
        {
            lattice.FillCounts(species, points, Counts(species, count));
        }

        Instruction[] steps = tape.Instructions;
        fixed (double* first = registers)
        {
            for (int i = tape.FixedCount; i < steps.Length; i++)
            {
                Instruction step = steps[i];
                double* result = first + (i * Capacity);
                double* a = first + ((step.Op == Op.Species ? steps.Length + step.Leaf!.Index : step.A) * Capacity), b = first + (step.B * Capacity), c = first + (step.C * Capacity);
                if (dependsOnTimeAlone[i])
                {
                    Row(i, count).Fill(step.Op == Op.Time ? time : Once(step.Op, *a, step.B < 0 ? 0 : *b, step.C < 0 ? 0 : *c));
                    continue;
                }

                for (int j = 0; j < count; j += Vector<double>.Count)
                {
                    switch (step.Op)
                    {
                        case Op.Species: Vector.Load(a + j).Store(result + j); break;
                        case Op.Add: DropNoise(Vector.Load(a + j) + Vector.Load(b + j), Vector.Load(a + j)).Store(result + j); break;
                        case Op.Subtract: DropNoise(Vector.Load(a + j) - Vector.Load(b + j), Vector.Load(a + j)).Store(result + j); break;
                        case Op.Multiply: (Vector.Load(a + j) * Vector.Load(b + j)).Store(result + j); break;
                        case Op.Divide: (Vector.Load(a + j) / Vector.Load(b + j)).Store(result + j); break;
                        case Op.Equal: (Vector.Equals<double>(Vector.Load(a + j), Vector.Load(b + j)) & Vector<double>.One).Store(result + j); break;
                        case Op.Less: (Vector.LessThan<double>(Vector.Load(a + j), Vector.Load(b + j)) & Vector<double>.One).Store(result + j); break;
                        case Op.If: Vector.ConditionalSelect(Vector.Equals<double>(Vector.Load(a + j), default), Vector.Load(c + j), Vector.Load(b + j)).Store(result + j); break;
                        default:
                            RunScalar(step, i, count, time);
                            j = count;
                            break;
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> DropNoise(Vector<double> sum, Vector<double> term) =>
        Vector.AndNot(sum, Vector.LessThan<double>(Vector.Abs(sum), Operations.Noise * Vector.Abs(term)));

    private static double Once(Op op, double a, double b, double c) =>
        op is Op.Add or Op.Subtract ? Operations.DropNoise(Operations.Apply(op, a, b), a) : Operations.Apply(op, a, b, c);

    private void RunScalar(Instruction step, int register, int count, double time)
    {
        Span<double> result = Row(register, count);
        Span<double> a = Row(Math.Max(step.A, 0), count), b = Row(Math.Max(step.B, 0), count);
        double[] state = step.Op == Op.Call ? new double[lattice.Model.Species.Count] : [];
        for (int j = 0; j < count; j++)
        {
            for (int species = 0; species < state.Length; species++)
            {
                state[species] = Counts(species, count)[j];
            }

            result[j] = step.Op == Op.Call ? step.Leaf!.Function!(state, lattice.Model.ParameterValues, time) : Operations.Apply(step.Op, a[j], b[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(int register, int count) => registers.AsSpan(register * Capacity, count);
}
