using MasterEq.MasterEquation.States;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation.Transient;

/// <summary>Follows the distribution through time, on a fixed chain or in a moving window. What a window loses counts as error.</summary>
internal sealed class TransientSolver : IDisposable
{
    private readonly SolverOptions options;
    private readonly RunControl control;
    private readonly List<string> methods = [];
    private readonly double settlingTime;
    private Lattice lattice;
    private Window? window;
    private Boundary boundary;
    private WideDouble survivingAtMove = 1;
    private IPropagator propagator;
    private Snapshot now;
    private TimeStep? pending;
    private double time;

    private TransientSolver(Chain chain, Window? window, Boundary boundary, SolverOptions options, RunControl control)
    {
        (lattice, this.window, this.boundary, this.options, this.control) = (chain.Lattice, window, boundary, options, control);
        now = new(chain, Placed(chain, [1]), 1, new double[VaryingRatesPropagator.FirstTally(lattice) + lattice.Model.Species.Count + 2]);
        (propagator, States, settlingTime) = (NewPropagator(), chain.Size, SettlingTime.Of(lattice));
    }

    /// <summary>Whether the distribution given survival is wanted, however unlikely survival is; its error is then relative to that.</summary>
    public bool IsConditional { get; set; }

    public double Error { get; private set; }

    /// <summary>The truncation to use in place of the window once the rates have settled, if one is known.</summary>
    public (Box Box, Boundary Boundary)? Settled { get; set; }

    public WideDouble Surviving => now.Surviving;

    public double Work { get; private set; }

    public int States { get; private set; }

    public string Method => methods.Count == 0 ? "the initial state" : string.Join(" and ", methods);

    // What an error in the survivors' distribution counts for.
    private double Weight => IsConditional ? 1 : now.Surviving.ToDouble();

    public static TransientSolver On(Chain chain, Boundary boundary, SolverOptions options, RunControl control) => new(chain, null, boundary, options, control);

    public static TransientSolver In(Window window, Lattice lattice, SolverOptions options, RunControl control) => new(
        Explorer.Explore(lattice, window.Around(lattice.Start, [1], 1), lattice.Start, options, control), window, Boundary.Absorbing(lattice.Dimensions), options, control);

    public static LimitException TooMuchWork(SolverOptions options) => new(
        Invariant($"Following this distribution so far in time needs more than {options.MaxWork:0.#e0} updates. Ask for earlier times, use stationary or simulate, or raise --max-work."));

    /// <summary>Output times in the model's own terms: whole steps, if time is discrete.</summary>
    public static double[] OutputTimes(Lattice lattice, IReadOnlyList<double> times)
    {
        var result = new double[times.Count];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = !(times[i] >= (i == 0 ? 0 : times[i - 1])) || double.IsInfinity(times[i])
                ? throw new InputException(Invariant($"The times must be finite and ascend from 0 or later, but number {i + 1} is {times[i]}."))
                : lattice.Model.IsDiscreteTime ? Math.Floor(Models.Model.SnapToInteger(times[i])) : times[i];
        }

        return result;
    }

    public void Dispose() => propagator.Dispose();

    /// <summary>The rate at which the condition is met, at the latest snapshot.</summary>
    public double MeetingRate(Snapshot latest, double at) => latest.Surviving.IsZero ? 0 : (latest.Surviving * propagator.MeetingRate(latest.Mass, at)).ToDouble();

    /// <summary>The process at a time no earlier than the one asked for before, and no later than the last that will be.</summary>
    public Snapshot At(double next, double last)
    {
        while (time < next && !now.Surviving.IsZero && (IsConditional || now.Surviving > 1e-320))
        {
            pending ??= Step(next, last);
            if (next < pending.End)
            {
                return After(pending.At(next));
            }

            (now, time, pending) = (After(pending.At(pending.End)), pending.End, null);
            control.Checkpoint(time / last);
        }

        return time < next ? now with { Surviving = 0 } : now;
    }

    private static double[] Placed(Chain chain, double[] seedMass)
    {
        var mass = new double[chain.Size];
        for (int i = 0; i < seedMass.Length; i++)
        {
            mass[chain.Seeds[i]] = seedMass[i];
        }

        return mass;
    }

    private IPropagator NewPropagator() => lattice.UsesTime
        ? new VaryingRatesPropagator(now.Chain, boundary, options, control with { Progress = null })
        : new SteadyRatesPropagator(now.Chain, boundary, options, control with { Progress = null });

    private TimeStep Step(double next, double last)
    {
        if (lattice.UsesTime && time >= settlingTime)
        {
            lattice = lattice.Frozen(time);
            (window, boundary) = Settled is { } known ? (null, known.Boundary) : (window, boundary);
            MoveTo(Settled?.Box ?? now.Chain.Box);
        }
        else if (window is not null && lattice.UsesTime && !IsConditional && now.Surviving < 0.1 * survivingAtMove)
        {
            // With fewer survivors, less of their tail matters, and its fast rates set the integrator's step.
            MoveWindow();
        }

        for (; ; MoveWindow())
        {
            TimeStep step = propagator.Advance(now.Mass, time, lattice.UsesTime ? Math.Min(next, settlingTime) : next, last);
            if ((Work += step.Work) > options.MaxWork || step.End == time)
            {
                throw TooMuchWork(options);
            }

            if (Leak(step, last) is double leak)
            {
                Error += (step.Error + leak) * Weight;
                methods.AddRange(methods.Contains(step.Method) ? [] : [step.Method]);
                window?.Held();
                return step;
            }
        }
    }

    // What the step lost from the window; or null if that was too much, and the window has been widened.
    private double? Leak(TimeStep step, double last)
    {
        double[] sinks = window is null ? [] : step.At(step.End).Sinks;
        double? total = 0;
        for (int face = 0; window is not null && face < boundary.Faces.Length; face++)
        {
            double leak = Math.Abs(sinks[Outflow.FirstFace + face]);
            total += leak;
            if (leak * Weight > 1e-5 * options.Tolerance)
            {
                window.Widen(face, now.Chain, now.Mass, last - time);
                total = null;
            }
        }

        return total;
    }

    private void MoveWindow() => MoveTo(window!.Around(now.Chain.Matrix.Coordinates, now.Mass, Weight));

    private void MoveTo(Box box)
    {
        (int[] points, double[] mass, double lost) = now.Within(box);
        propagator.Dispose();
        Chain chain = Explorer.Explore(lattice, box, points, options, control);
        now = now with { Chain = chain, Mass = Placed(chain, mass) };
        (propagator, States, Error, survivingAtMove) = (NewPropagator(), Math.Max(States, chain.Size), Error + (lost * Weight), now.Surviving);
    }

    private Snapshot After(Spread spread)
    {
        double[] mass = GC.AllocateUninitializedArray<double>(spread.Mass.Length), sinks = [.. now.Sinks];
        for (int i = 0; i < mass.Length; i++)
        {
            // Truncation can leave a trace below zero.
            mass[i] = spread.Mass[i] > 0 ? spread.Mass[i] : 0;
        }

        double total = Dense.SumNorm(mass), inverse = total > 1e-300 ? 1 / total : 0;
        for (int i = 0; i < mass.Length; i++)
        {
            mass[i] *= inverse;
        }

        Dense.AddScaled(sinks.AsSpan(0, spread.Sinks.Length), now.Surviving.ToDouble(), spread.Sinks);
        return new(now.Chain, mass, inverse == 0 ? 0 : now.Surviving * spread.Factor * total, sinks);
    }
}
