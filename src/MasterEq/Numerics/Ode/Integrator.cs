using System.Runtime.CompilerServices;

namespace MasterEq.Numerics.Ode;

/// <summary>Takes one step after another, choosing each step's size and method.</summary>
internal sealed class Integrator
{
    /// <summary>The stiff method keeps six dense matrices, so it serves no more unknowns than this.</summary>
    public const int LargestStiffSystem = 2500;

    // The next step aims a little below the tolerance, and differs from the last by no more than these factors.
    private const double Safety = 0.85, MostGrowth = 5, MostShrinkage = 0.2;

    // Weighing in the last step's error damps the swings that get steps rejected (Hairer and Wanner 1996, IV.2).
    private const double Memory = 0.04;

    // The explicit method is stable up to a stiffness of about 6; accuracy alone seldom lets it pass the first of these.
    private const double ClearlyStiff = 2.5, PerhapsStiff = 0.5, NotStiff = 1;

    private readonly OdeSystem system;
    private readonly SmoothPiece piece;
    private readonly double[] slope, between;
    private double[] state, previous;
    private Stepper? explicitMethod, stiffMethod;
    private Stepper stepper;
    private double proposal, lastStep, lastLogError, startTime, startSize, end, evidence, patience = 6;

    public Integrator(OdeSystem system, int size)
    {
        if (system.Method == OdeMethod.Stiff && size > LargestStiffSystem)
        {
            throw new LimitException(Invariant($"The stiff method serves at most {LargestStiffSystem} unknowns, not {size}. Use the explicit one."));
        }

        (this.system, piece) = (system, new SmoothPiece(system, size));
        (state, previous, slope, between) = (Stepper.NewVector(size), Stepper.NewVector(size), Stepper.NewVector(size), Stepper.NewVector(size));
        stepper = Use(system.Method == OdeMethod.Stiff);
    }

    public double Time { get; private set; }

    public double PreviousTime { get; private set; }

    public ReadOnlySpan<double> State => state.AsSpan(0, piece.Size);

    public ReadOnlySpan<double> Slope => slope.AsSpan(0, piece.Size);

    /// <summary>Accepted steps, by either method.</summary>
    public long Steps { get; private set; }

    public long StiffSteps { get; private set; }

    /// <summary>False while stability holds the explicit method back, for its interpolant then magnifies the fast modes.</summary>
    public bool InterpolatesWell => stepper == stiffMethod || stepper.Stiffness < ClearlyStiff;

    /// <summary>Starts afresh from a state, with a derivative that is smooth until a later time.</summary>
    public void Restart(double time, ReadOnlySpan<double> start, double until)
    {
        (Time, PreviousTime, startTime, startSize, end) = (time, time, time, Dense.MaxNorm(start), until);
        start.CopyTo(state);
        piece.Enter(time, until);
        piece.Evaluate(time, state, slope);
        stepper.Restart();

        // The first step changes the state by about a hundredth (Hairer, Nørsett and Wanner 1993, II.4).
        double size = 1, speed = 0;
        for (int i = 0; i < piece.Size; i++)
        {
            if (!double.IsFinite(slope[i]))
            {
                throw new AccuracyException(Invariant($"At t = {time:G10} the derivative of {system.NameOf(i)} is {slope[i]}, not a finite number."));
            }

            double scale = piece.Absolute + (piece.Relative * Math.Abs(state[i]));
            (size, speed) = (Math.Max(size, Math.Abs(state[i]) / scale), Math.Max(speed, Math.Abs(slope[i]) / scale));
        }

        proposal = Math.Max(Math.Min(0.01 * size / speed, lastStep > 0 ? lastStep : 1e-3 * Math.Min(until - time, 1)), 1e3 * LeastStep());
    }

    /// <summary>Takes one step that meets the tolerance and does not pass a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double limit)
    {
        if (evidence >= patience)
        {
            Switch();
        }

        for (double growth = MostGrowth; ; growth = 1)
        {
            bool isCut = Time + (1.01 * proposal) >= limit;
            double reached = isCut ? limit : Time + proposal, step = reached - Time;
            double error = stepper.Attempt(Time, step, state, slope, previous);
            double logError = Math.Log(error + 1e-30);
            if (error <= 1)
            {
                double factor = Safety * Math.Exp((Memory * lastLogError) - (((1.0 / stepper.ErrorOrder) - (0.2 * Memory)) * logError));
                lastLogError = Math.Max(logError, -9);
                stepper.Accept(Time, step, previous, slope);
                (state, previous, PreviousTime, Time, lastStep) = (previous, state, Time, reached, step);
                Account(isCut && factor > 1 ? Math.Max(proposal, step * Math.Min(factor, growth)) : step * Math.Min(factor, growth));
                return;
            }

            proposal = step * (error < double.MaxValue ? Math.Max(Safety * Math.Exp(-logError / stepper.ErrorOrder), MostShrinkage) : 0.4);
            if (proposal < LeastStep())
            {
                throw Stalled();
            }
        }
    }

    /// <summary>The solution at a time within the last step; valid until the next call.</summary>
    public ReadOnlySpan<double> At(double time)
    {
        if (time == Time)
        {
            return State;
        }

        stepper.Interpolate(PreviousTime, lastStep, previous, (time - PreviousTime) / lastStep, between);
        return between.AsSpan(0, piece.Size);
    }

    /// <summary>Refuses a solution that is so near a pole that an error of the tolerance in the pole's time would swamp it.</summary>
    public void RequireNoPole()
    {
        for (int i = 0; i < piece.Size; i++)
        {
            double growth = slope[i] / state[i], elapsed = Time - startTime;
            if (growth * elapsed > Math.Max(0.01 / piece.Relative, 1e4) && Math.Abs(state[i]) > 1e4 * (1 + startSize)
                && growth * lastStep > 1.001 * Math.Log(state[i] / previous[i]))
            {
                throw Stalled(i, grows: true);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LeastStep() => (4 * Dense.Epsilon * Math.Abs(Time)) + 1e-200;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Account(double nextStep)
    {
        bool isStiff = stepper == stiffMethod;
        StiffSteps += isStiff ? 1 : 0;
        if (++Steps > system.MaxSteps)
        {
            throw TooManySteps();
        }

        // A large system keeps its step, and so its factors, where a change would gain little.
        proposal = isStiff && piece.Size > 16 && nextStep >= 0.95 * lastStep && nextStep < 1.5 * lastStep ? lastStep : Math.Max(nextStep, LeastStep());
        if (system.Method == OdeMethod.Automatic)
        {
            double stiffness = stepper.Stiffness;
            evidence = isStiff ? (stiffness < NotStiff ? evidence + 0.25 : 0)
                : Math.Max(0, evidence + (stiffness > ClearlyStiff ? 1 : stiffness > PerhapsStiff ? 0.1 : -0.2));
        }
    }

    private void Switch()
    {
        evidence = 0;
        if (stepper == stiffMethod)
        {
            (stepper, patience) = (Use(stiff: false), patience * 1.2);
        }
        else if (piece.Size <= LargestStiffSystem && (end - Time) / proposal > 20 + (piece.Size * piece.Size / 8))
        {
            // Factoring costs n³, so it pays only if many explicit steps remain.
            stepper = Use(stiff: true);
        }
    }

    private Stepper Use(bool stiff)
    {
        Stepper chosen = stiff ? stiffMethod ??= new Radau(piece) : explicitMethod ??= new DormandPrince(piece);
        chosen.Restart();
        return chosen;
    }

    private LimitException TooManySteps() => new(
        Invariant($"After {system.MaxSteps} steps the integration has reached only t = {Time:G10}, with steps of {lastStep:G3}. ")
        + "Loosen --rtol or raise --max-steps. A rate that keeps jumping as the state crosses a level can also cause this.");

    private AccuracyException Stalled()
    {
        int fastest = 0;
        for (int i = 1; i < piece.Size; i++)
        {
            fastest = Math.Abs(slope[i]) > Math.Abs(slope[fastest]) ? i : fastest;
        }

        bool grows = state[fastest] * slope[fastest] > 0 && (Math.Abs(state[fastest]) > 1e290 || state[fastest] / slope[fastest] < 1e-9 * Math.Abs(Time));
        return Stalled(fastest, grows);
    }

    private AccuracyException Stalled(int i, bool grows)
    {
        string where = Invariant($"t = {Time:G8}, where {system.NameOf(i)} = {state[i]:G6} and its derivative is {slope[i]:G6}");
        return new(grows
            ? $"The solution blows up at {where}."
            : $"The solution cannot be continued past {where}: no step meets the tolerance. The equations may be singular or undefined there.");
    }
}
