namespace MasterEq.Numerics.Ode;

/// <summary>Fills in ∂fᵢ/∂yⱼ by rows; false asks for finite differences instead.</summary>
internal delegate bool JacobianFunction(double time, ReadOnlySpan<double> state, Span<double> jacobian);

/// <summary>Receives the solution at the output time with this index. The span is valid only during the call.</summary>
internal delegate void StateObserver(int index, ReadOnlySpan<double> state);

/// <summary>A system, and how to integrate it. Each step's error in every component is held below absolute + relative × |value|.</summary>
internal sealed record OdeSystem(RightHandSide Derivative)
{
    public double RelativeTolerance { get; init; } = 1e-10;

    public double AbsoluteTolerance { get; init; } = 1e-12;

    public OdeMethod Method { get; init; }

    public JacobianFunction? Jacobian { get; init; }

    /// <summary>Ascending times at which the derivative may jump. No step spans one, and each side sees only its own times.</summary>
    public IReadOnlyList<double> Breaks { get; init; } = [];

    public long MaxSteps { get; init; } = long.MaxValue;

    /// <summary>An unknown's name, for messages.</summary>
    public Func<int, string> NameOf { get; init; } = index => Invariant($"y[{index}]");

    /// <summary>This system with more breaks, in any order.</summary>
    public OdeSystem WithBreaks(IEnumerable<double> times) => this with { Breaks = [.. Breaks.Concat(times).Where(double.IsFinite).Order()] };
}
