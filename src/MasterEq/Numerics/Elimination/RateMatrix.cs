using System.Runtime.CompilerServices;

namespace MasterEq.Numerics.Elimination;

/// <summary>
/// The matrix M = −Q of a chain on lattice points, held as its rates between states and its exit rates. The diagonal is
/// never stored, since forming it is the subtraction that loses rare events. Each slot is one jump on the lattice.
/// </summary>
/// <param name="Size">The number of states.</param>
/// <param name="Jumps">Each slot's jump.</param>
/// <param name="Coordinates">Each state's lattice point, state after state.</param>
/// <param name="Target">Where each state's slots lead, state after state; negative where a slot leads to no state.</param>
/// <param name="Rate">The slots' rates, laid out like the targets.</param>
/// <param name="Exit">Each state's total rate out of the matrix.</param>
internal sealed record RateMatrix(int Size, int[][] Jumps, int[] Coordinates, int[] Target, double[] Rate, double[] Exit)
{
    public int Slots => Jumps.Length;

    public int Dimensions => Coordinates.Length / Size;

    /// <summary>Where each state's slots come from, or −1; laid out like the targets.</summary>
    public int[] Source => field ??= Invert();

    /// <summary>The total rate at which a state is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Leaving(int state)
    {
        double total = Exit[state];
        ReadOnlySpan<int> targets = Target.AsSpan(state * Slots, Slots);
        ReadOnlySpan<double> rates = Rate.AsSpan(state * Slots, targets.Length);
        for (int slot = 0; slot < targets.Length; slot++)
        {
            total += targets[slot] >= 0 ? rates[slot] : 0;
        }

        return total;
    }

    public double FastestLeaving()
    {
        double fastest = 0;
        for (int state = 0; state < Size; state++)
        {
            double leaving = Leaving(state);
            fastest = leaving > fastest ? leaving : fastest;
        }

        return fastest;
    }

    /// <summary>The matrix on some states, given in ascending order. Rates to the others become exits.</summary>
    public RateMatrix Restrict(int[] states)
    {
        if (states.Length == Size)
        {
            return this;
        }

        int slots = Slots, dimensions = Dimensions;
        var part = new RateMatrix(
            states.Length, Jumps, new int[states.Length * dimensions], new int[states.Length * slots], new double[states.Length * slots], new double[states.Length]);
        for (int i = 0; i < states.Length; i++)
        {
            Coordinates.AsSpan(states[i] * dimensions, dimensions).CopyTo(part.Coordinates.AsSpan(i * dimensions));
            part.Exit[i] = Exit[states[i]];
            for (int slot = 0; slot < slots; slot++)
            {
                int at = (states[i] * slots) + slot, kept = Target[at] < 0 ? -1 : Array.BinarySearch(states, Target[at]);
                (part.Target[(i * slots) + slot], part.Rate[(i * slots) + slot]) = (Math.Max(kept, -1), Rate[at]);
                part.Exit[i] += Target[at] >= 0 && kept < 0 ? Rate[at] : 0;
            }
        }

        return part;
    }

    /// <summary>Changes this matrix so that entering one state is an exit.</summary>
    public void ExitOnEntering(int state)
    {
        for (int slot = 0; slot < Slots; slot++)
        {
            if (Source[(state * Slots) + slot] is >= 0 and int from)
            {
                Target[(from * Slots) + slot] = Source[(state * Slots) + slot] = -1;
                Exit[from] += Rate[(from * Slots) + slot];
            }
        }
    }

    /// <summary>The states, ascending, that the seeds lead to, or (backwards) that lead to a seed.</summary>
    public int[] Reach(ReadOnlySpan<int> seeds, bool backwards)
    {
        int[] links = backwards ? Source : Target, queue = new int[Size];
        var seen = new bool[Size];
        int count = 0, slots = Slots;
        foreach (int seed in seeds)
        {
            if (!seen[seed])
            {
                (seen[seed], queue[count++]) = (true, seed);
            }
        }

        for (int head = 0; head < count; head++)
        {
            foreach (int next in links.AsSpan(queue[head] * slots, slots))
            {
                if (next >= 0 && !seen[next])
                {
                    (seen[next], queue[count++]) = (true, next);
                }
            }
        }

        for (int state = 0, kept = 0; state < Size; state++)
        {
            if (seen[state])
            {
                queue[kept++] = state;
            }
        }

        return count == Size ? queue : queue[..count];
    }

    private int[] Invert()
    {
        int[] source = GC.AllocateUninitializedArray<int>(Target.Length), target = Target;
        source.AsSpan().Fill(-1);
        for (int state = 0, at = 0, slots = Slots; state < Size; state++)
        {
            for (int slot = 0; slot < slots; slot++, at++)
            {
                if (target[at] >= 0)
                {
                    source[(target[at] * slots) + slot] = state;
                }
            }
        }

        return source;
    }
}
