namespace MasterEq.Simulation;

internal enum RunEnding : byte
{
    Extinct,

    /// <summary>The last time came, or the censoring condition was met.</summary>
    Censored,

    /// <summary>Nothing can happen any more.</summary>
    Absorbed,
}

/// <summary>Keeps what is wanted of some runs. They are numbered within their batch, and are heard from in no fixed order.</summary>
internal abstract class RunRecorder
{
    /// <summary>A run's state at one of the experiment's times.</summary>
    public virtual void Sample(int run, int timeIndex, double[] state)
    {
    }

    /// <summary>A trigger has fired; or an event has, if the experiment names events.</summary>
    public virtual void Change(double time, string cause, double[] state)
    {
    }

    public abstract void Finish(int run, RunEnding ending, double time, double[] state, long events);
}
