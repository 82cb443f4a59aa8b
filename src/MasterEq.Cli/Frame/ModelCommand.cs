using System.CommandLine;
using MasterEq.Models;

namespace MasterEq.Cli.Frame;

/// <summary>An analysis of one model, which arrives with --set and the sweep's point applied.</summary>
internal abstract class ModelCommand : AnalysisCommand
{
    private readonly Argument<string> modelName;

    protected ModelCommand(string name, string description, Shared shared)
        : base(name, description, shared | Shared.Settings | Shared.Files) =>
        modelName = AddArgument("MODEL", "A TOML or SBML file, or the name of a built-in model ('mastereq models' lists them)");

    /// <summary>The timed work. In a sweep it runs on several threads at once.</summary>
    protected abstract Outcome Solve(Model model, Call call, RunControl control);

    protected sealed override Solver Prepare(Call call)
    {
        Model model = With(ModelArgument.Load(call.Get(modelName)!, call.MaxFileBytes), call.Settings);
        return (point, settled, control) => Solve(With(model, point), settled, control);
    }

    private static Model With(Model model, IReadOnlyList<Setting> settings)
    {
        foreach (Setting setting in settings)
        {
            model = model.With(setting.Name, setting.Value);
        }

        return model;
    }
}
