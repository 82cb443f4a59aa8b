using System.CommandLine;
using System.Text;
using MasterEq.Formats;
using MasterEq.Models;

namespace MasterEq.Cli.Frame;

/// <summary>An analysis of one model, which arrives with --set and the sweep's point applied.</summary>
internal abstract class ModelCommand : AnalysisCommand
{
    private readonly Argument<string> modelName;
    private readonly Option<long?> maxTerms;
    private readonly Option<int?>? maxBreaks;

    protected ModelCommand(string name, string description, Shared shared)
        : base(name, description, shared | Shared.Settings | Shared.Files)
    {
        modelName = AddArgument("MODEL", ModelArgument.Description);
        maxTerms = AddLargeCount("--max-terms", ModelArgument.MaxTermsDescription);
        maxBreaks = shared.HasFlag(Shared.Times) ? AddCount("--max-breaks", "The most jumps, kinks and pulses of the model in time [default: 250000]") : null;
    }

    /// <summary>The timed work. In a sweep it runs on several threads at once.</summary>
    protected abstract Outcome Solve(Model model, Call call, RunControl control);

    protected sealed override Solver Prepare(Call call)
    {
        Model model = GivenModel(call);
        ModelArgument.With(model, call.FirstPoint);
        return (point, settled, control) => Solve(ModelArgument.With(model, point), settled, control);
    }

    protected sealed override IEnumerable<KeyValuePair<string, byte[]>> BuiltInInputs(Call call, IReadOnlyDictionary<string, byte[]> files) =>
        files.Count > 0 ? [] : [new($"built-in {call.Get(modelName)}.toml", Encoding.UTF8.GetBytes(ModelFile.ToToml(Load(call.Get(modelName)!, call))))];

    /// <summary>The model with --set applied, but no point of a sweep.</summary>
    protected Model GivenModel(Call call) => ModelArgument.With(Load(call.Get(modelName)!, call), call.Settings);

    protected virtual Model Load(string name, Call call) => ModelArgument.Load(name, Limits(call));

    protected ModelFileOptions Limits(Call call) => ModelArgument.Options(call, call.MaxFileBytes, call.Get(maxTerms)) with
    {
        MaxBreaks = (maxBreaks is null ? null : call.Get(maxBreaks)) ?? ModelSource.DefaultMaxBreaks,
    };
}
