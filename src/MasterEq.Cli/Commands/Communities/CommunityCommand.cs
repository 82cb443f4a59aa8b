using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Ecology.Communities;
using MasterEq.Formats.Communities;
using MasterEq.Plotting.Communities;

namespace MasterEq.Cli.Commands.Communities;

/// <summary>One KIND of <c>community KIND</c>. The base binds the parameters, sizes the ensemble and writes the censuses.</summary>
internal abstract class CommunityCommand<TModel> : ParameterCommand
    where TModel : CommunityModel
{
    private readonly TModel defaults;
    private readonly Option<string?> census;

    /// <param name="defaults">The model with the paper's parameters.</param>
    /// <param name="description">For --help.</param>
    /// <param name="shared">Any shared options beyond --runs, --seed and --plot.</param>
    /// <param name="meanings">Each parameter's name, and its words for --help.</param>
    protected CommunityCommand(TModel defaults, string description, Shared shared, params (string Name, string Meaning)[] meanings)
        : base(defaults.Kind, description, shared | Shared.Runs | Shared.Seed | Shared.Plot, Describe(defaults, meanings))
    {
        this.defaults = defaults;
        DescribeRuns(Invariant($"The number of independent communities [default: {new CommunityOptions().Runs}]"));
        census = AddOutput("--census", "FILE", "Write every run's final census as CSV");
    }

    /// <summary>Simulates the ensemble and reports it. An override must pass the options on, for they carry --census.</summary>
    protected virtual Outcome Analyse(TModel model, CommunityOptions options, Call call, RunControl control)
    {
        CommunityEnsemble ensemble = Community.Simulate(model, options, control);
        return new(CommunityReport.Of(model, ensemble).ToReport(), () => CommunityFigures.Of(model, ensemble));
    }

    protected sealed override Outcome Solve(ParameterValues values, Call call, RunControl control)
    {
        CommunityModel model = defaults;
        foreach (CommunityParameter parameter in defaults.Parameters())
        {
            model = values.IsSet(parameter.Name) ? model.With(parameter.Name, values[parameter.Name]) : model;
        }

        var options = new CommunityOptions { Seed = call.Seed };
        options = options with { Runs = call.Runs ?? options.Runs };
        return call.Get(census) is { } path
            ? FinalCensusFile.Around(path, write => Analyse((TModel)model, options with { EachRun = write }, call, control))
            : Analyse((TModel)model, options, call, control);
    }

    public static Parameter[] Describe(TModel defaults, (string Name, string Meaning)[] meanings) => Array.ConvertAll(
        defaults.Parameters(), parameter => new Parameter(parameter.Name, Array.Find(meanings, entry => entry.Name == parameter.Name).Meaning, parameter.Value));
}
