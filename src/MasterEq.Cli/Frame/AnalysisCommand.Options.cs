using System.CommandLine;
using MasterEq.Formats;
using MasterEq.Formats.Results;
using MasterEq.Formats.Stores;

namespace MasterEq.Cli.Frame;

// The shared options: their declarations, and their values checked.
internal abstract partial class AnalysisCommand
{
    private const int MostThreads = 4096;

    private readonly Dictionary<Option<string?>, bool> ownOutputs = [];
    private readonly Option<string[]>? set, sweep;
    private readonly Option<string?>? times, when, plot, store;
    private readonly Option<Shard?>? shard;
    private readonly Option<string?> output;
    private readonly Option<double?>? tolerance;
    private readonly Option<int?>? runs, mostPoints;
    private readonly Option<int?> threads;
    private readonly Option<long?>? seed, fileSize;
    private readonly Option<bool> json;
    private readonly bool writesFolder;
    private long? defaultSeed;

    protected AnalysisCommand(string name, string description, Shared shared)
        : base(name, description)
    {
        if (shared.HasFlag(Shared.Settings))
        {
            set = AddRepeatable("--set", "NAME=VALUE", "Give a parameter or an initial count a value; repeatable");
            sweep = AddRepeatable("--sweep", "NAME=GRID", "Repeat over a grid: 1,2,5 or start:step:stop or log:first:last:count; two sweeps make a plane");
        }

        times = shared.HasFlag(Shared.Times) ? AddText("--times", "GRID", "Times to report: 1,2,5 or start:step:stop or log:first:last:count") : null;
        when = shared.HasFlag(Shared.When) ? AddText("--when", "COND", "What counts as extinction, such as \"A == 0 && B == 0\" [default: the model's extinct_when, or any species is zero]") : null;
        tolerance = shared.HasFlag(Shared.Tolerance) ? AddNumber("--tolerance", "The accuracy asked for [default: 1e-10]") : null;
        runs = shared.HasFlag(Shared.Runs) ? AddCount("--runs", "The number of independent runs") : null;
        seed = shared.HasFlag(Shared.Seed) ? AddLargeCount("--seed", "The same seed gives the same result on any number of threads [default: a fresh one]", 0) : null;
        threads = AddOption<int?>("--threads", "N", "The most threads to use [default: one for each processor]", text => (int)TypedNumber.Whole(text, "--threads", 1, MostThreads));
        json = ShapesOutput(AddFlag("--json", "Print one JSON object in place of the summary"));
        writesFolder = shared.HasFlag(Shared.Folder);
        output = ShapesOutput(writesFolder
            ? AddText("--out", "FOLDER", "Where the figures and tables go")
            : AddText("--out", "FILE", "Write the result as tidy CSV, or as JSON if the name ends in .json"));
        plot = shared.HasFlag(Shared.Plot) ? ShapesOutput(AddText("--plot", "FILE", "Draw the result as .svg, .png or .pdf")) : null;
        if ((shared & (Shared.Settings | Shared.Seed)) != 0)
        {
            store = AddOption<string?>("--store", "FOLDER", "Save finished work here as it goes, and resume from it", ReadStore);
            shard = AddOption<Shard?>("--shard", "I/N", "Do only share I (from 1) of N; 'mastereq merge FOLDER' joins the shares", ReadShard);
        }

        mostPoints = (shared & (Shared.Settings | Shared.Times)) != 0 ? AddCount("--max-points", "The most points in a grid or a plane [default: 1e6]") : null;
        fileSize = shared.HasFlag(Shared.Files) ? AddFileSizeLimit() : null;
    }

    /// <summary>Replaces the help text of --runs, to say what is counted and the default.</summary>
    protected void DescribeRuns(string description) => runs!.Description = description;

    /// <summary>Makes a command repeat itself exactly unless --seed is given.</summary>
    protected void FixDefaultSeed(long value) =>
        (defaultSeed, seed!.Description) = (value, Invariant($"The same seed gives the same result on any number of threads [default: {value}]"));

    private static string ReadStore(string text) => string.IsNullOrWhiteSpace(text) ? throw new InputException("--store needs the name of a folder.") : text;

    private static Shard ReadShard(string text)
    {
        string[] parts = text.Split('/');
        int count = parts.Length == 2 ? (int)TypedNumber.Whole(parts[1], "--shard: N", 1, Shard.MostShards) : 0;
        return count > 0 && TypedNumber.Whole(parts[0], "--shard: I", long.MinValue, long.MaxValue) is >= 1 and var index && index <= count
            ? new((int)index, count)
            : throw new InputException($"--shard {Spelling.Quote(text)}: write I/N with I from 1 to N, such as 3/8.");
    }

    private static T? Optional<T>(Call call, Option<T>? option) => option is null ? default : call.Get(option);

    private int MostPoints(Call call) => Optional(call, mostPoints) ?? Grid.DefaultMostPoints;

    private SweepAxis[] ReadAxes(Call call)
    {
        SweepAxis[] axes = Array.ConvertAll(Optional(call, sweep) ?? [], text =>
        {
            (string name, string grid) = Setting.Split(text, "--sweep", "NAME=GRID, such as K=10:10:100");
            return new SweepAxis(name, Grid.Parse(grid, $"--sweep {name}", MostPoints(call)), Grid.IsLogarithmic(grid));
        });
        if (axes is [var first, var second])
        {
            Grid.Limit((double)first.Values.Length * second.Values.Length, "--sweep", MostPoints(call));
            return first.Name != second.Name ? axes : throw new InputException($"--sweep names '{first.Name}' twice.");
        }

        return axes.Length < 2 ? axes : throw new InputException("--sweep may be given once, for a line, or twice, for a plane.");
    }

    // Stored units must serve whatever output a later resume or merge asks for.
    private Call ReadShared(Call call, SweepAxis[] axes, bool isStored) => call with
    {
        Settings = Array.ConvertAll(Optional(call, set) ?? [], text =>
        {
            var setting = Setting.Parse(text);
            return Array.Exists(axes, axis => axis.Name == setting.Name) ? throw new InputException($"'{setting.Name}' is given by both --set and --sweep.") : setting;
        }),
        Times = Optional(call, times) is { } grid ? ReadTimes(grid, MostPoints(call)) : null,
        When = Optional(call, when),
        Tolerance = (Optional(call, tolerance) ?? Call.DefaultTolerance) is var asked and > 0 and < 1
            ? asked
            : throw new InputException("--tolerance must lie between 0 and 1."),
        Runs = Optional(call, runs),
        Seed = Optional(call, seed) ?? defaultSeed ?? Random.Shared.Next(),
        MaxFileBytes = Optional(call, fileSize) ?? TextFile.DefaultMaxBytes,
        WantsPlot = (isStored || Optional(call, plot) is not null) && axes is [],
        WantsTable = isStored || call.Get(output) is not null,
        FirstPoint = Array.ConvertAll(axes, axis => new Setting(axis.Name, axis.Values[0])),
    };

    private static double[] ReadTimes(string grid, int mostPoints)
    {
        double[] times = Grid.Parse(grid, "--times", mostPoints);
        for (int k = 0; k < times.Length; k++)
        {
            if (!double.IsFinite(times[k]) || times[k] < 0)
            {
                throw new InputException(Invariant($"--times: {times[k]} is not a finite time from 0 up."));
            }

            if (k > 0 && times[k] < times[k - 1])
            {
                throw new InputException(Invariant($"--times must ascend, but {times[k]} follows {times[k - 1]}. Commas separate times; decimals take a point."));
            }
        }

        return times;
    }

    private Destination ReadDestination(Call call, bool isOptional)
    {
        if (writesFolder)
        {
            return call.Get(output) is { } folder ? Destination.Folder(call.Get(json), folder)
                : isOptional ? new(call.Get(json), null, null, [])
                : throw new InputException($"{Name} needs --out FOLDER, for its figures and tables.");
        }

        List<string> others = [];
        foreach ((Option<string?> option, bool servesSweeps) in ownOutputs)
        {
            if (call.Get(option) is { } path)
            {
                others.Add(call.IsSweep && !servesSweeps ? throw new InputException($"{option.Name} writes one result, so it cannot go with --sweep.") : path);
            }
        }

        return new(call.Get(json), call.Get(output), Optional(call, plot), others);
    }
}
