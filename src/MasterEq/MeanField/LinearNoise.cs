using MasterEq.Models;
using MasterEq.Numerics;
using MasterEq.Numerics.Ode;

namespace MasterEq.MeanField;

/// <summary>The linear-noise approximation: Gaussian fluctuations around the mean field (van Kampen's system-size expansion).</summary>
public static class LinearNoise
{
    private const string Purpose = "The linear-noise approximation";
    private const long MostCovariancesKept = 10_000_000;

    /// <summary>The mean and covariance at the stable point that the initial state flows to.</summary>
    /// <exception cref="AccuracyException">The initial state flows to no stable point.</exception>
    public static StationaryNoise Stationary(Model model, RunControl? control = null)
    {
        model.RequireEvents(Purpose);
        var flow = new Flow(model);
        flow.RequireAutonomous("The stationary linear-noise approximation");
        double[] start = flow.Start();
        Subspace space = Subspace.Reachable(flow, start);
        Equilibrium point = Attractor.Find(flow, space, start, control ?? RunControl.Default);
        double[][] covariance = CovarianceAt(flow, space, point.Point, new FixedPointSolver(flow, space).Jacobian(point.Point));
        var warnings = new List<string>();
        if (Enumerable.Range(0, flow.Size).Where(i => start[i] > 0 && point.Point[i] == 0).Select(i => model.Species[i]).ToArray() is [string lost, .. var others])
        {
            warnings.Add(Invariant($"In the mean field '{lost}'{(others.Length > 0 ? $" and {others.Length} more die" : " dies")} out, leaving mean and variance 0."));
        }

        for (int i = 0; i < flow.Size; i++)
        {
            covariance[i][i] = Math.Max(covariance[i][i], 0);
        }

        warnings.AddRange(NearEdge(model, point.Point, covariance) is { } edge ? [edge] : []);
        return new(model.Species, point, covariance, warnings);
    }

    /// <summary>The mean and covariance through time, from the initial state with no variance.</summary>
    /// <exception cref="AccuracyException">The mean blows up or reaches a cap before the last time.</exception>
    public static EvolvingNoise Evolve(Model model, IReadOnlyList<double> times, OdeOptions? options = null, RunControl? control = null)
    {
        model.RequireEvents(Purpose);
        model.RequireNoTriggers(Purpose);
        var flow = new Flow(model);
        var grid = new OutputTimes(times);
        EvolvingNoise result = TroughWatch.Follow(
            options ?? OdeOptions.Default, flow.Size, 10 * Math.Pow(flow.Size, 3), grid.Ascending[^1], given => Integrate(flow, grid, given, control), out string[] more);
        result.Warnings = [.. result.Warnings, .. more];
        return result;
    }

    private static EvolvingNoise Integrate(Flow flow, OutputTimes grid, OdeOptions options, RunControl? control)
    {
        (Model model, int count) = (flow.Model, grid.Given.Length);
        double[] start = flow.Start();
        var equations = new NoiseEquations(flow, Subspace.Reachable(flow, start));
        var system = new OdeSystem(equations.Evaluate) { NameOf = i => i < flow.Size ? model.Species[i] : "a covariance" };
        double[][] mean = grid.NewCurves(flow.Size, options), deviation = grid.NewCurves(flow.Size, options);
        var covariances = new double[(long)count * flow.Size * flow.Size <= MostCovariancesKept ? count : 0][][];
        string? edge = null, jump = null;
        StopWatcher? caps = model.Caps.Any(double.IsFinite) ? new((_, state) => Attractor.PastCap(flow, state[..flow.Size]) >= 0) : null;
        system = options.Apply(flow.Until(grid.Ascending[^1], system));
        Integration run = Integration.Run(system, [.. start, .. new double[equations.Size - flow.Size]], grid.Ascending, Observe, control, caps);
        return !run.WasStopped
            ? new(model.Species, grid.Given, mean, deviation, covariances, [.. new[] { edge, jump }.OfType<string>()])
            : throw new AccuracyException(Invariant(
                $"At t = {run.Time:G6} the mean of '{model.Species[Attractor.PastCap(flow, run.State[..flow.Size])]}' reaches its cap, where linear noise ends."));

        void Observe(int k, ReadOnlySpan<double> state)
        {
            (int place, double time, double[][] covariance) = (grid.Places[k], grid.Ascending[k], equations.Expand(equations.Unpack(state)));
            for (int i = 0; i < flow.Size; i++)
            {
                bool isValid = (state[i] > -1e-6 || !flow.IsCounted(i)) && covariance[i][i] > -1e-6 * (1 + Math.Abs(state[i]));
                mean[i][place] = isValid ? (start[i] < 0 ? state[i] : Math.Max(state[i], 0)) : throw new InputException(Invariant(
                    $"By t = {time:G6} the mean or the variance of '{model.Species[i]}' is negative: a rate is negative, or is not 0 when none is left to remove."));
                deviation[i][place] = Math.Sqrt(Math.Max(covariance[i][i], 0));
            }

            if (covariances.Length > 0)
            {
                covariances[place] = covariance;
            }

            edge ??= NearEdge(model, state, covariance) is { } near ? Invariant($"At t = {time:G6}: {near}") : null;
            jump ??= flow.SwitchesBetween(start, state)
                ? Invariant($"By t = {time:G6} the mean has crossed a level at which a rate jumps; the variance leaves that out.") : null;
        }
    }

    /// <summary>The stationary covariance at a point that is known to be stable, given the Jacobian there by rows.</summary>
    internal static double[][] CovarianceAt(Flow flow, Subspace space, double[] point, double[] jacobian)
    {
        var equations = new NoiseEquations(flow, space);
        double[] noise = equations.Diffusion(flow.RatesAtRest(point));
        return equations.Expand(space.Dimension == 0 ? [] : Lyapunov.Solve(jacobian, noise, space.Dimension));
    }

    /// <summary>A warning if the Gaussian spills over zero or a cap.</summary>
    private static string? NearEdge(Model model, ReadOnlySpan<double> mean, double[][] covariance)
    {
        for (int i = 0; i < covariance.Length; i++)
        {
            double spread = 2 * Math.Sqrt(covariance[i][i]);
            if (spread > 1e-3 && (mean[i] < spread || mean[i] + spread > model.Caps[i]))
            {
                return $"'{model.Species[i]}' is within two standard deviations of {(mean[i] < spread ? "zero" : "its cap")}, so a Gaussian describes it poorly.";
            }
        }

        return null;
    }
}
