using System.CommandLine;
using MasterEq.Formats.Files;
using MasterEq.Formats.Results;
using MasterEq.Formats.Stores;
using MasterEq.Plotting;

namespace MasterEq.Cli.Frame;

/// <summary>A command that computes a result. The base gives it the shared options, sweeps, stores, timing and all forms of output.</summary>
internal abstract partial class AnalysisCommand : ToolCommand
{
    public override int Run(Call call) => Plan(call).Run();

    /// <summary>Checks the command line and the output paths, and reads the input files: from <paramref name="replayed"/>, in a merge.</summary>
    public Analysis Plan(Call call, RunDescription? replayed = null)
    {
        SweepAxis[] axes = ReadAxes(call);
        call = ReadShared(call, axes, isStored: replayed is not null || Optional(call, store) is not null);
        Shard? share = Optional(call, shard);
        Destination destination = ReadDestination(call, isOptional: share is not null || replayed is not null);
        OrderedDictionary<string, byte[]> inputs = [];
        Solver solver = replayed is null ? InputFiles.Recording(inputs, () => Prepare(call)) : InputFiles.Replaying(replayed.Inputs, () => Prepare(call));
        destination.Spare(inputs.Keys);
        bool isRandom = IsRandom(call);
        return new(call, new(axes, solver, isRandom, Summarise), destination)
        {
            Threads = call.Get(threads) ?? Environment.ProcessorCount,
            Store = Optional(call, store),
            Shard = share,
            Describe = shards => new(Tool.Version, SettlingArguments(call), new(inputs.Concat(BuiltInInputs(call, inputs))), isRandom ? Optional(call, seed) : null, shards)
            {
                Limits = LimitOptions,
            },
        };
    }

    /// <summary>Reads the input files, all of them, and returns the work to be timed. The seed is settled only in the solver's call.</summary>
    protected abstract Solver Prepare(Call call);

    /// <summary>
    /// Whether the result depends on the seed. A random analysis stores and shards the ensembles that it runs through its
    /// <see cref="RunControl"/>; any other, the points of its sweep.
    /// </summary>
    protected virtual bool IsRandom(Call call) => seed is not null;

    /// <summary>Inputs that came from no file, for a store to record beside those that did.</summary>
    protected virtual IEnumerable<KeyValuePair<string, byte[]>> BuiltInInputs(Call call, IReadOnlyDictionary<string, byte[]> files) => [];

    /// <summary>The outcome of a whole sweep. An override has the points' headlines and tables to draw from.</summary>
    protected virtual Outcome Summarise(Sweep sweep, Call call) => new(SweepReport.Of(sweep), () => SweepFigures.Of(sweep, Title(call)));

    /// <summary>An option that names a further output file. The path is checked before the work; <see cref="Outcome.WriteFiles"/> writes it.</summary>
    protected Option<string?> AddOutput(string name, string valueName, string description, bool servesSweeps = false)
    {
        Option<string?> option = AddText(name, valueName, description);
        ownOutputs.Add(option, servesSweeps);
        return ShapesOutput(option);
    }

    /// <summary>Marks an option that changes only the output, so that a store ignores it and merge takes it.</summary>
    protected Option<T> ShapesOutput<T>(Option<T> option)
    {
        outputOptions.Add(option);
        return option;
    }
}
