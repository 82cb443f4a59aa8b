using MasterEq.Ecology.Local;
using MasterEq.Execution;

namespace MasterEq.Ecology.Calibrating;

/// <summary>Chooses a model's immigration and pool so that it resembles a census (Al Hammal et al. 2015, Tables 1–4).</summary>
public static class Calibration
{
    /// <summary>Finds every (θ or S_T, m) at which the model's mean richness and Shannon index are the target's.</summary>
    /// <param name="model">Gives the departure from neutrality, and perhaps the run length. Its J, m and pool are replaced.</param>
    /// <param name="target">The figures to match.</param>
    /// <param name="options">The pool, the effort and the seed.</param>
    /// <param name="control">Threads, cancellation and progress.</param>
    /// <exception cref="InputException">A parameter is outside its range.</exception>
    public static CalibrationResult Solve(LocalModel model, CalibrationTarget target, CalibrationOptions? options = null, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(target);
        (options, control) = (options ?? new CalibrationOptions(), control ?? RunControl.Default);
        (model with { J = target.Individuals }).Check();

        // Each step depends on the one before, so the whole search is one unit of work.
        CalibrationResult? result = null;
        Work.Fold(control, 1, (_, inner) => Search(model, target, options, inner), found => result = found);
        return result!;
    }

    private static CalibrationResult Search(LocalModel model, CalibrationTarget target, CalibrationOptions options, RunControl control)
    {
        var curve = new RichnessCurve(model, target, options, control with { Progress = null });
        List<Station> stations = CurveSurvey.Trace(curve, target, options, control, out string? cutShort);
        return new CalibrationResult(target, options.Pool)
        {
            Solutions = new Crossings(curve, options.Pool).Find(stations),
            Curve = stations.ConvertAll(curve.PointOf),
            CutShort = cutShort,
        };
    }
}
