using MasterEq.MeanField;
using MasterEq.Numerics;

namespace MasterEq.Wkb;

/// <summary>Lengths and directions measured in the square roots of the counts, where demographic noise is about the same everywhere.</summary>
internal sealed class PathGeometry(Subspace space)
{
    public static double Distance(double[] first, double[] second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] == second[i] ? 0 : Math.Pow(Math.Sqrt(first[i]) - Math.Sqrt(second[i]), 2);
        }

        return 2 * Math.Sqrt(sum);
    }

    /// <summary>The same curve, cut into this many segments of equal length.</summary>
    public double[][] Respace(double[][] nodes, int segments)
    {
        var reached = new double[nodes.Length];
        for (int k = 1; k < nodes.Length; k++)
        {
            reached[k] = reached[k - 1] + Distance(nodes[k - 1], nodes[k]);
        }

        var spaced = new double[segments + 1][];
        (spaced[0], spaced[^1]) = (nodes[0], nodes[^1]);
        for (int k = 1, next = 1; k < segments; k++)
        {
            double distance = reached[^1] * k / segments;
            while (reached[next] < distance)
            {
                next++;
            }

            spaced[k] = Between(nodes[next - 1], nodes[next], (distance - reached[next - 1]) / (reached[next] - reached[next - 1]));
        }

        return spaced;
    }

    /// <summary>Unit vectors at a state that keep the totals and span the directions b with normal · b = 0.</summary>
    public double[][] Across(double[] state, double[] normal)
    {
        double[] weights = Weights(state);
        double[][] axes = Axes(weights);

        // Turning every axis by the reflection that takes the normal to one of them leaves the others across it.
        double[] mirror = Array.ConvertAll(axes, axis => Dense.Dot(axis, normal));
        mirror[0] += Math.CopySign(Math.Sqrt(Dense.Dot(mirror, mirror)), mirror[0]);
        double[] along = Combine(axes, mirror);
        double scale = -2 / Dense.Dot(mirror, mirror);
        var across = new double[axes.Length - 1][];
        for (int a = 1; a < axes.Length; a++)
        {
            across[a - 1] = Dense.Along(axes[a], scale * mirror[a], along);
        }

        return across;
    }

    /// <summary>The direction in which normal · x rises fastest.</summary>
    public double[] Steepest(double[] state, double[] normal)
    {
        double[][] axes = Axes(Weights(state));
        return Combine(axes, Array.ConvertAll(axes, axis => Dense.Dot(axis, normal)));
    }

    /// <summary>The normal of the plane that cuts a path at right angles, at a state between two others.</summary>
    public static double[] Tangent(double[] before, double[] state, double[] after)
    {
        double[] tangent = Weights(state);
        for (int i = 0; i < state.Length; i++)
        {
            tangent[i] = after[i] == before[i] ? 0 : Math.Sqrt(tangent[i]) * (Math.Sqrt(after[i]) - Math.Sqrt(before[i]));
        }

        return tangent;
    }

    private static double[] Weights(double[] state) => Array.ConvertAll(state, value => 1 / Math.Max(value, 1e-12));

    private static double[] Combine(double[][] axes, double[] amounts)
    {
        var sum = new double[axes[0].Length];
        for (int a = 0; a < axes.Length; a++)
        {
            Dense.AddScaled(sum, amounts[a], axes[a]);
        }

        return sum;
    }

    private static double Inner(double[] first, double[] second, double[] weights)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += first[i] * second[i] * weights[i];
        }

        return sum;
    }

    /// <summary>An orthonormal basis of the moves that keep the totals, by Gram and Schmidt.</summary>
    private double[][] Axes(double[] weights)
    {
        var axes = new double[space.Dimension][];
        for (int a = 0; a < axes.Length; a++)
        {
            var unit = new double[axes.Length];
            unit[a] = 1;
            double[] axis = space.Expand(unit);
            for (int b = 0; b < a; b++)
            {
                Dense.AddScaled(axis, -Inner(axis, axes[b], weights), axes[b]);
            }

            axes[a] = Dense.Along(new double[axis.Length], 1 / Math.Sqrt(Inner(axis, axis, weights)), axis);
        }

        return axes;
    }

    private double[] Between(double[] first, double[] second, double share)
    {
        var state = new double[first.Length];
        for (int i = 0; i < state.Length; i++)
        {
            state[i] = first[i] == second[i] ? first[i] : Math.Pow(((1 - share) * Math.Sqrt(first[i])) + (share * Math.Sqrt(second[i])), 2);
        }

        if (space.HasTotals)
        {
            space.Project(state);
        }

        return state;
    }
}
