using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MasterEq.Execution;

namespace MasterEq.Numerics.Elimination;

/// <summary>Sparse elimination as a tree of dense fronts, each of which passes its update on to its parent.</summary>
internal sealed unsafe class Multifrontal<T, TArithmetic> : Factorisation<T>
    where T : unmanaged, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IDivisionOperators<T, T, T>
    where TArithmetic : IFrontArithmetic<T>
{
    private const double LeastSharedWork = 2e7;

    private readonly RateMatrix matrix;
    private readonly EliminationTree tree;
    private readonly double shift;
    private readonly NativeBuffer memory;

    // Row k of P, and column k of C, past the diagonal; front after front.
    private readonly T* chances, rates;
    private readonly T* inversePivots, permuted, gathered;

    // Each finished front's update, until its parent takes it: border rows of border + 1 entries.
    private readonly nint[] updates;
    private readonly BlockPool pool = new();

    public Multifrontal(RateMatrix matrix, EliminationTree tree, double shift, RunControl control)
        : base(matrix.Size, matrix.FastestLeaving() + shift)
    {
        (this.matrix, this.tree, this.shift, updates) = (matrix, tree, shift, new nint[tree.Fronts]);
        long triangle = tree.FactorStart[tree.Fronts];
        memory = new NativeBuffer(((2 * triangle) + (2L * Size) + tree.LargestFront + (2 * Front.Alignment)) * sizeof(T));
        chances = (T*)memory.Start;
        rates = chances + triangle;
        inversePivots = rates + triangle;
        permuted = inversePivots + Size;
        gathered = permuted + Size;
        try
        {
            FactorAll(tree.MultiplyAdds < LeastSharedWork ? control with { Threads = 1 } : control);
        }
        catch
        {
            for (int front = 0; front < updates.Length; front++)
            {
                ReleaseUpdate(front);
            }

            memory.Dispose();
            throw;
        }
        finally
        {
            pool.Dispose();
        }
    }

    public override string Method => typeof(T) == typeof(double) ? "multifrontal elimination" : "multifrontal elimination in wide numbers";

    public override void Dispose()
    {
        memory.Dispose();
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Solve(T[] vector, bool left)
    {
        int[] states = tree.States;
        for (int i = 0; i < states.Length; i++)
        {
            permuted[i] = vector[states[i]];
        }

        Forward(left ? chances : rates, divide: !left);
        Backward(left ? rates : chances, divide: left);
        for (int i = 0; i < states.Length; i++)
        {
            vector[states[i]] = permuted[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(T* row, bool divide)
    {
        for (int front = 0; front < tree.Fronts; front++)
        {
            int start = tree.Start(front), pivots = tree.Pivots(front);
            ReadOnlySpan<int> border = tree.Border(front);
            T* local = gathered, solution = permuted;
            new Span<T>(local, pivots + border.Length).Clear();
            for (int k = 0, length = pivots + border.Length - 1; k < pivots; k++, row += length--)
            {
                T value = solution[start + k] + local[k];
                solution[start + k] = value = Flush(divide ? value * inversePivots[start + k] : value);
                TArithmetic.AddScaled(local + k + 1, value, row, length);
            }

            for (int i = 0; i < border.Length; i++)
            {
                solution[border[i]] += local[pivots + i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(T* triangle, bool divide)
    {
        T* row = triangle + tree.FactorStart[tree.Fronts], local = gathered, solution = permuted;
        for (int front = tree.Fronts - 1; front >= 0; front--)
        {
            int start = tree.Start(front), pivots = tree.Pivots(front);
            ReadOnlySpan<int> border = tree.Border(front);
            for (int i = 0; i < border.Length; i++)
            {
                local[pivots + i] = solution[border[i]];
            }

            for (int k = pivots - 1, length = border.Length; k >= 0; k--, length++)
            {
                row -= length;
                T value = solution[start + k] + TArithmetic.Dot(row, local + k + 1, length);
                local[k] = solution[start + k] = Flush(divide ? value * inversePivots[start + k] : value);
            }
        }
    }

    // Threads take leaves in order; whoever finishes a front's last child goes on to that front.
    private void FactorAll(RunControl control)
    {
        var unfinishedChildren = new int[tree.Fronts];
        foreach (int parent in tree.Parents)
        {
            if (parent >= 0)
            {
                unfinishedChildren[parent]++;
            }
        }

        const int Batch = 64;
        int claimed = 0, busy = control.Threads;
        Work.InOrder(control with { Progress = null }, control.Threads, (_, inner) => Serve(inner), _ => { });

        object Serve(RunControl inner)
        {
            var largest = new Front(Front.Pad(tree.LargestFront), Front.Alignment);
            using var workspace = new NativeBuffer((long)largest.Width * largest.Width * sizeof(T));
            int[] place = GC.AllocateUninitializedArray<int>(Size), places = new int[tree.LargestFront + 1];
            for (int first; (first = Interlocked.Add(ref claimed, Batch) - Batch) < tree.Fronts;)
            {
                for (int leaf = first; leaf < Math.Min(first + Batch, tree.Fronts); leaf++)
                {
                    for (int front = tree.FirstChild[leaf] < 0 ? leaf : -1; front >= 0;)
                    {
                        inner.Cancellation.ThrowIfCancellationRequested();
                        Factor(front, (T*)workspace.Start, place, places, 1 + control.Threads - Volatile.Read(ref busy));
                        front = tree.Parents[front];
                        front = front >= 0 && Interlocked.Decrement(ref unfinishedChildren[front]) == 0 ? front : -1;
                    }
                }
            }

            Interlocked.Decrement(ref busy);
            return this;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factor(int front, T* entries, int[] place, int[] places, int threads)
    {
        int start = tree.Start(front);
        ReadOnlySpan<int> border = tree.Border(front);
        var shape = new Front(tree.Pivots(front), border.Length);
        NativeMemory.Clear(entries, (nuint)((long)shape.Rows * shape.Width * sizeof(T)));
        for (int k = 0; k < shape.Pivots; k++)
        {
            place[start + k] = k;
        }

        for (int i = 0; i < border.Length; i++)
        {
            place[border[i]] = shape.BorderStart + i;
        }

        AddOwnRates(entries, shape, start, place);
        for (int child = tree.FirstChild[front]; child >= 0; child = tree.NextSibling[child])
        {
            AddUpdate(entries, shape, child, place, places);
        }

        if (shape.Pivots > 0)
        {
            TArithmetic.Eliminate(entries, shape, inversePivots + start, threads);
        }

        Keep(front, entries, shape);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOwnRates(T* entries, Front shape, int start, int[] place)
    {
        int[] position = tree.Position, target = matrix.Target, source = matrix.Source;
        double[] rate = matrix.Rate;
        T scale = From(RateScale), lift = From(TArithmetic.Lift);
        nint width = shape.Width;
        for (int k = 0, slots = matrix.Slots; k < shape.Pivots; k++)
        {
            int state = tree.States[start + k];
            entries[(k * width) + shape.ExitColumn] = From(matrix.Exit[state] + shift) * scale * lift;
            for (int slot = 0, at = state * slots; slot < slots; slot++, at++)
            {
                if (target[at] >= 0 && position[target[at]] >= start)
                {
                    entries[(k * width) + place[position[target[at]]]] = From(rate[at]) * scale * lift;
                }

                if (source[at] >= 0 && position[source[at]] >= start + shape.Pivots)
                {
                    entries[(place[position[source[at]]] * width) + k] = From(rate[(source[at] * slots) + slot]) * scale * lift;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUpdate(T* entries, Front shape, int child, int[] place, int[] places)
    {
        ReadOnlySpan<int> border = tree.Border(child);
        fixed (int* columns = places)
        {
            for (int i = 0; i < border.Length; i++)
            {
                columns[i] = place[border[i]];
            }

            columns[border.Length] = shape.ExitColumn;
            T* update = (T*)updates[child];
            for (nint i = 0, length = border.Length + 1; i < border.Length; i++, update += length)
            {
                T* row = entries + ((nint)columns[i] * shape.Width);
                for (nint j = 0; j < length; j++)
                {
                    row[columns[j]] += update[j];
                }
            }
        }

        ReleaseUpdate(child);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long UpdateBytes(int front) => (long)tree.Border(front).Length * (tree.Border(front).Length + 1) * sizeof(T);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReleaseUpdate(int front)
    {
        if (updates[front] != 0)
        {
            pool.Return((void*)updates[front], UpdateBytes(front));
            updates[front] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int front, T* entries, Front shape)
    {
        T* chance = chances + tree.FactorStart[front], rate = rates + tree.FactorStart[front], pivot = inversePivots + tree.Start(front);
        T lift = From(TArithmetic.Lift), lower = From(1 / TArithmetic.Lift);
        nint width = shape.Width, border = shape.Border;
        T* borderRows = entries + (shape.BorderStart * width);
        for (nint k = 0; k < shape.Pivots; k++, chance += border, rate += border)
        {
            pivot[k] = lift / pivot[k];
            for (nint i = k + 1; i < shape.Pivots; i++)
            {
                *chance++ = entries[(k * width) + i];
                *rate++ = entries[(i * width) + k] * lower;
            }

            Unsafe.CopyBlock(chance, entries + (k * width) + shape.BorderStart, (uint)(border * sizeof(T)));
            for (nint i = 0; i < border; i++)
            {
                rate[i] = borderRows[(i * width) + k] * lower;
            }
        }

        T* update = (T*)(updates[front] = border == 0 ? 0 : (nint)pool.Rent(UpdateBytes(front)));
        for (nint i = 0; i < border; i++)
        {
            Unsafe.CopyBlock(update + (i * (border + 1)), borderRows + (i * width) + shape.BorderStart, (uint)((border + 1) * sizeof(T)));
        }
    }
}
