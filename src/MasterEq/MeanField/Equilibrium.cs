using System.Numerics;

namespace MasterEq.MeanField;

/// <summary>What the eigenvalues say about a fixed point.</summary>
public enum Stability
{
    /// <summary>Every small disturbance dies away.</summary>
    Stable,

    /// <summary>None grows at first order, but one does not shrink: the eigenvalues cannot decide.</summary>
    Marginal,

    /// <summary>Some disturbances grow and others die away.</summary>
    Saddle,

    /// <summary>Some disturbances grow and none dies away.</summary>
    Unstable,
}

/// <summary>A fixed point of the mean field.</summary>
public sealed class Equilibrium
{
    internal Equilibrium(double[] point, Complex[] eigenvalues, bool isDifferentiable)
    {
        (Point, Eigenvalues, IsDifferentiable, IsSingular) = (point, eigenvalues, isDifferentiable, Array.Exists(eigenvalues, value => value == 0));
        (Growing, int shrinking) = (Array.FindAll(eigenvalues, value => value.Real > 0).Length, Array.FindAll(eigenvalues, value => value.Real < 0).Length);
        Stability = Growing > 0 ? (shrinking > 0 ? Stability.Saddle : Stability.Unstable) : shrinking == eigenvalues.Length ? Stability.Stable : Stability.Marginal;
    }

    /// <summary>Each species' value.</summary>
    public IReadOnlyList<double> State => Point;

    /// <summary>The Jacobian's eigenvalues with conserved totals removed, descending by real part. A part that cannot be told from zero is 0.</summary>
    public IReadOnlyList<Complex> Eigenvalues { get; }

    /// <summary>The kind of point.</summary>
    public Stability Stability { get; }

    /// <summary>Whether every eigenvalue has a negative real part.</summary>
    public bool IsStable => Stability == Stability.Stable;

    internal double[] Point { get; }

    /// <summary>How many eigenvalues have a positive real part.</summary>
    internal int Growing { get; }

    /// <summary>Whether an eigenvalue is zero, as far as can be told.</summary>
    internal bool IsSingular { get; }

    /// <summary>False where the Jacobian is only a limit from inside.</summary>
    internal bool IsDifferentiable { get; }
}
