namespace MasterEq.Numerics.Ode;

/// <summary>A system of ordinary differential equations as C# code.</summary>
/// <param name="time">The time.</param>
/// <param name="state">The value of each unknown.</param>
/// <param name="derivative">Receives each unknown's derivative. It does not start at zero.</param>
public delegate void RightHandSide(double time, ReadOnlySpan<double> state, Span<double> derivative);
