using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Simulation;

namespace MasterEq.Validation;

/// <summary>The counts through time: when they are compared, and their exact distributions.</summary>
internal sealed class CoursePlan
{
    private const int MostSpecies = 4;

    public CoursePlan(ValidationStudy study, double[] times)
    {
        Model model = study.Model;
        Times = times;
        int last = times.Length - 1;
        int[] chosen = times.Length <= 4 ? [.. Enumerable.Range(0, times.Length)] : [Math.Max(1, last / 10), Math.Max(1, 3 * last / 10), last];
        Checked = [.. chosen.Where(k => times[k] > 0).DistinctBy(k => times[k]).DefaultIfEmpty(last)];
        Exact = study.Exact("distributions in time", solver => Evolution.Solve(model, times, solver, study.Control));

        // A species that a conserved total fixes would only repeat the others' results.
        int[] free = ConservedTotals.Of(model.Structure).Free;
        Species = [.. free.Order().DefaultIfEmpty(0).Take(Exact is null ? MostSpecies : free.Length + 1)];
        if (Species.Length < free.Length)
        {
            study.Notes.Add(Invariant($"Only the first {Species.Length} species are compared."));
        }
    }

    public double[] Times { get; }

    /// <summary>The indices of the times that are tested and tabulated.</summary>
    public int[] Checked { get; }

    public int[] Species { get; }

    public TimeCourse? Exact { get; }

    /// <summary>The stationary distribution, if the model has one away from extinction.</summary>
    public Distribution? Stationary { get; set; }

    public CourseResults Simulate(Model model, ValidationOptions options, int runs, RunControl control)
    {
        EnsembleOptions wanted = options.ForEnsemble(Purpose.Course, runs) with { Histograms = model.Species.Count <= 4 * MostSpecies || Exact is not null };
        return new(this, Simulator.Ensemble(model, Times, wanted, control));
    }
}

internal sealed record CourseResults(CoursePlan Plan, SimulatedEnsemble Simulated)
{
    // What is left of the approach to stationarity may add this much to χ².
    private const double NegligibleChiSquare = 0.05;

    public IEnumerable<NamedTest> Tests()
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

                yield return k == Plan.Times.Length - 1 && StationaryByEnd(i) is { } stationary
                    ? new($"stationary distribution of {place}", Hypothesis.OfCounts(Simulated.Histogram(name, k), stationary))
                    : new($"distribution of {place}", Hypothesis.OfCounts(Simulated.Histogram(name, k), marginal));
            }
        }
    }

    /// <summary>A species' stationary distribution, if so many runs could not tell it from that at the last time.</summary>
    private double[]? StationaryByEnd(int species)
    {
        double[]? limit = Plan.Stationary?.Marginal[species].Select(chance => chance.ToDouble()).ToArray();
        double[] expected = [.. Plan.Exact!.Marginal[species][^1].Select(chance => chance * Simulated.Runs)];
        return limit is not null && Hypothesis.ChiSquare(expected, limit, Simulated.Runs) is { Statistic: < NegligibleChiSquare, Freedom: > 0 } ? limit : null;
    }
}
