namespace MasterEq.MasterEquation;

/// <summary>The distribution of the time to extinction, not conditioned on its happening.</summary>
public sealed class ExtinctionCurve
{
    internal ExtinctionCurve(double[] times, double[] extinct, double[] survival, double[] density, Accuracy accuracy) =>
        (Times, Extinct, Survival, Density, Accuracy) = (times, extinct, survival, density, accuracy);

    /// <summary>The times asked for.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The probability of extinction by each time.</summary>
    public IReadOnlyList<double> Extinct { get; }

    /// <summary>The probability of no extinction by each time.</summary>
    public IReadOnlyList<double> Survival { get; }

    /// <summary>The density of the time; in discrete time, the probability of extinction at that very step.</summary>
    public IReadOnlyList<double> Density { get; }

    /// <summary>The method, and the absolute error of the probabilities.</summary>
    public Accuracy Accuracy { get; }
}
