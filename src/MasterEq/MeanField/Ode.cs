using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Models.Functions;
using MasterEq.Numerics;
using MasterEq.Numerics.Ode;

namespace MasterEq.MeanField;

/// <summary>Integrates ordinary differential equations from time 0.</summary>
public static class Ode
{
    // A flow that has switches and needs this many steps is taken to be sliding along one.
    private const int StepsBeforeSliding = 50_000;

    /// <summary>The mean field of a model's events, or its equations. In discrete time a step is one unit of time.</summary>
    /// <exception cref="AccuracyException">The solution blows up or is undefined before the last time.</exception>
    public static OdeSolution Solve(Model model, IReadOnlyList<double> times, OdeOptions? options = null, RunControl? control = null) =>
        Solve(model, null, new OutputTimes(times), options ?? OdeOptions.Default, control);

    /// <summary>The same, but stopping at the moment when a condition such as "N &lt; 1" first holds.</summary>
    public static OdeSolution SolveUntil(Model model, string condition, IReadOnlyList<double> times, OdeOptions? options = null, RunControl? control = null) =>
        Solve(model, model.Bind(condition, "--stop"), new OutputTimes(times), options ?? OdeOptions.Default, control);

    /// <summary>A system written in C#. The stiff method takes its Jacobian by finite differences.</summary>
    public static OdeSolution Integrate(
        RightHandSide derivative, IReadOnlyList<double> start, IReadOnlyList<double> times, OdeOptions? options = null, RunControl? control = null) =>
        Solve(derivative, null, start, new OutputTimes(times), options ?? OdeOptions.Default, control);

    /// <summary>The same, but stopping at the moment when a condition first holds.</summary>
    public static OdeSolution IntegrateUntil(
        RightHandSide derivative, StopCondition condition, IReadOnlyList<double> start, IReadOnlyList<double> times,
        OdeOptions? options = null, RunControl? control = null) =>
        Solve(derivative, new StopWatcher(condition), start, new OutputTimes(times), options ?? OdeOptions.Default, control);

    private static OdeSolution Solve(
        RightHandSide derivative, IOdeWatcher? watcher, IReadOnlyList<double> start, OutputTimes times, OdeOptions options, RunControl? control)
    {
        if (start.Count == 0 || !start.All(double.IsFinite))
        {
            throw new InputException("The start must hold at least one value, and all must be finite.");
        }

        return ThroughTroughs(options, start.Count, times, given =>
        {
            OdeSystem system = given.Apply(new OdeSystem(derivative));
            double[][] values = times.NewCurves(start.Count, given);
            Integration run = Integration.Run(system, [.. start], times.Ascending, (k, state) => Record(state, values, 0, times.Places[k]), control, watcher);
            return new([.. Enumerable.Range(0, start.Count).Select(system.NameOf)], times.Given, values, run, []);
        });
    }

    private static OdeSolution Solve(Model model, Expr? stop, OutputTimes times, OdeOptions options, RunControl? control) =>
        ThroughTroughs(options, model.Species.Count, times, given => AlongSwitches(model, stop, times, given, control));

    private static OdeSolution ThroughTroughs(OdeOptions options, int size, OutputTimes times, Func<OdeOptions, OdeSolution> solve)
    {
        OdeSolution solution = TroughWatch.Follow(options, size, (double)size * size, times.Ascending[^1], solve, out string[] warnings);
        solution.Warnings = warnings;
        return solution;
    }

    private static OdeSolution AlongSwitches(Model model, Expr? stop, OutputTimes times, OdeOptions options, RunControl? control)
    {
        var flow = new Flow(model);
        try
        {
            return Integrate(flow, stop, times, options with { MaxSteps = Math.Min(options.MaxSteps, StepsBeforeSliding) }, control);
        }
        catch (LimitException) when (options.MaxSteps > StepsBeforeSliding)
        {
            var ramps = new SoftSwitches(Math.Max(10 * options.RelativeTolerance, 1e-11), (10 * options.Absolute) + 1e-100);
            return Integrate(flow.Dynamics.Switches.Gaps.Count > 0 ? new Flow(model, ramps.Apply(model.Structure)) : flow, stop, times, options, control);
        }
    }

    private static OdeSolution Integrate(Flow flow, Expr? stop, OutputTimes times, OdeOptions options, RunControl? control)
    {
        (Model model, ModelStructure structure) = (flow.Model, flow.Model.Structure);
        TriggerWatcher? watcher = stop is not null || structure.Triggers.Length > 0 ? new TriggerWatcher(model, stop ?? Expr.Zero) : null;
        OdeSystem system = options.Apply(flow.Until(times.Ascending[^1], flow.System()));
        system = stop is { UsesTime: true } ? system.WithBreaks(TimeBreaks.Find(model, [stop], 0, times.Ascending[^1])) : system;
        Evaluator? outputs = structure.Outputs.Length == 0 ? null : new(flow.Dynamics.Outputs, model, Evaluation.Careful);
        double[][] values = times.NewCurves(flow.Size + structure.Outputs.Length, options);
        double[] start = flow.Start(), bounded = new double[flow.Size];
        double overshoot = 1e4 * (options.Absolute + (options.RelativeTolerance * Dense.MaxNorm(start)));
        Integration run = Integration.Run(system, start, times.Ascending, Observe, control, watcher);
        string[] names = outputs is null ? structure.SpeciesNames : [.. structure.SpeciesNames, .. structure.Outputs.Select(output => output.Name)];
        return new((string[])names.Clone(), times.Given, values, run, watcher?.Firings ?? []);

        void Observe(int k, ReadOnlySpan<double> state)
        {
            for (int i = 0; i < bounded.Length; i++)
            {
                bounded[i] = state[i] >= 0 || !flow.IsCounted(i) ? Math.Min(state[i], model.Caps[i])
                    : state[i] > -Math.Max(overshoot, 1e-6) ? 0
                    : throw BelowZero(model.Species[i], state[i], times.Ascending[k]);
            }

            Record(bounded, values, 0, times.Places[k]);
            Record(outputs?.Evaluate(times.Ascending[k], bounded), values, flow.Size, times.Places[k]);
        }
    }

    private static void Record(ReadOnlySpan<double> state, double[][] curves, int first, int place)
    {
        for (int i = 0; i < state.Length; i++)
        {
            curves[first + i][place] = state[i];
        }
    }

    private static InputException BelowZero(string species, double value, double time) => new(Invariant(
        $"By t = {time:G6} the mean field has taken '{species}' below zero, to {value:G6}. An event that removes it must have rate 0 when none is left."));
}
