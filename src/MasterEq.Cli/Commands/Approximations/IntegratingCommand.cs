using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.MeanField;
using MasterEq.Numerics.Ode;

namespace MasterEq.Cli.Commands.Approximations;

/// <summary>A command that integrates differential equations, with the options that steer the integrator.</summary>
internal abstract class IntegratingCommand : ModelCommand
{
    private readonly Option<double?> relative, absolute;
    private readonly Option<string?> method;
    private readonly Option<long?> maxSteps, maxResults;

    protected IntegratingCommand(string name, string description)
        : base(name, description, Shared.Times | Shared.Tolerance | Shared.Plot)
    {
        relative = AddNumber("--rtol", "The relative error allowed in each step [default: --tolerance]");
        absolute = AddNumber("--atol", "The absolute error allowed in each step [default: 1e-14, and less where a value falls that low]");
        method = AddChoice("--method", ["auto", "explicit", "stiff"], "The integrator [default: auto, which switches between the two]");
        maxSteps = AddLargeCount("--max-steps", "The most steps to take [default: 1e6]");
        maxResults = AddLargeCount("--max-results", SimulateCommand.MaxResultsHelp);
    }

    protected OdeOptions Integrator(Call call) => new()
    {
        RelativeTolerance = call.Get(relative) ?? call.Tolerance,
        AbsoluteTolerance = call.Get(absolute),
        Method = call.Get(method) switch { "explicit" => OdeMethod.Explicit, "stiff" => OdeMethod.Stiff, _ => OdeMethod.Automatic },
        MaxSteps = call.Get(maxSteps) ?? OdeOptions.Default.MaxSteps,
        MaxResults = call.Get(maxResults) ?? ResultLimit.Default,
    };
}
