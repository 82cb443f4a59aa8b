namespace MasterEq.Models;

/// <summary>An event's rate as C# code. It must be safe to call from several threads.</summary>
/// <param name="counts">Each species' count, in the model's order.</param>
/// <param name="parameters">Each parameter's value, in the model's order.</param>
/// <param name="time">The time.</param>
public delegate double RateFunction(ReadOnlySpan<double> counts, ReadOnlySpan<double> parameters, double time);
