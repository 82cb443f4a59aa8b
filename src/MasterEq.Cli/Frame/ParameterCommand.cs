using MasterEq.Formats.Results;

namespace MasterEq.Cli.Frame;

/// <summary>An analysis with named parameters and no model file.</summary>
internal abstract class ParameterCommand(string name, string description, Shared shared, params IReadOnlyList<Parameter> parameters)
    : AnalysisCommand(name, description, shared | Shared.Settings)
{
    public override string Remarks => "Parameters, for --set and --sweep:\n" + Readable.Lines(parameters.Select(parameter =>
        ("  " + parameter.Name, (object?)(parameter.Description + (parameter.Default is { } value ? $" [default: {Readable.Number(value, 10)}]" : "")))));

    /// <summary>The timed work. In a sweep it runs on several threads at once.</summary>
    protected abstract Outcome Solve(ParameterValues values, Call call, RunControl control);

    protected override Solver Prepare(Call call)
    {
        Bind(call, call.FirstPoint);
        return (point, settled, control) => Solve(Bind(settled, point), settled, control);
    }

    /// <summary>The values at one point, for an override of <see cref="Prepare"/> that reads a file first.</summary>
    protected ParameterValues Bind(Call call, IReadOnlyList<Setting> point) => new(parameters, [.. call.Settings, .. point]);
}
