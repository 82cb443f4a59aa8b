using System.Runtime.CompilerServices;
using static MasterEq.Numerics.Ode.RadauTable;

namespace MasterEq.Numerics.Ode;

/// <summary>
/// The implicit Radau IIA method of order 9. Its error estimate is the collocation polynomial's defect, so the
/// tolerance holds between the steps too, for stiff components as for the rest.
/// </summary>
internal sealed class Radau : Stepper
{
    private const int MostIterations = 10;

    // Newton's method stops at this share of the tolerance, and a slower contraction than this calls for a new Jacobian.
    private const double NewtonShare = 0.03, SlowContraction = 0.01;

    // The defect peaks near here, between the second and third nodes; at the step's start it is about four times as large.
    private const double Probe = 0.43, StartWeight = 0.25;

    // Up to this size a new Jacobian costs less than the iteration that it saves.
    private const int SmallSystem = 8;

    private const int StepsPerRadius = 8;

    private readonly SmoothPiece piece;
    private readonly int n;
    private readonly DenseLu real;
    private readonly ComplexLu[] pairs;

    // Five vectors each: the stages' increments Z, the same in the eigenbasis, and the polynomials of this step and the last.
    private readonly double[] increments, transformed, work, correction;
    private readonly double[] jacobian, weight, point, defect;
    private double[] polynomial, accepted;
    private double factoredStep, acceptedStep, contraction, remainder;
    private bool needsJacobian, isJacobianFresh;
    private int steps;

    public Radau(SmoothPiece piece)
    {
        (this.piece, n, ErrorOrder) = (piece, piece.Size, Stages + 1);
        (real, pairs, jacobian) = (new(n), [new(n), new(n)], new double[n * n]);
        (increments, transformed, work, correction) = (new double[Stages * n], new double[Stages * n], new double[Stages * n], new double[Stages * n]);
        (polynomial, accepted, weight, point, defect) = (new double[Stages * n], new double[Stages * n], new double[n], new double[n], new double[n]);
        Restart();
    }

    public override void Restart() => (needsJacobian, isJacobianFresh, acceptedStep, remainder, steps) = (true, false, 0, 1, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Attempt(double time, double step, double[] state, double[] slope, double[] next)
    {
        if (needsJacobian && !isJacobianFresh)
        {
            piece.Jacobian(time, state, slope, jacobian);
            (isJacobianFresh, factoredStep) = (true, 0);
        }

        needsJacobian = true;
        Predict(step, state);
        if (!Factor(step) || !Converge(time, step, state))
        {
            (acceptedStep, remainder) = (0, 1);
            return double.PositiveInfinity;
        }

        Transform(Monomials, increments, polynomial);
        for (int i = 0; i < n; i++)
        {
            next[i] = state[i] + increments[((Stages - 1) * n) + i];
            defect[i] = slope[i] - (polynomial[i] / step);
            point[i] = state[i] + Rise(polynomial, i, Probe);
        }

        double atStart = StartWeight * DefectError();
        piece.Evaluate(time + (Probe * step), point, defect);
        for (int i = 0; i < n; i++)
        {
            double gradient = 0;
            for (int power = Stages; power > 0; power--)
            {
                gradient = (gradient * Probe) + (power * polynomial[((power - 1) * n) + i]);
            }

            defect[i] -= gradient / step;
        }

        return Math.Max(atStart, DefectError());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accept(double time, double step, double[] next, double[] slope)
    {
        piece.Evaluate(time + step, next, slope);
        (accepted, polynomial, acceptedStep) = (polynomial, accepted, step);
        (needsJacobian, isJacobianFresh) = (n <= SmallSystem || contraction > SlowContraction, false);
        if (steps++ % StepsPerRadius == 0)
        {
            Stiffness = step * SpectralRadius();
        }
    }

    public override void Interpolate(double time, double step, double[] start, double fraction, double[] result)
    {
        for (int i = 0; i < n; i++)
        {
            result[i] = start[i] + Rise(accepted, i, fraction);
        }
    }

    /// <summary>Starts Newton's method from the last step's polynomial, carried on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Predict(double step, double[] state)
    {
        double ratio = step / acceptedStep;
        for (int i = 0; i < n; i++)
        {
            weight[i] = 1 / (piece.Absolute + (piece.Relative * Math.Abs(state[i])));
            double reached = Rise(accepted, i, 1);
            for (int s = 0; s < Stages; s++)
            {
                increments[(s * n) + i] = acceptedStep == 0 ? 0 : Rise(accepted, i, 1 + (Nodes[s] * ratio)) - reached;
            }
        }

        Transform(InverseBasis, increments, transformed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Factor(double step)
    {
        // Steps that differ only by the rounding of the time share their factors.
        if (Math.Abs(step - factoredStep) < 1e-6 * step)
        {
            return true;
        }

        double[] matrix = real.Matrix;
        for (int i = 0; i < matrix.Length; i++)
        {
            matrix[i] = -jacobian[i];
        }

        for (int i = 0; i < matrix.Length; i += n + 1)
        {
            matrix[i] += Eigenvalues[0] / step;
        }

        bool regular = real.Factor()
            && pairs[0].Factor(Eigenvalues[1] / step, Eigenvalues[2] / step, jacobian)
            && pairs[1].Factor(Eigenvalues[3] / step, Eigenvalues[4] / step, jacobian);
        factoredStep = regular ? step : 0;
        return regular;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Converge(double time, double step, double[] state)
    {
        double goal = Math.Max(NewtonShare, 10 * Dense.Epsilon / piece.Relative), previous = 0;
        (contraction, remainder) = (0, Math.Sqrt(Math.Max(remainder, Dense.Epsilon)));
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double size = Iterate(time, step, state);
            if (iteration > 0)
            {
                contraction = size / previous;
                remainder = contraction < 1 ? contraction / (1 - contraction) : 1;
            }

            if (remainder * size <= goal)
            {
                return true;
            }

            if (!(contraction < 0.9 && size < double.MaxValue))
            {
                break;
            }

            previous = size;
        }

        return false;
    }

    /// <summary>Solves (Λ/h − J) ΔW = T⁻¹ f(y + Z) − ΛW/h, and returns the size of ΔZ in units of the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Iterate(double time, double step, double[] state)
    {
        (double[] z, double[] w, double[] delta, double[] y, int size) = (increments, transformed, correction, point, n);
        for (int s = 0; s < Stages; s++)
        {
            for (int i = 0; i < y.Length; i++)
            {
                y[i] = state[i] + z[(s * size) + i];
            }

            piece.Evaluate(time + (Nodes[s] * step), y, work.AsSpan(s * size));
        }

        Transform(InverseBasis, work, delta);
        double rate = 1 / step, largest = 0;
        for (int i = 0; i < size; i++)
        {
            delta[i] -= Eigenvalues[0] * rate * w[i];
        }

        real.Solve(delta);
        for (int s = 1; s < Stages; s += 2)
        {
            double alpha = Eigenvalues[s] * rate, beta = Eigenvalues[s + 1] * rate;
            for (int re = s * size, im = re + size; re < (s + 1) * size; re++, im++)
            {
                delta[re] -= (alpha * w[re]) - (beta * w[im]);
                delta[im] -= (beta * w[re]) + (alpha * w[im]);
            }

            pairs[s / 2].Solve(delta.AsSpan(s * size), delta.AsSpan((s + 1) * size));
        }

        Transform(Basis, delta, work);
        for (int i = 0; i < size; i++)
        {
            double change = 0;
            for (int at = i; at < z.Length; at += size)
            {
                w[at] += delta[at];
                z[at] += work[at];
                change += Math.Abs(work[at]);
            }

            // A component that starts at zero takes its scale from where the step ends.
            weight[i] = 1 / (piece.Absolute + (piece.Relative * double.MaxNative(Math.Abs(state[i]), Math.Abs(state[i] + z[((Stages - 1) * size) + i]))));
            largest = Math.Max(largest, change * weight[i]);
        }

        return largest / Stages;
    }

    /// <summary>The error that a defect leaves: (γ/h − J)⁻¹ times it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double DefectError()
    {
        real.Solve(defect);
        double largest = 0;
        for (int i = 0; i < n; i++)
        {
            largest = Math.Max(largest, Math.Abs(defect[i]) * weight[i]);
        }

        return largest;
    }

    /// <summary>Four steps of the power method; the last two give the growth, so that a complex pair is measured too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SpectralRadius()
    {
        for (int i = 0; i < n; i++)
        {
            point[i] = 1.0 / (i + 1.3);
        }

        double growth = 0, earlier = 0;
        for (int round = 0; round < 4; round++)
        {
            (earlier, growth) = (growth, 1e-300);
            for (int i = 0; i < n; i++)
            {
                growth += Math.Abs(defect[i] = Dense.Dot(point, jacobian.AsSpan(i * n)));
            }

            for (int i = 0; i < n; i++)
            {
                point[i] = defect[i] / growth;
            }
        }

        return Math.Sqrt(growth * earlier);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Rise(double[] q, int i, double x) => x * (q[i] + (x * (q[n + i] + (x * (q[(2 * n) + i] + (x * (q[(3 * n) + i] + (x * q[(4 * n) + i]))))))));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transform(ReadOnlySpan<double> matrix, double[] source, double[] target)
    {
        for (int i = 0, size = n; i < size; i++)
        {
            (double a, double b, double c, double d, double e) = (source[i], source[size + i], source[(2 * size) + i], source[(3 * size) + i], source[(4 * size) + i]);
            for (int s = 0; s < Stages; s++)
            {
                ReadOnlySpan<double> row = matrix.Slice(s * Stages, Stages);
                target[(s * size) + i] = (row[0] * a) + (row[1] * b) + ((row[2] * c) + (row[3] * d)) + (row[4] * e);
            }
        }
    }
}
