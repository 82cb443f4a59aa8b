using MasterEq.Simulation;

namespace MasterEq.Validation;

/// <summary>The runs to extinction, if any could reach it, and their tests.</summary>
internal sealed record ExtinctionResults(ExtinctionPlan Plan, SimulatedExtinction? Simulated)
{
    /// <summary>Whether the simulated times are a fair sample of those given extinction: no run was cut short, or none that could still die.</summary>
    public bool IsComplete => Simulated is { Extinct: > 1 } sample
        && (Plan is { Curve: { } curve, Exact: { } exact }
            ? (exact.Probability.ToDouble() - curve.Extinct[^1]) * sample.Runs < 0.01
            : sample.Censored == sample.Absorbed);

    /// <summary>The test of the whole curve.</summary>
    public Hypothesis? CurveTest => field ??= Simulated is { } sample && Plan.Curve is { } curve
        ? KolmogorovSmirnov.Test([.. curve.Times.Select(sample.ExtinctBy)], curve.Extinct, sample.Runs)
        : null;

    public IEnumerable<NamedTest> Tests()
    {
        if (Simulated is not { } sample || Plan.Curve is not { } curve)
        {
            yield break;
        }

        yield return new("extinction curve", CurveTest!);
        if (curve.Survival[^1] * sample.Runs > 1)
        {
            int extinct = sample.SortedTimes.Count(time => time <= curve.Times[^1]);
            yield return new(Invariant($"share extinct by t = {curve.Times[^1]:G6}"), Hypothesis.OfShare(extinct, sample.Runs, curve.Extinct[^1]));
        }

        if (!IsComplete || Plan.Exact is not { } exact)
        {
            yield break;
        }

        IEnumerable<Weighted> shape = curve.Times.Skip(1).Select((time, k) => new Weighted(time, (curve.Extinct[k + 1] - curve.Extinct[k]) / curve.Extinct[^1]));
        if (Hypothesis.OfMean(sample.Mean, sample.Extinct, exact.Mean.ToDouble(), exact.StandardDeviation.ToDouble(), shape) is { } mean)
        {
            yield return new("mean time to extinction", mean);
        }

        for (int i = 0; i < sample.Species.Count; i++)
        {
            if (exact.First[i] > 1e-6 && exact.First[i] < exact.Probability - 1e-6)
            {
                yield return new($"{sample.Species[i]} goes first", Hypothesis.OfShare(sample.First[i], sample.Runs, exact.First[i].ToDouble()));
            }
        }
    }
}
