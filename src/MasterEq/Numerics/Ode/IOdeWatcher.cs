namespace MasterEq.Numerics.Ode;

/// <summary>Watches a solution for moments at which something must happen.</summary>
internal interface IOdeWatcher
{
    /// <summary>Whether any watched quantity has another sign here than at the last <see cref="Cross"/>.</summary>
    bool HasCrossed(double time, ReadOnlySpan<double> state);

    /// <summary>Called at the start and at each crossing. It may change the state; false ends the integration.</summary>
    bool Cross(double time, Span<double> state);
}
