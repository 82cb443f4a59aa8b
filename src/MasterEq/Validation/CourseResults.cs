using MasterEq.MasterEquation;
using MasterEq.Simulation;

namespace MasterEq.Validation;

/// <summary>The ensemble through time, and its tests.</summary>
internal sealed record CourseResults(CoursePlan Plan, SimulatedEnsemble Simulated)
{
    // What is left of the approach to stationarity may add this much to χ².
    private const double NegligibleChiSquare = 0.05;

    public IEnumerable<NamedTest> Tests(Distribution? limit)
    {
        if (Plan.Exact is not { } exact)
        {
            yield break;
        }

        foreach (int i in Plan.Species)
        {
            string name = exact.Names[i];
            foreach (int k in Plan.Checked)
            {
                IReadOnlyList<double> marginal = exact.Marginal[i][k];
                string place = Invariant($"{name} at t = {Plan.Times[k]:G6}");
                IEnumerable<Weighted> shape = marginal.Select((chance, count) => new Weighted(count, chance));
                if (Hypothesis.OfMean(Simulated.Mean(name)[k], Simulated.Runs, exact.Mean[i][k], exact.StandardDeviation[i][k], shape) is { } mean)
                {
                    yield return new($"mean of {place}", mean);
                }

                yield return k == Plan.Times.Length - 1 && StationaryByEnd(limit, i) is { } stationary
                    ? new($"stationary distribution of {place}", Hypothesis.OfCounts(Simulated.Histogram(name, k), stationary))
                    : new($"distribution of {place}", Hypothesis.OfCounts(Simulated.Histogram(name, k), marginal));
            }
        }
    }

    /// <summary>A species' stationary distribution, if so many runs could not tell it from that at the last time.</summary>
    private double[]? StationaryByEnd(Distribution? stationary, int species)
    {
        double[]? limit = stationary?.Marginal[species].Select(chance => chance.ToDouble()).ToArray();
        double[] expected = [.. Plan.Exact!.Marginal[species][^1].Select(chance => chance * Simulated.Runs)];
        return limit is not null && Hypothesis.ChiSquare(expected, limit, Simulated.Runs) is { Statistic: < NegligibleChiSquare, Freedom: > 0 } ? limit : null;
    }
}
