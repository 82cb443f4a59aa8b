using System.Diagnostics;
using MasterEq.Execution;
using MasterEq.Formats.Results;
using MasterEq.Formats.Stores;

namespace MasterEq.Cli.Frame;

/// <summary>Runs an analysis once or over a sweep, and stamps each result with its time, version and seed.</summary>
internal sealed record Study(SweepAxis[] Axes, Solver Solver, bool IsRandom, Func<Sweep, Call, Outcome> Summarise)
{
    // With so many points, or so few runs, for each thread, the points of a random sweep run side by side.
    private const int EnoughPerThread = 8;

    /// <summary>Runs it. Without <paramref name="keepsTables"/>, a sweep's points drop their tables, and with them their whole results.</summary>
    public Outcome Run(Call call, RunControl control, bool keepsTables)
    {
        long start = Stopwatch.GetTimestamp();
        if (Axes is [])
        {
            Outcome single = Solver([], call, control);
            return single with { Report = Stamp(call, call.Earlier.Wall + Stopwatch.GetElapsedTime(start).TotalSeconds, single.Report) };
        }

        List<SweepPoint> points = [];
        int count = Axes[0].Values.Length * (Axes.Length > 1 ? Axes[1].Values.Length : 1);
        if (IsRandom)
        {
            bool sideBySide = count >= EnoughPerThread * control.Threads || (call.Runs ?? 1) < EnoughPerThread * control.Threads;
            Array.ForEach(Work.Stages(control, count, Solve, sideBySide), Collect);
        }
        else
        {
            Work.Fold(control, count, (index, inner) => new StoredReport(Solve(index, inner)), stored => Collect(stored.Report));
        }

        double seconds = call.Earlier.Wall + Stopwatch.GetElapsedTime(start).TotalSeconds;
        Outcome whole = Summarise(new(Axes, points), call);
        return whole with { Report = Stamp(call, seconds, whole.Report) };

        void Collect(Report report) => points.Add(new(ValuesAt(points.Count), report));

        Report Solve(int index, RunControl inner)
        {
            long began = Stopwatch.GetTimestamp();
            Report report = SolvePoint(ValuesAt(index), call, inner);
            return Stamp(call, Stopwatch.GetElapsedTime(began).TotalSeconds, report) with
            {
                Summary = () => "",
                Table = keepsTables ? report.Table : null,
                Headlines = keepsTables ? report.Headlines.ToArray() : [],
            };
        }
    }

    public Report Stamp(Call call, double seconds, Report report)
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

        if (IsRandom)
        {
            fields.Add("seed", call.Seed);
        }

        fields.Add("seconds", seconds);
        fields.Add("version", Tool.Version);
        return report with { Fields = fields, Summary = IsRandom ? () => Readable.Paragraphs(report.Summary().TrimEnd(), Invariant($"seed {call.Seed}")) : report.Summary };
    }

    private double[] ValuesAt(int index) => Axes is [var first, var second]
        ? [first.Values[index / second.Values.Length], second.Values[index % second.Values.Length]]
        : [Axes[0].Values[index]];

    // A point that has no trustworthy answer, or is past a limit, is reported as such, and the others go on. Bad input stops the sweep.
    private Report SolvePoint(double[] values, Call call, RunControl control)
    {
        var point = new Setting[Axes.Length];
        for (int i = 0; i < point.Length; i++)
        {
            point[i] = new(Axes[i].Name, values[i]);
        }

        try
        {
            return Solver(point, call, control).Report;
        }
        catch (Exception fault) when (fault is AccuracyException or LimitException)
        {
            return new() { Shortfall = fault.Message, IsPastLimit = fault is LimitException };
        }
        catch (InputException fault)
        {
            throw new InputException($"At {Sweep.Describe(Axes, values)}: {fault.Message}", fault);
        }
    }
}
