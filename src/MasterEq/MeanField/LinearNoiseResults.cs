namespace MasterEq.MeanField;

/// <summary>The Gaussian that the linear-noise approximation puts around a stable point.</summary>
public sealed class StationaryNoise
{
    internal StationaryNoise(IReadOnlyList<string> species, Equilibrium point, double[][] covariance, IReadOnlyList<string> warnings) =>
        (Species, Point, Covariance, Warnings) = (species, point, covariance, warnings);

    /// <summary>The species' names.</summary>
    public IReadOnlyList<string> Species { get; }

    /// <summary>The stable point, with its eigenvalues.</summary>
    public Equilibrium Point { get; }

    /// <summary>Each species' mean.</summary>
    public IReadOnlyList<double> Mean => Point.State;

    /// <summary>The covariance of the counts; singular if a total is conserved.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Covariance { get; }

    /// <summary>Reasons to doubt the approximation for this model.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>The linear-noise mean and covariance through time.</summary>
public sealed class EvolvingNoise
{
    internal EvolvingNoise(
        IReadOnlyList<string> species, double[] times, double[][] mean, double[][] deviation, double[][][] covariance, IReadOnlyList<string> warnings) =>
        (Species, Times, Mean, StandardDeviation, Covariance, Warnings) = (species, times, mean, deviation, covariance, warnings);

    /// <summary>The species' names.</summary>
    public IReadOnlyList<string> Species { get; }

    /// <summary>The times asked for.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>For each species, its mean at each time.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Mean { get; }

    /// <summary>For each species, its standard deviation at each time.</summary>
    public IReadOnlyList<IReadOnlyList<double>> StandardDeviation { get; }

    /// <summary>The covariance matrix at each time; empty if the matrices would hold more than ten million numbers.</summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>> Covariance { get; }

    /// <summary>Reasons to doubt the approximation for this model.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; }
}
