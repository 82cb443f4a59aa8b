namespace MasterEq.MasterEquation.Transient;

/// <summary>What became of a unit of probability: Factor × Mass is still on the chain, and the rest is in the sinks (see <see cref="Outflow"/>).</summary>
internal sealed record Spread(double[] Mass, double[] Sinks, WideDouble Factor);

/// <summary>One step in time, with the solution at its end and at any output time within it.</summary>
internal sealed record TimeStep(double End, Func<double, Spread> At, double Error, double Work, string Method);

/// <summary>Moves a distribution on one chain forward in time.</summary>
internal interface IPropagator : IDisposable
{
    /// <summary>Takes a step from a distribution that sums to 1, given the next and the last output times.</summary>
    TimeStep Advance(double[] mass, double time, double next, double last);

    /// <summary>The rate at which a distribution meets the condition.</summary>
    double MeetingRate(double[] mass, double time);
}
