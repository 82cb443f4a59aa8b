using MasterEq.MasterEquation;
using MasterEq.Models;

namespace MasterEq.Validation;

/// <summary>A model's exact, simulated and approximate results, held against each other.</summary>
public sealed class ValidationReport
{
    internal const string NothingTested = "Nothing was tested: with no exact solution, the simulation is the reference.";

    internal ValidationReport(ValidationStudy study, CourseResults course, ExtinctionResults? ending, ValidationOptions options)
    {
        (Model, Level, Seed, Course, Ending, Approximations) = (study.Model, options.Level, options.Seed, course, ending, study.Approximations);
        NamedTest[] tests = [.. ending?.Tests() ?? [], .. course.Tests(Approximations.Limit)];
        Checks = Array.ConvertAll(tests, test => new ValidationCheck(test.Name, test.Result, Level / tests.Length));
        Comparisons = [.. Approximations.Compare(course, ending)];
        Notes = [.. study.Notes];
    }

    /// <summary>The model that was validated.</summary>
    public Model Model { get; }

    /// <summary>Whether no check failed. A poor approximation fails nothing.</summary>
    public bool Passed => Checks.All(check => check.Passed);

    /// <summary>The family-wise level of the checks.</summary>
    public double Level { get; }

    /// <summary>The seed of the runs.</summary>
    public long Seed { get; }

    /// <summary>The runs in each ensemble.</summary>
    public int Runs => Course.Simulated.Runs;

    /// <summary>The events fired in the ensembles.</summary>
    public long Events => Course.Simulated.Events + (Ending?.Simulated?.Events ?? 0);

    /// <summary>The tests of simulation against master equation; none if that could not be solved.</summary>
    public IReadOnlyList<ValidationCheck> Checks { get; }

    /// <summary>The methods side by side, with each approximation's error.</summary>
    public IReadOnlyList<Comparison> Comparisons { get; }

    /// <summary>The exact probability and time of extinction, if they could be had.</summary>
    public ExtinctionTime? Extinction => Ending?.Plan.Exact;

    /// <summary>What could not be compared, and why.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The outcome in a sentence.</summary>
    public string Verdict => Checks.Count == 0 ? NothingTested
        : Passed ? Invariant($"Exact and simulated agree: {Checks.Count} of {Checks.Count} checks passed at family-wise level {Level}.")
        : Invariant($"Exact and simulated DISAGREE: {Checks.Count(check => !check.Passed)} of {Checks.Count} checks failed at family-wise level {Level}.");

    internal CourseResults Course { get; }

    internal ExtinctionResults? Ending { get; }

    internal Approximations Approximations { get; }
}
