namespace MasterEq.Numerics.Ode;

/// <summary>Whether an integration should stop here.</summary>
/// <param name="time">The time.</param>
/// <param name="state">The value of each unknown.</param>
public delegate bool StopCondition(double time, ReadOnlySpan<double> state);

internal sealed class StopWatcher(StopCondition condition) : IOdeWatcher
{
    public bool HasCrossed(double time, ReadOnlySpan<double> state) => condition(time, state);

    public bool Cross(double time, Span<double> state) => !condition(time, state);
}
