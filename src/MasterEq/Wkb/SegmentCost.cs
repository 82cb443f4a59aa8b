using System.Runtime.CompilerServices;
using MasterEq.MeanField;
using MasterEq.Numerics;

namespace MasterEq.Wkb;

/// <summary>
/// The action of a short straight move Δ at any speed: the largest p · Δ with H(x, p) = 0, where H = Σ rate (e^(jump · p) − 1)
/// is taken at the midpoint. The momentum comes from Heymann and Vanden-Eijnden's (2008) iteration.
/// </summary>
internal sealed class SegmentCost(Flow flow, Subspace space)
{
    private const int MostIterations = 200;

    private readonly int n = flow.Size, d = space.Dimension;
    private readonly Jump[][] jumps = space.Coordinates(flow.Dynamics.Jumps);
    private readonly double[] rates = new double[flow.Dynamics.Events.Length];
    private readonly double[] gradients = new double[flow.Dynamics.Events.Length * flow.Size], middle = new double[flow.Size];
    private readonly double[] move = new double[space.Dimension], velocity = new double[space.Dimension];
    private readonly double[] byMove = new double[space.Dimension], byVelocity = new double[space.Dimension];
    private readonly DenseLu curvature = new(space.Dimension);
    private double speed;

    /// <summary>The action, or NaN if the events cannot make the move. The momentum comes in as a guess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(double[] from, double[] to, double[] momentum)
    {
        for (int i = 0; i < n; i++)
        {
            middle[i] = (from[i] + to[i]) / 2;
        }

        for (int a = 0; a < d; a++)
        {
            move[a] = to[space.Free[a]] - from[space.Free[a]];
        }

        flow.Rates.Evaluate(0, middle, rates);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double size = Improve(momentum);
            if (!(size > 1e-9))
            {
                return double.IsNaN(size) ? size : Dense.Dot(momentum, move);
            }
        }

        return double.NaN;
    }

    /// <summary>The gradients of the last action with respect to its two ends: ∓p, less half of ∂H/∂x over the speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gradients(double[] momentum, double[] ofFrom, double[] ofTo)
    {
        flow.Rates.Jacobian(0, middle, gradients);
        Array.Clear(ofFrom);
        for (int e = 0; e < rates.Length && speed > 0; e++)
        {
            Dense.AddScaled(ofFrom, rates[e] > 0 ? -NearZero.ExpMinusOne(Along(e, momentum)) / (2 * speed) : 0, gradients.AsSpan(e * n));
        }

        ofFrom.CopyTo(ofTo, 0);
        for (int a = 0; a < d; a++)
        {
            ofFrom[space.Free[a]] -= momentum[a];
            ofTo[space.Free[a]] += momentum[a];
        }
    }

    /// <summary>One step toward H = 0 and ∂H/∂p = speed × Δ; returns the largest change that it makes in an exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Improve(double[] momentum)
    {
        double energy = 0, largest = 0;
        Array.Clear(velocity);
        Array.Clear(curvature.Matrix);
        for (int e = 0; e < rates.Length; e++)
        {
            double rate = Math.Max(rates[e], 0), exponent = Along(e, momentum), tilted = rate * Math.Exp(exponent);
            energy += rate * NearZero.ExpMinusOne(exponent);
            foreach (Jump first in jumps[e])
            {
                velocity[first.Species] += tilted * first.Size;
                foreach (Jump second in jumps[e])
                {
                    curvature.Matrix[(first.Species * d) + second.Species] += tilted * first.Size * second.Size;
                }
            }
        }

        if (!curvature.Factor())
        {
            return double.NaN;
        }

        move.CopyTo(byMove, 0);
        velocity.CopyTo(byVelocity, 0);
        curvature.Solve(byMove);
        curvature.Solve(byVelocity);
        speed = Math.Sqrt(Math.Max(0, Dense.Dot(velocity, byVelocity) - (2 * energy)) / Dense.Dot(move, byMove));
        Dense.AddScaled(byVelocity, -speed, byMove);
        for (int e = 0; e < rates.Length; e++)
        {
            largest = Math.Max(largest, Math.Abs(Along(e, byVelocity)));
        }

        Dense.AddScaled(momentum, -1 / Math.Max(1, largest), byVelocity);
        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Along(int e, double[] vector)
    {
        double sum = 0;
        foreach (Jump jump in jumps[e])
        {
            sum += jump.Size * vector[jump.Species];
        }

        return sum;
    }
}
