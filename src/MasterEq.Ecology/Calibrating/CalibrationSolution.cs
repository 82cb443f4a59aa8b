using MasterEq.Ecology.Neutrality;

namespace MasterEq.Ecology.Calibrating;

/// <summary>Parameters at which a model's mean richness and Shannon index are the target's. The intervals hold the noise of simulation alone.</summary>
public sealed class CalibrationSolution
{
    internal CalibrationSolution()
    {
    }

    /// <summary>The share of recruits that are immigrants.</summary>
    public double M { get; internal init; }

    /// <summary>The 95% interval of <see cref="M"/>.</summary>
    public ConfidenceInterval MInterval { get; internal init; }

    /// <summary>The pool's θ, or its S_T to the nearest whole number.</summary>
    public double Diversity { get; internal init; }

    /// <summary>The 95% interval of <see cref="Diversity"/>.</summary>
    public ConfidenceInterval DiversityInterval { get; internal init; }

    /// <summary>Whether the model only comes within the noise of the target here, without clearly crossing it. More runs may show no solution, or two.</summary>
    public bool IsMarginal { get; internal init; }
}
