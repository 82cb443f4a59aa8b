using MasterEq.Models;

namespace MasterEq.Simulation;

/// <summary>One run of a model: the start, then the state after each event or trigger.</summary>
public sealed class Trajectory
{
    private readonly TrajectoryRecorder record;

    internal Trajectory(TrajectoryRecorder record, double lastTime) =>
        (this.record, End) = (record, record.Ending == RunEnding.Absorbed && double.IsFinite(lastTime) ? lastTime : record.LastTime);

    /// <summary>The species, then the model's outputs.</summary>
    public IReadOnlyList<string> Names => record.Observer.Names;

    /// <summary>Time 0, then the time of each change.</summary>
    public IReadOnlyList<double> Times => record.Times;

    /// <summary>The name of the event or trigger behind each change; empty for the start.</summary>
    public IReadOnlyList<string> Causes => record.Causes;

    /// <summary>The time up to which the run was followed.</summary>
    public double End { get; }

    /// <summary>Whether the run was to end at extinction, and did.</summary>
    public bool IsExtinct => record.Ending == RunEnding.Extinct;

    /// <summary>The number of events fired.</summary>
    public long Events => record.Events;

    /// <summary>A species or output at each of <see cref="Times"/>.</summary>
    public IReadOnlyList<double> Values(string name) => record.Columns[Observer.IndexOf(record.Observer.Names, name)];
}

internal sealed class TrajectoryRecorder : RunRecorder
{
    private readonly double[] row;

    public TrajectoryRecorder(Model model)
    {
        Observer = new Observer(model);
        row = new double[Observer.Names.Length];
        Columns = Array.ConvertAll(Observer.Names, _ => new List<double>());
    }

    public Observer Observer { get; }

    public List<double> Times { get; } = [];

    public List<string> Causes { get; } = [];

    public List<double>[] Columns { get; }

    public RunEnding Ending { get; private set; }

    public double LastTime { get; private set; }

    public long Events { get; private set; }

    public override void Change(double time, string cause, double[] state)
    {
        Times.Add(time);
        Causes.Add(cause);
        Observer.Observe(state, time, row);
        for (int i = 0; i < row.Length; i++)
        {
            Columns[i].Add(row[i]);
        }
    }

    public override void Finish(int run, RunEnding ending, double time, double[] state, long events) => (Ending, LastTime, Events) = (ending, time, events);
}
