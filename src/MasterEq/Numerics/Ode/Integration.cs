using System.Runtime.CompilerServices;

namespace MasterEq.Numerics.Ode;

/// <summary>One run of an integrator from time 0 through a list of output times, stopping at breaks and at a watcher's crossings.</summary>
internal sealed class Integration
{
    // Each step is searched for a crossing at this many points, so one that is undone within the step is seen too.
    private const int Probes = 8;

    private const int StepsPerCheckpoint = 16;

    private readonly Integrator integrator;
    private readonly IReadOnlyList<double> times, breaks;
    private readonly StateObserver observe;
    private readonly IOdeWatcher? watcher;
    private readonly RunControl control;
    private readonly double[] state;

    private Integration(OdeSystem system, double[] start, IReadOnlyList<double> times, StateObserver observe, RunControl control, IOdeWatcher? watcher) =>
        (integrator, breaks, state, this.times, this.observe, this.control, this.watcher) =
            (new(system, start.Length), system.Breaks, start, times, observe, control, watcher);

    /// <summary>How many of the output times were reached.</summary>
    public int Reached { get; private set; }

    /// <summary>Where the run ended: the last output time, unless the watcher stopped it.</summary>
    public double Time { get; private set; }

    public bool WasStopped { get; private set; }

    public ReadOnlySpan<double> State => state;

    public long Steps => integrator.Steps;

    public long StiffSteps => integrator.StiffSteps;

    /// <summary>Integrates from a state at time 0 through times that ascend from 0 or later.</summary>
    public static Integration Run(
        OdeSystem system, ReadOnlySpan<double> start, IReadOnlyList<double> times, StateObserver observe, RunControl? control = null, IOdeWatcher? watcher = null)
    {
        var run = new Integration(system, start.ToArray(), times, observe, control ?? RunControl.Default, watcher);
        run.Finish();
        return run;
    }

    private void Finish()
    {
        bool hasCrossed = watcher is not null;
        for (int nextBreak = 0; ;)
        {
            WasStopped = hasCrossed && !watcher!.Cross(Time, state);
            for (; Reached < times.Count && times[Reached] <= Time; Reached++)
            {
                observe(Reached, state);
            }

            if (WasStopped || Reached == times.Count)
            {
                return;
            }

            while (nextBreak < breaks.Count && breaks[nextBreak] <= Time)
            {
                nextBreak++;
            }

            hasCrossed = Advance(nextBreak < breaks.Count ? Math.Min(breaks[nextBreak], times[^1]) : times[^1]);
            if (!hasCrossed)
            {
                integrator.RequireNoPole();
            }
        }
    }

    /// <summary>Moves on to a time, or to a crossing before it, and says whether there was one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Advance(double until)
    {
        integrator.Restart(Time, state, until);
        for (double due = times[Reached]; ;)
        {
            integrator.Step(integrator.InterpolatesWell ? until : Math.Min(due, until));
            double crossing = watcher is null ? double.NaN : FirstCrossing(watcher);
            bool hasCrossed = !double.IsNaN(crossing);
            Time = hasCrossed ? crossing : integrator.Time;
            for (; due < Time; due = times[++Reached])
            {
                observe(Reached, integrator.At(due));
            }

            if (hasCrossed || Time == until)
            {
                integrator.At(Time).CopyTo(state);
                return hasCrossed;
            }

            for (; due == Time; due = times[++Reached])
            {
                observe(Reached, integrator.State);
            }

            if (integrator.Steps % StepsPerCheckpoint == 0)
            {
                control.Checkpoint(Time / times[^1]);
            }
        }
    }

    /// <summary>The first time in the last step at which the watcher sees a change, to the last bit; NaN if there is none.</summary>
    private double FirstCrossing(IOdeWatcher watching)
    {
        double before = integrator.PreviousTime, step = integrator.Time - before;
        for (int probe = 1; probe <= Probes; probe++)
        {
            double after = probe == Probes ? integrator.Time : integrator.PreviousTime + (step * probe / Probes);
            if (after > before && watching.HasCrossed(after, integrator.At(after)))
            {
                return Bisection.Edge(before, after, time => watching.HasCrossed(time, integrator.At(time)));
            }

            before = after;
        }

        return double.NaN;
    }
}
