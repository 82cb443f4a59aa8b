using MasterEq.MasterEquation;
using MasterEq.MeanField;
using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Simulation;
using MasterEq.Wkb;

namespace MasterEq.Validation;

/// <summary>The mean field, linear noise and WKB for one model, each null where it does not apply, and the table that compares them.</summary>
internal sealed class Approximations
{
    private const int MostWkbDimensions = 3;

    private readonly Model model;
    private readonly StationaryNoise? restingNoise;
    private readonly Distribution? longRun;

    public Approximations(ValidationStudy study)
    {
        (model, RunControl control) = (study.Model, study.Control);
        var accuracy = new OdeOptions { RelativeTolerance = 1e-7, AbsoluteTolerance = 1e-9 };
        MeanField = study.Approximate("mean field", () => Ode.Solve(model, study.Course.Times, accuracy, control));
        Noise = study.Approximate("linear-noise approximation", () => LinearNoise.Evolve(model, study.Course.Times, accuracy, control));
        if (model.Structure.UsesTime || model.Structure.Triggers.Length > 0)
        {
            return;
        }

        if (study.Ending is not null)
        {
            Wkb = study.Approximate("WKB time", () => WkbExtinction.Solve(model, new() { When = study.Options.When, MaxDimensions = MostWkbDimensions }, control));
        }

        restingNoise = study.Course.Exact is null ? null : study.Approximate("long-run approximation", () => LinearNoise.Stationary(model, control));
        longRun = restingNoise is not null && restingNoise.Mean.Any(count => count > 0) ? ExactAround(restingNoise.Mean, study) : null;
    }

    /// <summary>The exact stationary distribution, if that is what the long run was held against.</summary>
    public Distribution? Limit => longRun is { DecayRate.IsZero: true } ? longRun : null;

    public OdeSolution? MeanField { get; }

    public EvolvingNoise? Noise { get; }

    public WkbEstimate? Wkb { get; }

    public IEnumerable<Comparison> Compare(CourseResults course, ExtinctionResults? ending) =>
    [
        .. ending is null ? [] : Times(ending),
        .. course.Plan.Species.SelectMany(LongRun),
        .. course.Plan.Species.SelectMany(i => course.Plan.Checked.SelectMany(k => Transient(course, i, k))),
    ];

    private static WideDouble? Wide(double? value) => value is { } number && !double.IsNaN(number) ? number : (WideDouble?)null;

    /// <summary>The exact counterpart of the noise around a stable point.</summary>
    private Distribution? ExactAround(IReadOnlyList<double> point, ValidationStudy study)
    {
        if (!CanBeLost(point))
        {
            return study.Exact("stationary distribution", solver => Stationary.Solve(model, solver, study.Control));
        }

        bool isAlive = study.Ending is not null && Tape.Evaluate(model.ExtinctionCondition(study.Options.When), model.ParameterValues, [.. point]) == 0;
        return isAlive ? study.Exact("quasi-stationary distribution", solver => QuasiStationary.Solve(model, solver, study.Control)) : null;
    }

    /// <summary>Whether some species that is present at a point, once lost there, has no event to bring it back.</summary>
    private bool CanBeLost(IReadOnlyList<double> point) => Enumerable.Range(0, point.Count).Any(i =>
    {
        double[] without = [.. point];
        without[i] = 0;
        ModelEvent[] events = model.Structure.Events;
        return point[i] > 0 && events.Any(e => e.Change[i] < 0) && !events.Any(e => e.Change[i] > 0 && Tape.Evaluate(e.Rate, model.ParameterValues, without) > 0);
    });

    private IEnumerable<Comparison> Times(ExtinctionResults ending)
    {
        SimulatedExtinction? sample = ending.IsComplete ? ending.Simulated : null;
        WideDouble? exact = ending.Plan.Exact?.Mean, lifetime = longRun is { DecayRate.IsZero: false } ? 1 / longRun.DecayRate : (WideDouble?)null;
        if (exact is not null || sample is not null || Wkb is { HasPrefactor: true })
        {
            yield return new("mean time to extinction", ComparisonKind.Time, Approximation.Wkb, Wkb is { HasPrefactor: true } ? Wkb.MeanTime : (WideDouble?)null)
            {
                Exact = exact,
                Simulated = sample?.Mean,
                StandardError = sample?.StandardError,
            };
        }

        if (Wkb is { HasPrefactor: false })
        {
            yield return new("ln of the mean time", ComparisonKind.Time, Approximation.Wkb, Wkb.MeanTime.Log10 * Math.Log(10))
            {
                Exact = Wide(exact?.Log10 * Math.Log(10)),
                Simulated = sample is null ? null : Math.Log(sample.Mean),
                StandardError = sample?.StandardError / sample?.Mean,
            };
        }
        else if (Wkb is not null && lifetime is not null)
        {
            yield return new("quasi-stationary lifetime", ComparisonKind.Time, Approximation.Wkb, Wkb.MeanTime) { Exact = lifetime };
        }
    }

    private IEnumerable<Comparison> LongRun(int i)
    {
        if (longRun is not null)
        {
            string kind = longRun.DecayRate.IsZero ? "stationary" : "quasi-stationary";
            yield return new($"{kind} mean of {model.Species[i]}", ComparisonKind.LongRun, Approximation.Ode, restingNoise!.Mean[i]) { Exact = longRun.Mean[i] };
            yield return new($"{kind} sd of {model.Species[i]}", ComparisonKind.LongRun, Approximation.LinearNoise, Math.Sqrt(restingNoise.Covariance[i][i]))
            {
                Exact = Math.Sqrt(longRun.Variance[i]),
            };
        }
    }

    private IEnumerable<Comparison> Transient(CourseResults course, int i, int k)
    {
        (string name, SimulatedEnsemble runs, TimeCourse? exact) = (model.Species[i], course.Simulated, course.Plan.Exact);
        string place = Invariant($"{name} at t = {runs.Times[k]:G6}");
        double mean = runs.Mean(name)[k], spread = runs.StandardDeviation(name)[k];
        yield return new($"mean of {place}", ComparisonKind.Transient, Approximation.Ode, Wide(MeanField?.Values[i][k]))
        {
            Exact = Wide(exact?.Mean[i][k]),
            Simulated = mean,
            StandardError = spread / Math.Sqrt(runs.Runs),
        };

        // The error of a standard deviation follows from the fourth moment, which is the normal one's if there is no histogram.
        Histogram? counts = runs.HasHistograms && spread > 0 ? runs.Histogram(name, k) : null;
        double kurtosis = counts?.Values.Zip(counts.Runs, (value, times) => times * Math.Pow((value - mean) / spread, 4)).Sum() / runs.Runs ?? 3;
        yield return new($"sd of {place}", ComparisonKind.Transient, Approximation.LinearNoise, Wide(Noise?.StandardDeviation[i][k]))
        {
            Exact = Wide(exact?.StandardDeviation[i][k]),
            Simulated = spread,
            StandardError = spread * Math.Sqrt(Math.Max(0, kurtosis - 1) / (4 * runs.Runs)),
        };
    }
}
