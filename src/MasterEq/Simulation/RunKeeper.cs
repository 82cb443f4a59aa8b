using MasterEq.Models;
using MasterEq.Numerics;

namespace MasterEq.Simulation;

/// <summary>What a run carries besides its lane.</summary>
internal sealed class RunState(int triggers)
{
    public int Number;
    public int NextSample;

    /// <summary>When the run must be looked at again, if nothing happens before.</summary>
    public double Boundary;

    /// <summary>The length of its last cell of time.</summary>
    public double Span;

    /// <summary>The step at which its rates were last in doubt.</summary>
    public double DoubtedStep;

    public bool[] Armed { get; } = new bool[triggers];
}

/// <summary>The scalar side of a run: its start, and whatever makes the compiled step stop. Methods return whether the run goes on.</summary>
internal sealed class RunKeeper(Experiment experiment, RunRecorder recorder, int firstRun)
{
    private readonly Model model = experiment.Model;
    private readonly StepPlan plan = experiment.Plan;
    private readonly ConditionKeeper conditions = new(experiment.Model, experiment.Plan.Conditions, recorder);
    private readonly CellFinder? cells = experiment.Plan.HasCells ? new(experiment) : null;
    private readonly double[] state = new double[experiment.Start.Length], times = experiment.Times;

    public bool Start(Column lane, RunState run, int number)
    {
        (run.Number, run.NextSample, run.DoubtedStep, run.Span) = (number, 0, -1, double.IsFinite(experiment.End) ? experiment.End : 1);
        for (int i = 0; i < run.Armed.Length; i++)
        {
            run.Armed[i] = plan.Structure.Triggers[i].FiresAtStart;
        }

        lane.Begin(new Xoshiro256(experiment.Options.Seed, firstRun + number));
        experiment.Start.CopyTo(state, 0);
        return Settle(lane, run);
    }

    public bool Attend(Column lane, RunState run)
    {
        Inspect(lane);
        double due = lane[Rows.Due];
        if (!lane.IsSet(Rows.Unchanged))
        {
            return Settle(lane, run);
        }

        if (!lane.IsSet(Rows.Sound) && (!plan.IsThinned || due <= lane[Rows.Horizon]))
        {
            ExamineRates(lane, run);
            return true;
        }

        Record(run, Math.Min(due, run.Boundary));
        if (due <= run.Boundary && double.IsFinite(due))
        {
            SetHorizon(lane, run);
            return true;
        }

        if (double.IsInfinity(run.Boundary) || (double.IsInfinity(due) && !plan.UsesTime))
        {
            return Finish(lane, run, RunEnding.Absorbed);
        }

        // The wait has no memory, so the run starts afresh at the boundary; but the draw that led there is spent.
        lane.RedrawWait();
        lane[Rows.Time] = run.Boundary;
        lane[Rows.Steps]++;
        lane[Rows.EmptySteps]++;
        return Settle(lane, run);
    }

    /// <summary>Reads the run's state, and refuses to go on with one that has passed a limit.</summary>
    public void Inspect(Column lane)
    {
        lane.Read(Rows.State, state);
        if (lane[Rows.Steps] > experiment.MaxEvents)
        {
            string advice = plan.NamesEvents ? "A trajectory keeps every event: ask for an earlier time, or for --runs 1 on a grid of --times"
                : double.IsFinite(experiment.End) ? "The process may be explosive: look at its growth with ode, or ask for an earlier time"
                : "Extinction may be rare or never come: use the extinction command, or end long runs with --max-time or --censor-when";
            throw new LimitException(Invariant(
                $"A run passed the limit of {experiment.MaxEvents:N0} events at t = {lane[Rows.Time]:G6}, with {model.Describe(state)}. {advice}; or raise --max-events."));
        }

        for (int i = 0; i < state.Length; i++)
        {
            if (state[i] >= Experiment.LargestCount && plan.Structure.IsCount[i])
            {
                throw new LimitException(Invariant(
                    $"At t = {lane[Rows.Time]:G6} '{model.Species[i]}' is {state[i]:G6}, and counts are exact only below 9e15. Use ode or lna."));
            }
        }
    }

    /// <summary>Tells the recorder of the step just taken.</summary>
    public void ReportStep(Column lane)
    {
        if (lane[Rows.Chosen] < plan.Structure.Events.Length)
        {
            lane.Read(Rows.State, state);
            recorder.Change(lane[Rows.Time], plan.Structure.Events[(int)lane[Rows.Chosen]].Name, state);
        }
    }

    private bool Settle(Column lane, RunState run)
    {
        double time = lane[Rows.Time];
        if ((conditions.Settle(state, time, run.Armed) ?? (time >= experiment.End ? RunEnding.Censored : null)) is { } ending)
        {
            return Finish(lane, run, ending);
        }

        lane.Write(Rows.State, state);
        experiment.Sums?.Refresh(lane);
        for (int w = 0; w < plan.Watched.Length; w++)
        {
            lane[plan.WatchRow + w] = conditions.Holds(plan.Watched[w]) ? 1 : 0;
        }

        run.Boundary = experiment.Breaks.NextAfter(time);
        if (cells is not null)
        {
            run.Boundary = cells.Find(state, time, run.Boundary, ref run.Span);
            lane[Rows.Bound] = cells.Bound;
            lane.Write(plan.LowRow, cells.Low);
            lane.Write(plan.HighRow, cells.High);
        }

        SetHorizon(lane, run);
        return true;
    }

    private void SetHorizon(Column lane, RunState run) =>
        lane[Rows.Horizon] = Math.Min(run.Boundary, run.NextSample < times.Length ? times[run.NextSample] : double.MaxValue);

    private void Record(RunState run, double before)
    {
        for (; run.NextSample < times.Length && times[run.NextSample] < before; run.NextSample++)
        {
            recorder.Sample(run.Number, run.NextSample, state);
        }
    }

    private bool Finish(Column lane, RunState run, RunEnding ending)
    {
        Record(run, double.PositiveInfinity);
        recorder.Finish(run.Number, ending, lane[Rows.Time], state, (long)(lane[Rows.Steps] - lane[Rows.EmptySteps]));
        return false;
    }

    /// <summary>Throws the error behind a doubtful rate, unless rounding in the running sums may be the whole cause.</summary>
    private void ExamineRates(Column lane, RunState run)
    {
        double time = plan.IsThinned ? lane[Rows.Due] - (model.IsDiscreteTime ? 1 : 0) : lane[Rows.Time];
        var rates = new double[plan.Structure.Events.Length];
        new EventRates(model).Evaluate(state, time, rates);
        if (experiment.Sums is { } sums && run.DoubtedStep != lane[Rows.Steps])
        {
            sums.Refresh(lane);
            run.DoubtedStep = lane[Rows.Steps];
            return;
        }

        string place = Invariant($"At t = {time:G6}, {model.Describe(state)}, the rates add up to {rates.Sum():G6}");
        throw new InputException(plan.HasTimedDelegate && rates.Sum() > lane[Rows.Bound]
            ? Invariant($"{place}, which is above the {nameof(SimulationOptions.TotalRateBound)} of {lane[Rows.Bound]:G6}.")
            : $"{place}: they overflow, or rounding decides whether one of them is negative.");
    }
}
