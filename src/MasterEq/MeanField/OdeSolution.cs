using MasterEq.Numerics.Ode;

namespace MasterEq.MeanField;

/// <summary>The solution of differential equations at a list of times.</summary>
public sealed class OdeSolution
{
    internal OdeSolution(string[] names, double[] times, double[][] values, Integration run, IReadOnlyList<TriggerFiring> firings)
    {
        (Names, Times, Values, Firings, Steps, StiffSteps) = (names, times, values, firings, run.Steps, run.StiffSteps);
        if (run.WasStopped)
        {
            (StopTime, StopState) = (run.Time, run.State.ToArray());
            Times = Array.FindAll(times, time => time <= run.Time);
            Values = Array.ConvertAll(values, curve => curve.Where((_, k) => times[k] <= run.Time).ToArray());
        }
    }

    /// <summary>The species, and after them the model's outputs.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The times asked for, without any that come after a stop.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>For each name, its value at each time.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Values { get; }

    /// <summary>When the stopping condition was met; null if it was not.</summary>
    public double? StopTime { get; }

    /// <summary>Each species' value at the stop; empty if there was none.</summary>
    public IReadOnlyList<double> StopState { get; } = [];

    /// <summary>The triggers that fired, in order.</summary>
    public IReadOnlyList<TriggerFiring> Firings { get; }

    /// <summary>The steps taken by both methods.</summary>
    public long Steps { get; }

    /// <summary>The steps taken by the stiff method.</summary>
    public long StiffSteps { get; }

    /// <summary>Reasons to doubt some of the values.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];
}

/// <summary>A moment at which a trigger fired.</summary>
public sealed class TriggerFiring
{
    internal TriggerFiring(string trigger, double time) => (Trigger, Time) = (trigger, time);

    /// <summary>The trigger's name.</summary>
    public string Trigger { get; }

    /// <summary>When it fired.</summary>
    public double Time { get; }
}
