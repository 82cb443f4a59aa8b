using MasterEq.MasterEquation.States;
using MasterEq.Numerics.Elimination;

namespace MasterEq.MasterEquation.Transient;

/// <summary>Steps a chain whose rates do not change: by uniformisation while that is cheaper, then by resolvent series with ever longer steps.</summary>
internal sealed class SteadyRatesPropagator : IPropagator
{
    // Fewer jumps than these are quicker to take than to plan a factorisation for.
    private const double JumpsWorthPlanning = 3000;

    // An output this many times further off than the present is worth trying to reach in one step.
    private const double LeapRatio = 1e5;

    // Each term falls by γλ / (1 + γλ), for the fastest mode λ still alive; steps are best near this γλ.
    private const double BestStiffness = 0.6;

    private readonly RateMatrix matrix;
    private readonly Outflow outflow;
    private readonly SolverOptions options;
    private readonly RunControl control;
    private readonly bool discrete;
    private readonly double rate;
    private Uniformisation? uniformisation;
    private ResolventSeries? series;
    private bool planned;
    private double jumpsPerSeriesStep = double.PositiveInfinity, gamma, resumeSeriesAt, failedLeap;

    public SteadyRatesPropagator(Chain chain, Boundary boundary, SolverOptions options, RunControl control)
    {
        (matrix, outflow, this.options, this.control, discrete) = (chain.Within(boundary), new Outflow(chain, boundary), options, control, chain.Lattice.Model.IsDiscreteTime);
        rate = discrete ? 1 : matrix.FastestLeaving();
    }

    public void Dispose() => series?.Dispose();

    public double MeetingRate(double[] mass, double time) => outflow.Rate(Outflow.Met, mass);

    public TimeStep Advance(double[] mass, double time, double next, double last)
    {
        if (rate == 0)
        {
            return new(last, _ => new([.. mass], new double[outflow.Sinks], 1), 0, 0, "uniformisation");
        }

        double jumpsLeft = rate * (last - time);
        if (jumpsLeft > JumpsWorthPlanning && (rate * time >= 500 || rate * (next - time) > 10 * LeapRatio))
        {
            Plan(jumpsLeft);
        }

        if (series is not null && (gamma > 0 || jumpsLeft > 3 * jumpsPerSeriesStep) && !MayBePeriodic(mass) && (Leap(series, mass, time, next) ?? Stride(series, mass, time, last)) is { } step)
        {
            return step;
        }

        if (jumpsLeft * matrix.Size > options.MaxWork && MayBePeriodic(mass) && !matrix.Exit.AsSpan().ContainsAnyExcept(0) && time > 100.0 * matrix.Size)
        {
            throw TransientSolver.TooMuchWork(options);
        }

        uniformisation ??= new(matrix, outflow, rate, discrete, control);
        return uniformisation.Advance(mass, time, next);
    }

    private void Plan(double jumpsLeft)
    {
        if (!planned && EliminationPlan.For(matrix, options.MemoryBytes - (400.0 * matrix.Size)) is { } plan)
        {
            // Rough nanoseconds: only the ratio matters.
            double solve = (plan.Entries * (plan.IsBanded ? 2 : 0.6)) + (4.0 * matrix.Size), factor = (0.05 * plan.MultiplyAdds) + (4 * plan.Entries);
            jumpsPerSeriesStep = ((ResolventSeries.UsualTerms * solve) + factor) / ((0.1 * matrix.Size * (matrix.Slots + 2)) + 40);
            series = new(plan, outflow, rate, discrete, options.Tolerance, control);
        }

        planned = true;
        if (series is null && jumpsLeft * matrix.Size > options.MaxWork)
        {
            throw TransientSolver.TooMuchWork(options);
        }
    }

    // The series would damp a discrete chain's undying oscillation, which only a chain that hardly ever idles can have.
    private bool MayBePeriodic(double[] mass)
    {
        double idle = 0;
        for (int state = 0; discrete && state < mass.Length; state++)
        {
            idle += mass[state] * (1 - matrix.Leaving(state));
        }

        return discrete && idle < 1e-6;
    }

    // If all would be over long before the output, the leap goes only as far as the quasi-stationary decay.
    private TimeStep? Leap(ResolventSeries resolvent, double[] mass, double time, double next)
    {
        double shortest = Math.Max(LeapRatio * Math.Max(time, 10 / rate), 3 * jumpsPerSeriesStep / rate);
        for (double end = next; next != failedLeap && end - time >= shortest; end = time + (discrete ? Math.Ceiling(2 * resolvent.Lifetime) : 2 * resolvent.Lifetime))
        {
            double trial = (end - time) / ResolventSeries.StepInGammas;
            if (resolvent.TryStep(mass, time, end, next, trial, damping: 3) is { } step)
            {
                gamma = trial;
                return step;
            }

            failedLeap = resolvent.Lifetime < trial ? failedLeap : next;
        }

        failedLeap = next - time >= shortest ? next : failedLeap;
        return null;
    }

    private TimeStep? Stride(ResolventSeries resolvent, double[] mass, double time, double last)
    {
        gamma = gamma == 0 && time >= resumeSeriesAt ? time / ResolventSeries.StepInGammas : gamma;
        for (bool retried = false; rate * gamma * ResolventSeries.StepInGammas > jumpsPerSeriesStep; gamma /= 4, retried = true)
        {
            double span = ResolventSeries.StepInGammas * gamma, end = Math.Min(last, Math.Max(time + (discrete ? Math.Floor(span) : span), Math.BitIncrement(time)));
            if (resolvent.TryStep(mass, time, end, last, gamma, damping: 2) is { } step)
            {
                double growth = Math.Min(BestStiffness * (1 - resolvent.Decay) / resolvent.Decay, Math.Min(1e8, (last - end) / span));
                growth = resolvent.Decay > 1e-3 ? Math.Min(growth, 1.3 * end / span) : growth;
                gamma *= growth > 2.5 && !retried ? growth : 1;
                return step;
            }

            resumeSeriesAt = 2 * time;
        }

        gamma = 0;
        return null;
    }
}
