namespace MasterEq.Ecology.Calibrating;

/// <summary>Parameters at which a model has the target's richness, and its Shannon index there.</summary>
public sealed class CalibrationPoint
{
    internal CalibrationPoint(double m, double diversity, double shannon, double shannonError) =>
        (M, Diversity, Shannon, ShannonError) = (m, diversity, shannon, shannonError);

    /// <summary>The share of recruits that are immigrants.</summary>
    public double M { get; }

    /// <summary>The pool's θ or S_T.</summary>
    public double Diversity { get; }

    /// <summary>The mean Shannon index.</summary>
    public double Shannon { get; }

    /// <summary>Its standard error.</summary>
    public double ShannonError { get; }
}
