using System.Runtime.Intrinsics;

namespace MasterEq.Numerics.Ode;

/// <summary>A one-step method: its step and its interpolant. States are arrays from <see cref="NewVector"/>.</summary>
internal abstract class Stepper
{
    /// <summary>The power of the step size in the error estimate.</summary>
    public int ErrorOrder { get; protected init; }

    /// <summary>The last step times the Jacobian's spectral radius, roughly.</summary>
    public double Stiffness { get; protected set; }

    /// <summary>Zeros, padded to whole SIMD vectors.</summary>
    public static double[] NewVector(int size) => new double[(size + Vector512<double>.Count - 1) / Vector512<double>.Count * Vector512<double>.Count];

    /// <summary>Forgets earlier steps.</summary>
    public abstract void Restart();

    /// <summary>Tries a step from a state with a known slope. Returns its error in units of the tolerance: not finite if it failed.</summary>
    public abstract double Attempt(double time, double step, double[] state, double[] slope, double[] next);

    /// <summary>Keeps the last attempt, and gives the slope at its end.</summary>
    public abstract void Accept(double time, double step, double[] next, double[] slope);

    /// <summary>The solution a fraction of the way through the accepted step that began at this time and state.</summary>
    public abstract void Interpolate(double time, double step, double[] start, double fraction, double[] result);
}
