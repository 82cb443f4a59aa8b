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

    public CourseResults Simulate(Model model, ValidationOptions options, int runs, RunControl control)
    {
        EnsembleOptions wanted = options.ForEnsemble(Purpose.Course, runs) with { Histograms = model.Species.Count <= 4 * MostSpecies || Exact is not null };
        return new(this, Simulator.Ensemble(model, Times, wanted, control));
    }
}
