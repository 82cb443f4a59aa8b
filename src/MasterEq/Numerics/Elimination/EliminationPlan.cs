using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MasterEq.Numerics.Elimination;

/// <summary>How a matrix is best eliminated, and at what cost. One plan serves every shift and every change of the rates' values.</summary>
internal sealed class EliminationPlan
{
    // Up to this much work for each state, or in all, a band beats the fronts' bookkeeping and the compiling of their kernels.
    private const double NarrowBandWork = 150, SmallBandWork = 2e5;

    private readonly RateMatrix matrix;
    private readonly EliminationTree? tree;
    private readonly int below, above;
    private readonly double mostBytes;

    private EliminationPlan(RateMatrix matrix, EliminationTree? tree, int below, int above, double mostBytes) =>
        (this.matrix, this.tree, this.below, this.above, this.mostBytes) = (matrix, tree, below, above, mostBytes);

    /// <summary>Whether wide numbers cost so little that there is no point in trying doubles first.</summary>
    public bool IsBanded => tree is null;

    /// <summary>The numbers stored, each of which a solve reads once.</summary>
    public double Entries => tree?.Entries ?? ((double)matrix.Size * (below + above + 1));

    public double MultiplyAdds => tree?.MultiplyAdds ?? ((double)matrix.Size * (below + 1) * (above + 1));

    public bool FitsWide => Entries * Unsafe.SizeOf<WideDouble>() <= mostBytes;

    /// <summary>The plan, or null if the factors would not fit.</summary>
    public static EliminationPlan? For(RateMatrix matrix, double mostBytes)
    {
        (int below, int above) = Bandwidths(matrix);
        var banded = new EliminationPlan(matrix, null, below, above, mostBytes);
        if (banded.MultiplyAdds <= Math.Max(NarrowBandWork * matrix.Size, SmallBandWork) && banded.FitsWide && banded.Entries < Array.MaxLength)
        {
            return banded;
        }

        double mostEntries = mostBytes / sizeof(double);
        EliminationTree? best = EliminationTree.Analyse(matrix, NestedDissection.Order(matrix), mostEntries);
        if (IsIrregular(matrix) && MinimumDegree.Order(matrix, best?.Entries ?? mostEntries) is { } ordering
            && EliminationTree.Analyse(matrix, ordering, mostEntries) is { } other && !(best?.MultiplyAdds <= other.MultiplyAdds))
        {
            best = other;
        }

        return best is null ? null : new(matrix, best, 0, 0, mostBytes);
    }

    /// <summary>Factors M + shift.</summary>
    public Factorisation Factor(double shift, bool wide, RunControl control) => (tree, wide) switch
    {
        (null, true) => new BandFactorisation<WideDouble>(matrix, below, above, shift),
        (null, false) => new BandFactorisation<double>(matrix, below, above, shift),
        (_, true) => new Multifrontal<WideDouble, WideFronts>(matrix, tree, shift, control),
        _ => FactorInVectors(tree, shift, control),
    };

    // Apart, so that only a caller who needs the vector kernels pays for compiling this choice.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Factorisation FactorInVectors(EliminationTree fronts, double shift, RunControl control) => Avx512F.IsSupported
        ? new Multifrontal<double, DoubleFronts<Avx512Lanes, Vector512<double>>>(matrix, fronts, shift, control)
        : new Multifrontal<double, DoubleFronts<PortableLanes, Vector<double>>>(matrix, fronts, shift, control);

    private static bool IsIrregular(RateMatrix matrix) =>
        matrix.Size <= 1_000_000 && (matrix.Dimensions > 3 || Array.Exists(matrix.Jumps, jump => Array.Exists(jump, step => Math.Abs(step) > 3)));

    private static (int Below, int Above) Bandwidths(RateMatrix matrix)
    {
        int below = 0, above = 0;
        for (int state = 0, slots = matrix.Slots; state < matrix.Size; state++)
        {
            foreach (int target in matrix.Target.AsSpan(state * slots, slots))
            {
                below = target >= 0 && state - target > below ? state - target : below;
                above = target - state > above ? target - state : above;
            }
        }

        return (below, above);
    }
}
