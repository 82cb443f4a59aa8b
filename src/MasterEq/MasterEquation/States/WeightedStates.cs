namespace MasterEq.MasterEquation.States;

/// <summary>Lattice points with probabilities, and their moments.</summary>
internal sealed class WeightedStates
{
    public WeightedStates(Lattice lattice, int[] points, WideDouble[] weights, WideDouble decayRate)
    {
        (Lattice, Points, Weights, DecayRate) = (lattice, points, weights, decayRate);
        var moments = new Moments(lattice, points, Narrow(weights), 0);
        (Mean, Variance, Covariance) = (moments.Mean, new double[moments.Mean.Length], new double[lattice.Model.Species.Count][]);
        for (int i = 0; i < Mean.Length; i++)
        {
            Variance[i] = moments.Covariance(i, i);
        }

        for (int i = 0; i < Covariance.Length; i++)
        {
            Covariance[i] = new double[Covariance.Length];
            for (int j = 0; j <= i; j++)
            {
                Covariance[i][j] = Covariance[j][i] = i == j ? Variance[i] : moments.Covariance(i, j);
            }
        }
    }

    public Lattice Lattice { get; }

    public int[] Points { get; }

    public WideDouble[] Weights { get; }

    public WideDouble DecayRate { get; }

    public double[] Mean { get; }

    public double[] Variance { get; }

    public double[][] Covariance { get; }

    /// <summary>One species' count at each point.</summary>
    public double[] Counts(int species)
    {
        var counts = new double[Weights.Length];
        Lattice.FillCounts(species, Points, counts);
        return counts;
    }

    private static double[] Narrow(WideDouble[] weights)
    {
        var probabilities = new double[weights.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            probabilities[i] = weights[i].ToDouble();
        }

        return probabilities;
    }
}
