using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static MasterEq.Numerics.Ode.DormandPrinceTable;

namespace MasterEq.Numerics.Ode;

/// <summary>The explicit pair of order 8, with an interpolant of order 7.</summary>
internal sealed class DormandPrince : Stepper
{
    private readonly SmoothPiece piece;
    private readonly double[][] slopes = new double[Nodes.Length][];
    private readonly double[] stage, weights = new double[Nodes.Length];
    private bool hasInterpolant;

    public DormandPrince(SmoothPiece piece)
    {
        (this.piece, ErrorOrder, stage) = (piece, 8, NewVector(piece.Size));
        for (int s = 0; s < slopes.Length; s++)
        {
            slopes[s] = NewVector(piece.Size);
        }
    }

    public override void Restart() => Stiffness = 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Attempt(double time, double step, double[] state, double[] slope, double[] next)
    {
        Array.Copy(slope, slopes[0], slope.Length);
        RunStages(1, End, time, step, state);
        Combine(Rows[End], step, state, next);
        Vector512<double> fifth = default, third = default;
        for (int i = 0; i < state.Length; i += Vector512<double>.Count)
        {
            // Adding 0 × next makes the error NaN where the step overflowed.
            Vector512<double> end = Load(next, i), size = Vector512.MaxNative(Vector512.Abs(Load(state, i)), Vector512.Abs(end));
            Vector512<double> scale = (Vector512<double>.One / (Vector512.Create(piece.Absolute) + (size * piece.Relative))) + (end * 0.0);
            fifth = Vector512.Max(fifth, Vector512.Abs(Sum(Errors[0], i)) * scale);
            third = Vector512.Max(third, Vector512.Abs(Sum(Errors[1], i)) * scale);
        }

        double high = 0, low = 0;
        for (int lane = 0; lane < Vector512<double>.Count; lane++)
        {
            (high, low) = (Math.Max(high, fifth[lane]), Math.Max(low, third[lane]));
        }

        return high == 0 ? 0 : step * high / Math.Sqrt(1 + (0.01 * (low / high) * (low / high)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accept(double time, double step, double[] next, double[] slope)
    {
        piece.Evaluate(time + step, next, slope);
        Array.Copy(slope, slopes[End], slope.Length);
        hasInterpolant = false;

        // The last stage and the result are two states at one time, so their slopes differ by about J times their gap.
        Vector512<double> slopeGap = default, stateGap = default;
        for (int i = 0; i < next.Length; i += Vector512<double>.Count)
        {
            slopeGap += Vector512.Abs(Load(slope, i) - Load(slopes[End - 1], i));
            stateGap += Vector512.Abs(Load(next, i) - Load(stage, i));
        }

        double gap = Vector512.Sum(stateGap);
        Stiffness = gap > 0 ? step * Vector512.Sum(slopeGap) / gap : 0;
    }

    public override void Interpolate(double time, double step, double[] start, double fraction, double[] result)
    {
        if (!hasInterpolant)
        {
            RunStages(End + 1, slopes.Length, time, step, start);
            hasInterpolant = true;
        }

        (double x, double rest, double[][] d) = (fraction, 1 - fraction, Interpolant);
        for (int s = 0; s < weights.Length; s++)
        {
            double whole = s < End ? Rows[End][s] : 0, first = s == 0 ? 1 : 0, last = s == End ? 1 : 0;
            double higher = d[0][s] + (x * (d[1][s] + (rest * (d[2][s] + (x * d[3][s])))));
            weights[s] = x * (whole + (rest * (first - whole + (x * ((2 * whole) - first - last + (rest * higher))))));
        }

        Combine(weights, step, start, result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Load(double[] vector, int at) => Vector512.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(vector), (nuint)at);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunStages(int from, int to, double time, double step, double[] state)
    {
        for (int s = from; s < to; s++)
        {
            Combine(Rows[s], step, state, stage);
            piece.Evaluate(time + (Nodes[s] * step), stage, slopes[s]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(double[] row, double step, double[] state, double[] result)
    {
        for (int i = 0; i < state.Length; i += Vector512<double>.Count)
        {
            (Load(state, i) + (Sum(row, i) * step)).StoreUnsafe(ref result[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> Sum(double[] row, int at)
    {
        double[][] all = slopes;
        Vector512<double> sum = default;
        for (int s = 0; s < row.Length; s++)
        {
            if (row[s] != 0)
            {
                sum = Vector512.MultiplyAddEstimate(Vector512.Create(row[s]), Load(all[s], at), sum);
            }
        }

        return sum;
    }
}
