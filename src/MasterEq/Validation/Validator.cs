using MasterEq.Execution;
using MasterEq.Models;

namespace MasterEq.Validation;

/// <summary>Tests a model's exact solution against simulation, and measures the errors of its approximations.</summary>
public static class Validator
{
    /// <summary>Validates a model with so many runs from a seed.</summary>
    public static ValidationReport Compare(Model model, int runs, long seed) => Run(model, new ValidationOptions { Runs = runs, Seed = seed });

    /// <summary>Validates a model with the checks that suit it.</summary>
    /// <exception cref="InputException">The model breaks its rules in a state that it reaches, or a run passed the limit on events.</exception>
    public static ValidationReport Run(Model model, ValidationOptions? options = null, RunControl? control = null)
    {
        (options, control) = (options ?? new(), control ?? RunControl.Default);
        model.RequireEvents("validate");
        return Judge(new ValidationStudy(model, options, control with { Ledger = null, Progress = null }), model, options, control);
    }

    /// <summary>Holds runs of a model against a study, which is normally of that same model.</summary>
    internal static ValidationReport Judge(ValidationStudy study, Model simulated, ValidationOptions options, RunControl control)
    {
        object?[] results = Work.Stages<object?>(control, 2, (stage, inner) =>
            stage == 0 ? study.Course.Simulate(simulated, options, study.Runs, inner) : study.Ending?.Simulate(simulated, options, study.Runs, inner));
        return new(study, (CourseResults)results[0]!, (ExtinctionResults?)results[1], options);
    }
}
