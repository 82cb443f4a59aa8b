using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Simulation;

namespace MasterEq.Validation;

/// <summary>The time to extinction: how long runs can be followed, and the exact curve up to then.</summary>
internal sealed class ExtinctionPlan
{
    private const int PilotRuns = 64, MostDoublings = 60, EvenSteps = 150, EarlySteps = 25, LateSteps = 8;
    private const double EventBudget = 50_000, DeviationsFollowed = 25, DeviationsShown = 4, FewestExpected = 3;

    // With no exact answer: how much longer than the longest pilot run the longest of the ensemble may be.
    private const double UnseenTail = 4;

    private const string Advice = "--max-time follows the runs for longer.";

    private bool isReached;

    public ExtinctionPlan(ValidationStudy study, ExtinctionTime? exact, double timeScale)
    {
        Exact = exact;
        double enough = Beyond(DeviationsFollowed);
        Horizon = study.Options.MaxTime ?? Math.Min(timeScale > 0 ? timeScale : 1, enough);
        SimulatedExtinction? pilot = Try(study, Horizon);
        for (int doubling = 0; study.Options.MaxTime is null && doubling < MostDoublings && Horizon < enough; doubling++)
        {
            if (pilot is null || Try(study, Math.Min(2 * Horizon, enough)) is not { } longer || longer.Events > EventBudget * PilotRuns)
            {
                break;
            }

            (Horizon, pilot) = (longer.MaxTime, longer);
            if (MayEscape(pilot) && pilot.Censored == pilot.Absorbed)
            {
                Horizon *= exact is null ? UnseenTail : 1;
                break;
            }
        }

        Horizon = study.Model.IsDiscreteTime ? Math.Ceiling(Horizon) : Horizon;
        EventsPerRun = pilot is null ? EventBudget : (double)pilot.Events / PilotRuns;
        isReached = pilot?.Extinct > 0;
        Shown = Math.Min(Horizon, exact is null && pilot is { Censored: 0, SortedTimes: [.., > 0 and double longest] } ? longest : Beyond(DeviationsShown));
    }

    public ExtinctionTime? Exact { get; }

    /// <summary>The time at which runs are censored.</summary>
    public double Horizon { get; }

    /// <summary>The time by which nearly all that will be seen has happened.</summary>
    public double Shown { get; }

    public double EventsPerRun { get; }

    /// <summary>Evenly spaced times up to <see cref="Shown"/>, all of them on the curve.</summary>
    public double[] EvenTimes { get; private set; } = [];

    public ExtinctionCurve? Curve { get; private set; }

    /// <summary>Computes the exact curve, once the number of runs is known, and says how much of it they can reach.</summary>
    public void Trace(ValidationStudy study)
    {
        Model model = study.Model;
        double step = model.IsDiscreteTime ? Math.Ceiling(Shown / EvenSteps) : Shown / EvenSteps;
        EvenTimes = [.. Enumerable.Range(0, EvenSteps + 1).Select(k => k * step).Where(time => time <= Horizon)];
        IEnumerable<double> early = Enumerable.Range(0, EarlySteps).Select(k => step * Math.Pow(1.35, 8 - k));
        double last = Exact is null ? Shown : Horizon;
        IEnumerable<double> late = Enumerable.Range(1, LateSteps).Select(k => Shown * Math.Pow(last / Shown, k / (LateSteps + 1.0)));
        IEnumerable<double> uneven = early.Concat(late).Select(time => model.IsDiscreteTime ? Math.Ceiling(time) : time).Where(time => time < last);
        double[] times = [.. uneven.Union([.. EvenTimes, last]).Order()];
        Curve = study.Exact("extinction curve", solver => Exact?.Curve(times, study.Control) ?? Extinction.Curve(model, times, solver, study.Control));
        isReached = Curve is null ? isReached : Curve.Extinct[^1] * study.Runs >= FewestExpected;
        string chance = Curve is null ? "" : Invariant($" (its chance by then is {Curve.Extinct[^1]:G2})");
        if (!isReached)
        {
            study.Notes.Add(Invariant($"Simulation cannot reach extinction: it is too rare by t = {Horizon:G6}{chance}, so it is not tested. {Advice}"));
        }
        else if (Curve is not null && Exact is not null && Curve.Extinct[^1] < 0.999 * Exact.Probability.ToDouble())
        {
            study.Notes.Add(Invariant($"Simulation cannot reach the mean time: it tests extinction only up to t = {Horizon:G6}{chance}. {Advice}"));
        }
    }

    public ExtinctionResults Simulate(Model model, ValidationOptions options, int runs, RunControl control) =>
        new(this, isReached ? Simulator.Extinctions(model, options.ForExtinction(Purpose.Extinction, runs, Horizon), control) : null);

    private static SimulatedExtinction? Try(ValidationStudy study, double horizon)
    {
        try
        {
            ExtinctionRunOptions options = study.Options.ForExtinction(Purpose.Pilot, PilotRuns, horizon);
            return Simulator.Extinctions(study.Model, options with { MaxEvents = CoursePilot.LongestRun }, study.Control);
        }
        catch (LimitException)
        {
            return null;
        }
    }

    /// <summary>Whether a rare run, which the pilot has missed, might grow without end if it were followed for long.</summary>
    private bool MayEscape(SimulatedExtinction pilot) => Exact is null || (Exact.Probability < 1 - (10 * Hypothesis.ExactError) && pilot.Absorbed == 0);

    /// <summary>So many standard deviations past the exact mean time; infinity if those are unknown.</summary>
    private double Beyond(double deviations) =>
        (Exact is null ? double.NaN : (Exact.Mean + (deviations * Exact.StandardDeviation)).ToDouble()) is > 0 and double time ? time : double.PositiveInfinity;
}
