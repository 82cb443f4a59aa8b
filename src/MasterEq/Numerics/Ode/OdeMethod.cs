namespace MasterEq.Numerics.Ode;

/// <summary>Which integrator takes the steps.</summary>
public enum OdeMethod
{
    /// <summary>The explicit method, and the stiff one wherever that pays.</summary>
    Automatic,

    /// <summary>Dormand and Prince's explicit Runge–Kutta pair of order 8. It needs no Jacobian.</summary>
    Explicit,

    /// <summary>The implicit Radau IIA method of order 9.</summary>
    Stiff,
}
