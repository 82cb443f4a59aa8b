using System.Runtime.CompilerServices;

namespace MasterEq.Numerics.Ode;

/// <summary>A system as the steppers see it: between two breaks, with times kept strictly inside them.</summary>
internal sealed class SmoothPiece(OdeSystem system, int size)
{
    private const double RootEpsilon = 1.5e-8;

    private readonly RightHandSide derivative = system.Derivative;
    private double earliest = double.NegativeInfinity, latest = double.PositiveInfinity;

    public int Size => size;

    public double Relative { get; } = system.RelativeTolerance;

    /// <summary>Never zero, so that a component at zero has a scale.</summary>
    public double Absolute { get; } = Math.Max(system.AbsoluteTolerance, 1e-290);

    public void Enter(double from, double to)
    {
        // A break is known only to within the rounding of the expression that jumps there.
        (earliest, latest) = (from + Math.Max(4 * Dense.Epsilon * Math.Abs(from), 1e-100), to * (1 - (4 * Dense.Epsilon * Math.Sign(to))));
        if (earliest > latest)
        {
            earliest = latest = from + ((to - from) / 2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(double time, ReadOnlySpan<double> state, Span<double> slope) => derivative(Inside(time), state[..size], slope[..size]);

    /// <summary>The system's own Jacobian where it has one, otherwise forward differences from the slope at this state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Jacobian(double time, double[] state, double[] slope, double[] jacobian)
    {
        if (system.Jacobian?.Invoke(Inside(time), state.AsSpan(0, size), jacobian) != true)
        {
            Differences(time, state, slope, jacobian);
        }
    }

    private void Differences(double time, double[] state, double[] slope, double[] jacobian)
    {
        var moved = new double[size];
        for (int j = 0; j < size; j++)
        {
            double kept = state[j];
            state[j] += RootEpsilon * Math.Max(Math.Abs(kept), Math.Max(Absolute / Relative, 1e-100));
            Evaluate(time, state, moved);
            for (int i = 0; i < size; i++)
            {
                double entry = (moved[i] - slope[i]) / (state[j] - kept);
                jacobian[(i * size) + j] = double.IsFinite(entry) ? entry : 0;
            }

            state[j] = kept;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Inside(double time) => time < earliest ? earliest : time > latest ? latest : time;
}
