using System.Runtime.CompilerServices;

namespace MasterEq.Numerics.Elimination;

/// <summary>An order of the states, cut into fronts that are listed children first.</summary>
/// <param name="States">The state at each position.</param>
/// <param name="Ends">The position after each front's last pivot.</param>
/// <param name="Parents">Each front's parent, or −1.</param>
internal sealed record Ordering(int[] States, int[] Ends, int[] Parents);

/// <summary>The symbolic factorisation: for each front, the later positions that its pivots are coupled to.</summary>
internal sealed class EliminationTree
{
    private readonly int[] ends, borderStart;
    private int[] borders;

    private EliminationTree(Ordering ordering)
    {
        (States, ends, Parents) = ordering;
        Position = new int[States.Length];
        borders = GC.AllocateUninitializedArray<int>((6 * States.Length) + 16);
        borderStart = new int[Fronts + 1];
        FactorStart = new long[Fronts + 1];
        FirstChild = new int[Fronts];
        NextSibling = new int[Fronts];
        FirstChild.AsSpan().Fill(-1);
        for (int front = 0; front < Fronts; front++)
        {
            if (Parents[front] >= 0)
            {
                (NextSibling[front], FirstChild[Parents[front]]) = (FirstChild[Parents[front]], front);
            }
        }
    }

    public int[] States { get; }

    public int[] Position { get; }

    public int[] Parents { get; }

    public int[] FirstChild { get; }

    public int[] NextSibling { get; }

    /// <summary>Where each front's rows start in either triangular factor.</summary>
    public long[] FactorStart { get; }

    public int Fronts => ends.Length;

    public int LargestFront { get; private set; }

    public double MultiplyAdds { get; private set; }

    /// <summary>The numbers held at the peak: both factors, and the largest front with its children's updates.</summary>
    public double Entries => (2.0 * FactorStart[Fronts]) + (2.5 * LargestFront * LargestFront) + (2.0 * States.Length);

    /// <summary>The tree, or null as soon as the factors are seen to need more entries than allowed.</summary>
    public static EliminationTree? Analyse(RateMatrix matrix, Ordering ordering, double mostEntries)
    {
        var tree = new EliminationTree(ordering);
        return tree.FindBorders(matrix, mostEntries) ? tree : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Start(int front) => front == 0 ? 0 : ends[front - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pivots(int front) => ends[front] - Start(front);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Border(int front) => borders.AsSpan(borderStart[front], borderStart[front + 1] - borderStart[front]);

    private bool FindBorders(RateMatrix matrix, double mostEntries)
    {
        int[] position = Position, target = matrix.Target, source = matrix.Source, seenBy = new int[States.Length];
        for (int i = 0; i < position.Length; i++)
        {
            position[States[i]] = i;
        }

        for (int front = 0, count = 0, slots = matrix.Slots; front < Fronts; front++)
        {
            int end = ends[front], mark = front + 1;
            if (borders.Length - count < position.Length)
            {
                Array.Resize(ref borders, 2 * borders.Length);
            }

            int[] found = borders;
            for (int child = FirstChild[front]; child >= 0; child = NextSibling[child])
            {
                foreach (int later in Border(child))
                {
                    if (later >= end && seenBy[later] != mark)
                    {
                        (seenBy[later], found[count++]) = (mark, later);
                    }
                }
            }

            for (int pivot = Start(front); pivot < end; pivot++)
            {
                for (int link = 0, first = States[pivot] * slots; link < 2 * slots; link++)
                {
                    int state = link < slots ? target[first + link] : source[first + link - slots], later = state < 0 ? -1 : position[state];
                    if (later >= end && seenBy[later] != mark)
                    {
                        (seenBy[later], found[count++]) = (mark, later);
                    }
                }
            }

            borderStart[front + 1] = count;
            long pivots = Pivots(front), border = count - borderStart[front];
            FactorStart[front + 1] = FactorStart[front] + (pivots * border) + (pivots * (pivots - 1) / 2);
            LargestFront = (int)Math.Max(LargestFront, pivots + border);
            MultiplyAdds += pivots * ((pivots * pivots / 3.0) + (border * (pivots + border)));
            if (2.0 * FactorStart[front + 1] > mostEntries)
            {
                return false;
            }
        }

        return Entries <= mostEntries;
    }
}
