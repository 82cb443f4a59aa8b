using System.Diagnostics;
using MasterEq.Execution;
using MasterEq.Formats.Results;

namespace MasterEq.Cli.Frame;

/// <summary>Runs an analysis once or over a sweep, and stamps each result with its time, version and seed.</summary>
internal sealed class Study(Call call, SweepAxis[] axes, Solver solver, bool isRandom)
{
    /// <summary>Whether a sweep's points keep their tables, and with them their whole results, until the end.</summary>
    public bool KeepsTables { get; init; }

    public Outcome Run(RunControl control, Func<Sweep, Call, Outcome> summarise)
    {
        long start = Stopwatch.GetTimestamp();
        if (axes is [])
        {
            Outcome single = solver([], call, control);
            return single with { Report = Stamp(single.Report, Stopwatch.GetElapsedTime(start)) };
        }

        List<SweepPoint> points = [];
        int count = axes[0].Values.Length * (axes.Length > 1 ? axes[1].Values.Length : 1);
        Work.InOrder(control, count, SolvePoint, report => points.Add(new(ValuesAt(points.Count), report)));
        TimeSpan elapsed = Stopwatch.GetElapsedTime(start);
        Outcome whole = summarise(new(axes, points), call);
        return whole with { Report = Stamp(whole.Report, elapsed) };
    }

    private double[] ValuesAt(int index) => axes is [var first, var second]
        ? [first.Values[index / second.Values.Length], second.Values[index % second.Values.Length]]
        : [axes[0].Values[index]];

    // A point that has no trustworthy answer is reported as such, and the others go on. Bad input stops the sweep.
    private Report SolvePoint(int index, RunControl control)
    {
        long start = Stopwatch.GetTimestamp();
        double[] values = ValuesAt(index);
        var point = new Setting[axes.Length];
        for (int i = 0; i < point.Length; i++)
        {
            point[i] = new(axes[i].Name, values[i]);
        }

        Report report;
        try
        {
            report = solver(point, call, control).Report;
        }
        catch (AccuracyException fault)
        {
            report = new() { Shortfall = fault.Message };
        }
        catch (InputException fault)
        {
            throw new InputException($"At {Sweep.Describe(axes, values)}: {fault.Message}", fault);
        }

        return Stamp(report, Stopwatch.GetElapsedTime(start)) with
        {
            Summary = () => "",
            Table = KeepsTables ? report.Table : null,
            Headlines = KeepsTables ? report.Headlines.ToArray() : [],
        };
    }

    private Report Stamp(Report report, TimeSpan elapsed)
    {
        Fields fields = [];
        fields.Add(report.Fields);
        if (report.Shortfall is not null)
        {
            fields.Add("shortfall", report.Shortfall);
        }

        if (report.Warnings.Count > 0 && !fields.Has("warnings"))
        {
            fields.Add("warnings", report.Warnings);
        }

        if (isRandom)
        {
            fields.Add("seed", call.Seed);
        }

        fields.Add("seconds", elapsed.TotalSeconds);
        fields.Add("version", Tool.Version);
        return report with { Fields = fields, Summary = isRandom ? () => Readable.Paragraphs(report.Summary().TrimEnd(), Invariant($"seed {call.Seed}")) : report.Summary };
    }
}
