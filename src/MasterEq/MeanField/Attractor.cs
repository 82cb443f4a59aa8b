using MasterEq.Numerics;
using MasterEq.Numerics.Ode;

namespace MasterEq.MeanField;

/// <summary>Finds the stable point that a state flows to: it follows the flow, and hands over to Newton's method once that is close.</summary>
internal static class Attractor
{
    private const int MostSteps = 30_000;
    private const double EndOfTime = 1e40, Unbounded = 1e100, Close = 1e-3;

    /// <exception cref="AccuracyException">The flow does not end at a stable point; the message says what it does instead.</exception>
    public static Equilibrium Find(Flow flow, Subspace space, double[] start, RunControl control)
    {
        bool wentNegative = false;
        try
        {
            return Follow(flow, space, start, 1e-14 * space.Scale.Min(), control, ref wentNegative);
        }
        catch (AccuracyException) when (wentNegative)
        {
            // In a trough below the absolute tolerance, the error may take a population below zero, from where it runs off.
            return Follow(flow, space, start, TroughWatch.Floor, control, ref wentNegative);
        }
    }

    /// <summary>The first species that is above its cap; −1 if none is.</summary>
    public static int PastCap(Flow flow, ReadOnlySpan<double> state)
    {
        for (int i = 0; i < state.Length; i++)
        {
            if (state[i] > flow.Model.Caps[i] * (1 + 1e-9))
            {
                return i;
            }
        }

        return -1;
    }

    private static Equilibrium Follow(Flow flow, Subspace space, double[] start, double absolute, RunControl control, ref bool wentNegative)
    {
        var solver = new FixedPointSolver(flow, space);
        var integrator = new Integrator(flow.System() with { RelativeTolerance = 1e-8, AbsoluteTolerance = absolute }, flow.Size);
        integrator.Restart(0, start, EndOfTime);
        for (double nextTrial = 0; ; integrator.Step(EndOfTime))
        {
            foreach (double value in integrator.State)
            {
                wentNegative |= value < 0 && value > -1e4 * absolute;
            }

            bool isOver = integrator.Steps >= MostSteps || integrator.Time == EndOfTime || Dense.MaxNorm(integrator.State) > Unbounded;
            if (integrator.Steps < nextTrial && !isOver)
            {
                continue;
            }

            control.Cancellation.ThrowIfCancellationRequested();
            nextTrial = (1.3 * nextTrial) + 12;
            double[] state = integrator.State.ToArray();
            Root? root = solver.Solve(state.Select((value, i) => space.IsConstant[i] ? value : Math.Max(value, 0)).ToArray(), perCapita: false);
            bool isClose = root is not null && solver.AreClose(state, root.Point, Close);
            root = isOver && !isClose ? solver.Solve(Array.ConvertAll(state, Math.Abs), perCapita: true) : root;
            Equilibrium? point = root is not null && (isClose || isOver) ? solver.Classify(root) : null;
            if (isClose && point!.IsStable && PastCap(flow, point.Point) < 0)
            {
                return point;
            }

            if (isOver)
            {
                throw new AccuracyException($"There is no stable point to work from: {Diagnose(flow, state, integrator.Time, point, isClose)}.");
            }
        }
    }

    private static string Diagnose(Flow flow, double[] state, double time, Equilibrium? point, bool isClose)
    {
        double[] drift = flow.Drift.Evaluate(0, state);
        int held = Array.FindIndex([.. Enumerable.Range(0, state.Length)], i => state[i] >= flow.Model.Caps[i] && drift[i] > 0);
        if (held >= 0)
        {
            return Invariant($"the mean field presses '{flow.Model.Species[held]}' against its cap of {flow.Model.Caps[held]}, where this method fails");
        }

        if (Dense.MaxNorm(state) > Math.Sqrt(EndOfTime))
        {
            return Invariant($"the mean field runs off without bound ({flow.Describe(state)} at t = {time:G4})");
        }

        string found = point is null ? "" : Invariant($"{flow.Describe(point.Point)}, whose leading eigenvalue has real part {point.Eigenvalues[0].Real:G4}");
        return !isClose ? Invariant($"at t = {time:G4} the mean field is still moving, as on a cycle") + (point is null ? "" : $"; there is a fixed point at {found}")
            : point!.IsSingular ? $"the mean field comes to rest at {flow.Describe(point.Point)}, where the Jacobian is singular (neutrality, or a bifurcation)"
            : $"the mean field comes to rest at {found}. Start away from this point";
    }
}
