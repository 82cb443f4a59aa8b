using MasterEq.Execution;
using MasterEq.Models;

namespace MasterEq.Simulation;

/// <summary>Exact stochastic simulation by Gillespie's direct method. A seed gives the same result on any number of threads and any vector width.</summary>
public static class Simulator
{
    private const int UnitsWanted = 32, LargestUnit = 1024, ValuesPerUnit = 4 << 20, TrajectoryValues = 10_000_000;

    /// <summary>The moments, and if asked the histograms, of the species and outputs at some times.</summary>
    /// <param name="model">A model with events.</param>
    /// <param name="times">Ascending times from 0 up.</param>
    /// <param name="options">The number of runs, the seed and the limits.</param>
    /// <param name="control">Threads, cancellation and progress.</param>
    /// <exception cref="InputException">A run reached a state with an impossible rate, or passed a limit.</exception>
    public static SimulatedEnsemble Ensemble(Model model, IReadOnlyList<double> times, EnsembleOptions? options = null, RunControl? control = null)
    {
        options ??= new();
        double[] grid = CheckTimes(times);
        string[] names = new Observer(model).Names;
        ResultLimit.Check(grid.Length, names.Length, options.MaxResults);
        var experiment = new Experiment(model, options, grid[^1]) { Times = grid };
        EnsembleTally? total = null;
        Fold(options.Runs, ValuesPerUnit / grid.Length / names.Length, control, unit => total = total?.Merge(unit) ?? unit, (first, count, inner) =>
        {
            var recorder = new EnsembleRecorder(model, grid, count);
            Batch.Run(experiment, recorder, first, count, inner);
            return recorder.Tally(options.Histograms);
        });
        return new(grid, names, total!);
    }

    /// <summary>The times at which runs first meet the condition for extinction. Those that do not are counted as censored.</summary>
    /// <param name="model">A model with events.</param>
    /// <param name="options">The number of runs, the seed, the conditions and the limits.</param>
    /// <param name="control">Threads, cancellation and progress.</param>
    /// <exception cref="InputException">A run reached a state with an impossible rate, or passed a limit.</exception>
    public static SimulatedExtinction Extinctions(Model model, ExtinctionRunOptions? options = null, RunControl? control = null)
    {
        options ??= new();
        var experiment = new Experiment(model, options, options.MaxTime, options);
        var total = new ExtinctionTally { First = new int[model.Species.Count] };
        Fold(options.Runs, LargestUnit, control, (ExtinctionTally unit) => total.Add(unit, options.KeepTimes), (first, count, inner) =>
        {
            var recorder = new ExtinctionRecorder(model.Species.Count, count);
            Batch.Run(experiment, recorder, first, count, inner);
            return recorder.Tally();
        });
        return new(model.Species, options, total);
    }

    /// <summary>One run, event by event: the first run of an ensemble with the same seed and last time.</summary>
    /// <param name="model">A model with events.</param>
    /// <param name="until">The last time.</param>
    /// <param name="options">The seed and the limits. <see cref="ExtinctionRunOptions"/> also end the run at extinction.</param>
    /// <param name="control">Cancellation.</param>
    /// <exception cref="InputException">The run reached a state with an impossible rate, or passed a limit: by default 1e7 recorded numbers.</exception>
    public static Trajectory Trajectory(Model model, double until, SimulationOptions? options = null, RunControl? control = null)
    {
        options ??= new();
        var ending = options as ExtinctionRunOptions;
        var recorder = new TrajectoryRecorder(model);
        var experiment = new Experiment(model, options, Math.Min(until, ending?.MaxTime ?? until), ending, namesEvents: true)
        {
            MaxEvents = options.MaxEvents ?? TrajectoryValues / (recorder.Observer.Names.Length + 1),
        };
        recorder.Change(0, "", experiment.Start);
        Batch.Run(experiment, recorder, 0, 1, control ?? RunControl.Default);
        return new(recorder, experiment.End);
    }

    /// <summary>Cuts the runs into units that fill the lanes, are many enough to share out, and fit in memory.</summary>
    private static void Fold<T>(int runs, int mostInUnit, RunControl? control, Action<T> merge, Func<int, int, RunControl, T> simulate)
        where T : class, IStorable<T>
    {
        int lanes = runs <= 16 ? 8 : runs < 128 ? 16 : 32;
        int size = Math.Clamp(lanes * ((runs / (lanes * UnitsWanted)) + 1), 1, Math.Clamp(mostInUnit, 1, LargestUnit));
        Work.Fold(control ?? RunControl.Default, ((runs - 1) / size) + 1, (unit, inner) => simulate(unit * size, Math.Min(size, runs - (unit * size)), inner), merge);
    }

    private static double[] CheckTimes(IReadOnlyList<double> times)
    {
        var grid = new double[times.Count];
        for (int k = 0; k < grid.Length; k++)
        {
            grid[k] = double.IsFinite(times[k]) && times[k] >= (k == 0 ? 0 : grid[k - 1])
                ? times[k]
                : throw new InputException(Invariant($"Times must be finite and ascend from 0 up; {times[k]} does not."));
        }

        return grid.Length > 0 ? grid : throw new InputException("An ensemble needs at least one time.");
    }
}
