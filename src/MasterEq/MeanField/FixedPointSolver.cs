using System.Numerics;
using MasterEq.Models.Expressions;
using MasterEq.Numerics;

namespace MasterEq.MeanField;

/// <summary>A zero of the drift, and the last correction on the way to it.</summary>
internal sealed record Root(double[] Point, double[] LastStep);

/// <summary>Newton's method for a zero of the drift, within the conserved totals and among the non-negative states.</summary>
internal sealed class FixedPointSolver(Flow flow, Subspace space)
{
    private const int MostIterations = 120, MostStepsCutShort = 8;

    // Against a species' own scale, less than this is zero.
    private const double Negligible = 1e-13;

    private readonly double[] drift = new double[flow.Size], jacobian = new double[flow.Size * flow.Size];
    private readonly DenseLu system = new(space.Dimension);

    /// <summary>
    /// The root that a start leads to, if any. Solving for zero growth per capita divides out the roots on the boundary,
    /// which otherwise draw in most starts, and solves a Lotka–Volterra system in one step.
    /// </summary>
    public Root? Solve(ReadOnlySpan<double> start, bool perCapita)
    {
        double[] x = start.ToArray(), step = new double[x.Length];
        double previous = double.PositiveInfinity;
        for (int iteration = 0, cuts = 0; iteration < MostIterations && cuts <= MostStepsCutShort; iteration++)
        {
            flow.Drift.Evaluate(0, x, drift);
            if (Dense.MaxNorm(drift) == 0)
            {
                return Finish(x, step);
            }

            if (Step(x, perCapita) is not { } next)
            {
                return null;
            }

            double size = 0;
            for (int i = 0; i < x.Length; i++)
            {
                size = Math.Max(size, Math.Abs(next[i]) / (Math.Abs(x[i]) + (1e-6 * space.Scale[i])));
            }

            // Rounding stops a badly conditioned root short of full precision.
            bool isConverged = size < 1e-14 || (size < 1e-7 && size >= previous);
            (step, previous) = (next, size);
            cuts += Move(x, step) ? 0 : 1;
            if (isConverged)
            {
                return Finish(x, step);
            }
        }

        return null;
    }

    /// <summary>A real part counts as zero if it is within rounding of it, or within the change that the root's own uncertainty makes.</summary>
    public Equilibrium Classify(Root root)
    {
        double[] x = root.Point, moved = Array.ConvertAll(x, value => value * (1 + 1e-12));
        for (int i = 0; i < x.Length; i++)
        {
            moved[i] += Math.Abs(root.LastStep[i]) < 1e-4 * (Math.Abs(x[i]) + space.Scale[i]) ? 4 * Math.Abs(root.LastStep[i]) : 0;
        }

        double[] nearby = Jacobian(moved), reduced = Jacobian(x);
        bool isDifferentiable = flow.Drift.WasDifferentiable;
        if (!double.IsFinite(Dense.MaxNorm(reduced)))
        {
            throw new AccuracyException($"The Jacobian is not finite at the fixed point {flow.Describe(x)}.");
        }

        Balance(x, reduced, nearby);
        Complex[] values = IsNeutral(x) ? new Complex[space.Dimension] : Eigenvalues(reduced);
        double rounding = 50 * Dense.Epsilon * space.Dimension * Dense.MaxNorm(reduced), change = Dense.MaxNorm(Dense.Along(nearby, -1, reduced));
        bool isDoubtful = isDifferentiable && double.IsFinite(change) && Array.Exists(values, value => Math.Abs(value.Real) < 1e4 * change);
        Complex[] others = isDoubtful ? Eigenvalues(nearby) : values;
        for (int k = 0; k < values.Length; k++)
        {
            double doubt = (isDifferentiable ? rounding : 0) + (2 * Math.Abs(values[k].Real - others[k].Real));
            values[k] = new(Math.Abs(values[k].Real) > doubt ? values[k].Real : 0, Math.Abs(values[k].Imaginary) > doubt ? values[k].Imaginary : 0);
        }

        return new(x, values, isDifferentiable);
    }

    /// <summary>The Jacobian among the free species.</summary>
    public double[] Jacobian(double[] state)
    {
        flow.Drift.Jacobian(0, state, jacobian);
        return space.Reduce(jacobian);
    }

    /// <summary>Whether two states agree in every species to a share of its size.</summary>
    public bool AreClose(ReadOnlySpan<double> first, double[] second, double share)
    {
        for (int i = 0; i < second.Length; i++)
        {
            if (!(Math.Abs(first[i] - second[i]) <= share * (Math.Abs(second[i]) + ((second[i] == 0 ? 1e-3 : 1e-6) * space.Scale[i]))))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Measures each species in units of its own size if that shrinks the Jacobian, as it does where units differ widely. The eigenvalues stay.</summary>
    private void Balance(double[] x, double[] matrix, double[] nearby)
    {
        int[] exponents = [.. space.Free.Select(i => Math.ILogB(x[i] != 0 ? x[i] : space.Scale[i]))];
        if (Dense.MaxNorm(Scaled(matrix)) < Dense.MaxNorm(matrix) / 16)
        {
            Scaled(matrix).CopyTo(matrix, 0);
            Scaled(nearby).CopyTo(nearby, 0);
        }

        double[] Scaled(double[] entries) =>
            [.. entries.Select((entry, at) => Math.ScaleB(entry, exponents[at % exponents.Length] - exponents[at / exponents.Length]))];
    }

    private Complex[] Eigenvalues(double[] matrix) => new RealSchur(matrix, space.Dimension, withBasis: false).Eigenvalues();

    /// <summary>Whether the drift cancels to nothing all around, so that the Jacobian holds only rounding.</summary>
    private bool IsNeutral(double[] x)
    {
        int zeros = 0;
        foreach (double share in (ReadOnlySpan<double>)[1e-4, -1e-4, 2e-4, -2e-4])
        {
            double[] shift = [.. space.Free.Select((i, a) => (x[i] == 0 ? Math.Abs(share) * space.Scale[i] : share * x[i]) / Math.Sqrt(2 + a))];
            zeros += Dense.MaxNorm(flow.Drift.Evaluate(0, Dense.Along(x, 1, space.Expand(shift)))) == 0 ? 1 : 0;
        }

        return zeros > 2;
    }

    private double[]? Step(double[] x, bool perCapita)
    {
        int d = space.Dimension;
        double[] matrix = Jacobian(x), change = new double[d];
        for (int a = 0; a < d; a++)
        {
            int i = space.Free[a];
            change[a] = -drift[i];
            if (x[i] == 0 && drift[i] == 0)
            {
                // An absent species stays absent, even where its own eigenvalue is zero.
                for (int b = 0; b < d; b++)
                {
                    matrix[(a * d) + b] = matrix[(b * d) + a] = a == b ? 1 : 0;
                }
            }
            else if (perCapita && x[i] != 0)
            {
                matrix[(a * d) + a] = Operations.DropNoise(matrix[(a * d) + a] - (drift[i] / x[i]), matrix[(a * d) + a]);
            }
        }

        if (!Factor(matrix, 0) && !Factor(matrix, 1e-8 * Dense.MaxNorm(matrix)))
        {
            return null;
        }

        system.Solve(change);
        return Dense.MaxNorm(change) < 1e100 ? space.Expand(change) : null;
    }

    /// <summary>A small shift lets a singular system, as on a line of fixed points, give one of its solutions.</summary>
    private bool Factor(double[] matrix, double shift)
    {
        matrix.CopyTo(system.Matrix, 0);
        for (int i = 0; i < matrix.Length; i += space.Dimension + 1)
        {
            system.Matrix[i] -= shift;
        }

        return system.Factor();
    }

    /// <summary>Takes a step, or as much of it as keeps the state non-negative; false if it was cut short.</summary>
    private bool Move(double[] x, double[] step)
    {
        double share = 1;
        for (int i = 0; i < x.Length; i++)
        {
            share = x[i] + step[i] < -Negligible * space.Scale[i] && !space.IsConstant[i] ? Math.Min(share, 0.99 * x[i] / -step[i]) : share;
        }

        for (int i = 0; i < x.Length; i++)
        {
            // Without totals to keep, each species can be stopped on its own.
            double reached = x[i] + ((space.HasTotals ? share : 1) * step[i]);
            x[i] = reached >= 0 || space.IsConstant[i] ? reached : reached > -Negligible * space.Scale[i] ? 0 : 0.01 * x[i];
        }

        return share == 1;
    }

    /// <summary>Sets to zero the species that are negligible and can stay there.</summary>
    private Root? Finish(double[] x, double[] step)
    {
        double[] snapped = (double[])x.Clone();
        for (int i = 0; i < x.Length; i++)
        {
            snapped[i] = Math.Abs(x[i]) < Negligible * space.Scale[i] && !space.IsConstant[i] ? 0 : x[i];
        }

        flow.Drift.Evaluate(0, snapped, drift);
        for (int i = 0; i < x.Length; i++)
        {
            // A species with an inflow, however small, keeps its value.
            snapped[i] = drift[i] > 0 && snapped[i] == 0 ? x[i] : snapped[i];
        }

        return IsZeroOfDrift(snapped) ? new(snapped, step) : null;
    }

    /// <summary>Newton's steps also shrink beside a pole or a 0/0. Only at a root is the drift far smaller than it is a little way off.</summary>
    private bool IsZeroOfDrift(double[] x)
    {
        flow.Drift.Evaluate(0, x, drift);
        if (Dense.MaxNorm(drift) == 0)
        {
            return true;
        }

        // Two unlike directions, as one may run along a nullcline.
        double[] first = DriftNear(i => 1 / Math.Sqrt(1 + i)), second = DriftNear(i => 1 - (1 / Math.Sqrt(2 + i)));
        return Enumerable.Range(0, x.Length).All(i => Math.Abs(drift[i]) <= 0.01 * double.MaxNumber(Math.Abs(first[i]), Math.Abs(second[i])));

        double[] DriftNear(Func<int, double> share) =>
            flow.Drift.Evaluate(0, [.. x.Select((value, i) => space.IsConstant[i] ? value : value + (1e-4 * share(i) * (value + (1e-3 * space.Scale[i]))))]);
    }
}
