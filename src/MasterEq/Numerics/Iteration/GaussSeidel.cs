using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using MasterEq.Numerics.Elimination;

namespace MasterEq.Numerics.Iteration;

/// <summary>Gauss–Seidel sweeps, in which each state in turn is set to balance what flows in.</summary>
internal sealed unsafe class GaussSeidel
{
    /// <summary>No entry falls below this, so that weights never vanish.</summary>
    private const double Least = 1e-280;

    // How many states a sweep takes before the next has its turn.
    private const int Stride = 1024;

    // So many streams at once defeat the processor's own fetching ahead.
    private const int ChunksAhead = 16;

    private readonly int size, slots;
    private readonly double[] solution, supply, inverseLeaving;

    // The rates from the state just before, where a run has no such link.
    private readonly double[] zeros = new double[Stride];

    private readonly Link[] links;

    public GaussSeidel(RateMatrix matrix)
    {
        (size, slots, Inflows, links) = (matrix.Size, matrix.Slots, new(matrix), new Link[matrix.Slots]);
        int length = size + (2 * Inflows.Margin);
        (solution, supply, inverseLeaving) = (new double[length], new double[length], new double[length]);
    }

    public Inflows Inflows { get; }

    public Span<double> Solution => solution.AsSpan(Inflows.Margin, size);

    /// <summary>The right-hand side.</summary>
    public Span<double> Supply => supply.AsSpan(Inflows.Margin, size);

    // Flows from further back than this are summed in vectors, and only the rest one state after another.
    private static int Chunk => 2 * Vector<double>.Count;

    /// <summary>Takes up new values of the matrix's rates.</summary>
    public void Refresh()
    {
        Span<double> inverses = inverseLeaving.AsSpan(Inflows.Margin, size);
        Inflows.Read(inverses);
        foreach (ref double inverse in inverses)
        {
            inverse = 1 / inverse;
        }
    }

    /// <summary>Several sweeps in one pass over memory: each follows the one before, just out of its reach.</summary>
    public void Sweep(int sweeps, bool forwards)
    {
        ReadOnlySpan<int> runs = Inflows.Runs;
        int length = slots + 2;
        Span<int> runsDone = stackalloc int[sweeps];
        for (long lead = 0; runsDone[^1] < runs.Length; lead += Stride)
        {
            for (int sweep = 0; sweep < sweeps; sweep++)
            {
                long from = lead - ((long)sweep * Inflows.Margin), to = from + Stride;
                for (ref int done = ref runsDone[sweep]; done < runs.Length && to > 0; done += length)
                {
                    ReadOnlySpan<int> run = runs.Slice(forwards ? done : runs.Length - length - done, length);
                    (int start, int end) = forwards ? (run[0], run[1]) : (size - run[1], size - run[0]);
                    long first = Math.Max(start, from);
                    Sweep(run[2..], (nint)(forwards ? first : size - 1 - first), (nint)(Math.Min(end, to) - first), forwards ? 1 : -1);
                    if (end > to)
                    {
                        break;
                    }
                }
            }
        }
    }

    // Sets whole chunks, in which each state depends only on the one just before. The own link holds the supply and the solution.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void SweepChunks(Link own, double* inverse, double* adjacent, Link* first, Link* last, nint low, nint end)
    {
        Vector<double> least = new(Least);
        double* partial = stackalloc double[2 * Inflows.Overrun];
        nint lanes = Vector<double>.Count, step = end > low ? Chunk : -Chunk;
        for (double previous = own.From[step > 0 ? low - 1 : low + Chunk]; low != end; low += step)
        {
            Vector<double> lows = Vector.Load(own.Rate + low), highs = Vector.Load(own.Rate + low + lanes);
            for (Link* link = first; link < last; link++)
            {
                double* rate = link->Rate, from = link->From;
                if (Sse.IsSupported)
                {
                    Sse.Prefetch0(rate + low + (step * ChunksAhead));
                }

                lows = Vector.FusedMultiplyAdd(Vector.Load(rate + low), Vector.Load(from + low), lows);
                highs = Vector.FusedMultiplyAdd(Vector.Load(rate + low + lanes), Vector.Load(from + low + lanes), highs);
            }

            Vector.FusedMultiplyAdd(lows, Vector.Load(inverse + low), least).Store(partial);
            Vector.FusedMultiplyAdd(highs, Vector.Load(inverse + low + lanes), least).Store(partial + lanes);
            (Vector.Load(adjacent + low) * Vector.Load(inverse + low)).Store(partial + Chunk);
            (Vector.Load(adjacent + low + lanes) * Vector.Load(inverse + low + lanes)).Store(partial + Chunk + lanes);
            previous = step > 0 ? Carry(own.From + low, partial, 1, previous) : Carry(own.From + low + Chunk - 1, partial + Chunk - 1, -1, previous);
        }
    }

    // x = partial + share × the state before, along a chunk. Going two states at a time halves the wait for it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Carry(double* x, double* partial, nint step, double previous)
    {
        for (double* end = x + (Chunk * step); x != end; x += 2 * step, partial += 2 * step)
        {
            x[0] = Math.FusedMultiplyAdd(partial[Chunk], previous, partial[0]);
            x[step] = previous = Math.FusedMultiplyAdd(partial[Chunk] * partial[Chunk + step], previous, Math.FusedMultiplyAdd(partial[Chunk + step], partial[0], partial[step]));
        }

        return previous;
    }

    private void Sweep(ReadOnlySpan<int> offsets, nint state, nint count, nint step)
    {
        fixed (double* x = Solution, given = Supply, inverse = &inverseLeaving[Inflows.Margin], rates = Inflows.Rates, none = zeros)
        fixed (Link* first = links)
        {
            // The link from the state just before goes last, since its value is the last to be known.
            Link* last = first, adjacent = null;
            int near = 0;
            for (int slot = 0; slot < slots; slot++)
            {
                nint behind = -offsets[slot] * step;
                *last = new(rates + Inflows.Place(slot, 0), x + offsets[slot]);
                adjacent = behind == 1 ? last : adjacent;
                near += behind > 0 && behind < Chunk ? 1 : 0;
                last += behind == 0 ? 0 : 1;
            }

            if (adjacent is not null)
            {
                (*adjacent, last[-1]) = (last[-1], *adjacent);
            }

            if (near == (adjacent is null ? 0 : 1) && count >= Chunk)
            {
                nint low = step > 0 ? state : state + 1 - Chunk, whole = count & -Chunk;
                double* fromBefore = adjacent is null ? none - (step > 0 ? state : state + 1 - whole) : last[-1].Rate;
                SweepChunks(new(given, x), inverse, fromBefore, first, last - near, low, low + (step * whole));
                (state, count) = (state + (step * whole), count - whole);
            }

            for (; count > 0; count--, state += step)
            {
                double inflow = given[state];
                for (Link* link = first; link < last; link++)
                {
                    inflow = Math.FusedMultiplyAdd(link->Rate[state], link->From[state], inflow);
                }

                x[state] = Math.FusedMultiplyAdd(inflow, inverse[state], Least);
            }
        }
    }

    /// <summary>The rates into a run's states by one slot, and their sources' values; both are indexed by state.</summary>
    private readonly struct Link(double* rate, double* from)
    {
        public readonly double* Rate = rate, From = from;
    }
}
