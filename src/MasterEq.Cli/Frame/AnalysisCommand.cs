using System.CommandLine;
using MasterEq.Formats.Results;
using MasterEq.Plotting;

namespace MasterEq.Cli.Frame;

/// <summary>A command that computes a result. The base gives it the shared options, sweeps, stores, timing and all forms of output.</summary>
internal abstract partial class AnalysisCommand : ToolCommand
{
    public override int Run(Call call)
    {
        SweepAxis[] axes = ReadAxes(call);
        call = ReadShared(call, axes);
        Destination destination = ReadDestination(call);
        Solver solver = Prepare(call);
        var study = new Study(call, axes, solver, IsRandom(call)) { KeepsTables = destination.NeedsTables };
        var control = new RunControl { Threads = call.Get(threads) ?? Environment.ProcessorCount, Cancellation = call.Cancellation };
        return destination.Deliver(ProgressBar.Around(call.Terminal, progress => study.Run(control with { Progress = progress }, Summarise)), call.Terminal);
    }

    /// <summary>Reads the input files, all of them, and returns the work to be timed. The seed is settled only in the solver's call.</summary>
    protected abstract Solver Prepare(Call call);

    /// <summary>
    /// Whether the result depends on the seed. A random analysis stores and shards the ensembles that it runs through its
    /// <see cref="RunControl"/>; any other, the points of its sweep.
    /// </summary>
    protected virtual bool IsRandom(Call call) => seed is not null;

    /// <summary>The outcome of a whole sweep. An override has the points' headlines and tables to draw from.</summary>
    protected virtual Outcome Summarise(Sweep sweep, Call call) => new(SweepReport.Of(sweep), () => SweepFigures.Of(sweep));

    /// <summary>An option that names a further output file. The path is checked before the work; <see cref="Outcome.WriteFiles"/> writes it.</summary>
    protected Option<string?> AddOutput(string name, string valueName, string description, bool servesSweeps = false)
    {
        Option<string?> option = AddText(name, valueName, description);
        ownOutputs.Add(option, servesSweeps);
        return option;
    }
}
