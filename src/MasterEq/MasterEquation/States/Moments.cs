using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation.States;

/// <summary>The means and covariances of a model's species, and after them its outputs, under probabilities on lattice points.</summary>
internal sealed class Moments
{
    private readonly double[] probabilities;
    private readonly double[][] deviations;

    public Moments(Lattice lattice, int[] points, double[] probabilities, double time)
    {
        ModelStructure structure = lattice.Model.Structure;
        int species = structure.SpeciesNames.Length;
        (this.probabilities, deviations, Mean) = (probabilities, new double[species + structure.Outputs.Length][], new double[species + structure.Outputs.Length]);
        for (int i = 0; i < deviations.Length; i++)
        {
            double[] values = deviations[i] = new double[probabilities.Length];
            if (i < species)
            {
                lattice.FillCounts(i, points, values);
            }
            else
            {
                FillOutput(lattice, structure.Outputs[i - species].Value, points, time, values);
            }

            Mean[i] = Centre(values);
        }
    }

    public double[] Mean { get; }

    public static string[] Names(Model model) => [.. model.Species, .. Array.ConvertAll(model.Structure.Outputs, output => output.Name)];

    public double Covariance(int first, int second)
    {
        double[] a = deviations[first], b = deviations[second];
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += probabilities[i] * a[i] * b[i];
        }

        return sum;
    }

    private void FillOutput(Lattice lattice, Expr output, int[] points, double time, double[] values)
    {
        var batch = new BatchTape(lattice, new Tape([output]));
        for (int first = 0; first < values.Length; first += BatchTape.Capacity)
        {
            int count = Math.Min(BatchTape.Capacity, values.Length - first);
            batch.Run(points.AsSpan(first * lattice.Dimensions), count, time);
            for (int i = 0; i < count; i++)
            {
                values[first + i] = probabilities[first + i] == 0 ? 0 : batch.Output(0, count)[i];
            }
        }
    }

    // Subtracts the mean and returns it. A second pass corrects the first's rounding, so that a constant has no variance.
    private double Centre(double[] values)
    {
        double mean = 0;
        for (int pass = 0; pass < 2; pass++)
        {
            double shift = Dense.Dot(probabilities, values);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] -= shift;
            }

            mean += shift;
        }

        return mean;
    }
}
