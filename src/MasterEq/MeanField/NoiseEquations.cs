using System.Runtime.CompilerServices;
using MasterEq.Models.Functions;
using MasterEq.Numerics;

namespace MasterEq.MeanField;

/// <summary>
/// The mean field with the equation Σ' = AΣ + ΣAᵀ + C for the covariance of the free species. The unknowns are all the
/// means, and then the lower triangle of Σ by rows.
/// </summary>
internal sealed class NoiseEquations(Flow flow, Subspace space)
{
    private readonly int n = flow.Size, d = space.Dimension;
    private readonly Evaluator drift = new(flow.Dynamics.Drift, flow.Model, Evaluation.Fast);
    private readonly double[] rates = new double[flow.Dynamics.Events.Length], jacobian = new double[flow.Size * flow.Size];
    private readonly double[] covariance = new double[space.Dimension * space.Dimension], product = new double[space.Dimension * space.Dimension];
    private readonly double[] diffusion = new double[space.Dimension * space.Dimension];
    private readonly Jump[][] jumps = space.Coordinates(flow.Dynamics.Jumps);

    public int Size => n + (d * (d + 1) / 2);

    /// <summary>C = Σ jump jumpᵀ rate; valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Diffusion(double[] eventRates)
    {
        Array.Clear(diffusion);
        for (int e = 0; e < eventRates.Length; e++)
        {
            foreach (Jump first in jumps[e])
            {
                foreach (Jump second in jumps[e])
                {
                    diffusion[(first.Species * d) + second.Species] += eventRates[e] * first.Size * second.Size;
                }
            }
        }

        return diffusion;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(double time, ReadOnlySpan<double> state, Span<double> slope)
    {
        drift.Evaluate(time, state, slope);
        drift.Jacobian(time, state, jacobian);
        flow.Rates.Evaluate(time, state, rates);
        Dense.Multiply(d == n ? jacobian : space.Reduce(jacobian), Unpack(state), d, product);
        Diffusion(rates);

        // In discrete time the number of steps is not random, which takes drift × driftᵀ out of the noise.
        double discrete = flow.Model.IsDiscreteTime ? 1 : 0;
        for (int a = 0, at = n; a < d; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                slope[at++] = product[(a * d) + b] + product[(b * d) + a] + diffusion[(a * d) + b] - (discrete * slope[space.Free[a]] * slope[space.Free[b]]);
            }
        }
    }

    /// <summary>The free species' covariance as a square matrix; valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Unpack(ReadOnlySpan<double> state)
    {
        for (int a = 0, at = n; a < d; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                covariance[(a * d) + b] = covariance[(b * d) + a] = state[at++];
            }
        }

        return covariance;
    }

    /// <summary>The covariance of all species from that of the free ones.</summary>
    public double[][] Expand(double[] reduced) => [.. (d == n ? reduced : d == 0 ? new double[n * n] : Dense.Congruence(space.Link, reduced, d)).Chunk(n)];
}
