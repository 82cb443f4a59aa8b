namespace MasterEq.Ecology.Neutrality;

/// <summary>A pair of neutral parameters, with a census's likelihood there.</summary>
public sealed class NeutralPoint
{
    internal NeutralPoint(double theta, double m, double logLikelihood) => (Theta, M, LogLikelihood) = (theta, m, logLikelihood);

    /// <summary>The metacommunity's diversity θ; 0 or infinite on a boundary.</summary>
    public double Theta { get; }

    /// <summary>The share m of recruits that are immigrants.</summary>
    public double M { get; }

    /// <summary>The natural logarithm of the probability of the unlabelled abundances.</summary>
    public double LogLikelihood { get; }
}
