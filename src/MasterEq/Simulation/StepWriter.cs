using MasterEq.Models;
using MasterEq.Simulation.Lanes;

namespace MasterEq.Simulation;

/// <summary>
/// Writes one step of Gillespie's direct method for a group of lanes. The step is all or nothing: if any lane needs scalar
/// attention, nothing is changed, not even the random streams, and afterwards the step is taken again with the same draws.
/// </summary>
internal sealed class StepWriter
{
    private const double BoundSlack = 1 + 1e-9;
    private const int LargestMask = 24;

    private readonly StepPlan plan;
    private readonly TapeFacts facts;
    private readonly LaneProgram program;
    private readonly ModelEvent[] events;
    private Lane? sound, unchanged;

    private StepWriter(StepPlan plan, TapeFacts facts, int width) =>
        (this.plan, this.facts, program, events) = (plan, facts, new LaneProgram(width, plan.RowCount), plan.Structure.Events);

    private bool IsDiscrete => plan.Structure.Source.IsDiscreteTime;

    /// <summary>The step's constants are the tape's fixed registers, then each species' cap.</summary>
    public static LaneProgram Write(StepPlan plan, TapeFacts facts, int width) => new StepWriter(plan, facts, width).Step();

    private static Lane Count(int species) => Lane.Row(Rows.State + species);

    private LaneProgram Step()
    {
        Lane exponential = Lane.Row(Rows.Exponential);
        Lane? proposed = plan.IsThinned ? Due(exponential, Lane.Row(Rows.Bound)) : null;
        var lowering = new TapeLowering(plan.Tape, facts, program, proposed is null ? Lane.Row(Rows.Time) : RateTime(proposed));
        Lane[] sums = CumulativeRates(lowering);

        // A total of −0 would put the event in the infinite past.
        Lane due = proposed ?? Due(exponential, facts.IsNonNegative(plan.Tape.Outputs[0]) ? sums[^1] : Lane.Abs(sums[^1]));
        Lane pick = program.Let(Lane.Row(Rows.Uniform) * (plan.IsThinned ? Lane.Row(Rows.Bound) : sums[^1]));
        Watch(lowering);
        StopIfNeeded(due);
        Commit(due, pick, sums);
        return program;
    }

    private Lane Due(Lane exponential, Lane rate) =>
        program.Let(Lane.Row(Rows.Time) + (IsDiscrete ? program.Geometric(exponential, program.Let(rate)) : exponential / rate));

    // A step of discrete time uses the rates at its start. No rate is asked for at a time that the run may not reach.
    private Lane RateTime(Lane due) => program.Let(Lane.Select(due <= Lane.Row(Rows.Horizon), IsDiscrete ? due - 1 : due, Lane.Row(Rows.Time)));

    private Lane[] CumulativeRates(TapeLowering lowering)
    {
        var sums = new Lane[events.Length];
        for (int e = 0; e < events.Length; e++)
        {
            Lane rate = CheckedRate(e, lowering);
            sums[e] = program.Let(e == 0 ? rate : sums[e - 1] + rate);
            if (plan.Search is not null)
            {
                program.Store(plan.CumulativeRow + e, sums[e]);
            }
        }

        Require(ref sound, sums[^1] <= (IsDiscrete ? 1 + EventRates.ProbabilitySlack : double.MaxValue));
        if (plan.HasTimedDelegate)
        {
            Require(ref sound, sums[^1] <= Lane.Row(Rows.Bound) * BoundSlack);
        }

        return sums;
    }

    private Lane CheckedRate(int e, TapeLowering lowering)
    {
        int register = plan.Tape.Outputs[e];
        int[] change = events[e].Change;
        Lane rate = lowering.Value(register);
        for (int i = 0; i < change.Length; i++)
        {
            if (change[i] > 0 && plan.Structure.Caps[i] is not null)
            {
                rate = program.Let(Lane.Select(Count(i) + change[i] <= Lane.Leaf(LaneKind.Constant, plan.Tape.FixedCount + i), rate, 0));
            }
        }

        if (!facts.IsNonNegative(register))
        {
            Require(ref sound, rate >= 0);
        }

        for (int i = 0; i < change.Length; i++)
        {
            if (change[i] < -1 || (change[i] == -1 && !facts.HasFactor(register, i)))
            {
                Require(ref sound, (Count(i) >= -change[i]) | rate.Is(0));
            }
        }

        return rate;
    }

    private void Watch(TapeLowering lowering)
    {
        for (int w = 0; w < plan.Watched.Length; w++)
        {
            Require(ref unchanged, lowering.Value(plan.Tape.Outputs[events.Length + w]).Is(Lane.Row(plan.WatchRow + w)));
        }

        for (int i = 0; plan.HasCells && i < plan.Species; i++)
        {
            Require(ref unchanged, (Count(i) >= Lane.Row(plan.LowRow + i)) & (Count(i) <= Lane.Row(plan.HighRow + i)));
        }
    }

    // Masks that are joined in one expression stay in the processor's mask registers.
    private void Require(ref Lane? all, Lane mask) => all = all is null ? mask : all.Size < LargestMask ? all & mask : program.Let(all & mask);

    private void StopIfNeeded(Lane due)
    {
        Lane proceeds = (due <= Lane.Row(Rows.Horizon)) & sound!;
        Assign[] report = [new(Lane.Row(Rows.Due), due), new(Lane.Row(Rows.Sound), sound!), new(Lane.Row(Rows.Unchanged), unchanged ?? Lane.FromBits(-1))];
        program.Statements.Add(new StopUnless((unchanged is null ? proceeds : proceeds & unchanged) | ~Lane.Row(Rows.Idle).Is(0), report));
    }

    private void Commit(Lane due, Lane pick, Lane[] sums)
    {
        program.Store(Rows.Time, due);
        program.Store(Rows.Steps, Lane.Row(Rows.Steps) + 1);
        if (plan.IsThinned)
        {
            program.Store(Rows.EmptySteps, program.AddWhere(pick >= sums[^1], Lane.Row(Rows.EmptySteps), 1));
        }

        if (plan.Search is null)
        {
            Fire(pick, sums);
        }
        else
        {
            program.Store(Rows.Operand, pick);
            program.Statements.Add(new CallRoutine(EventSearch.Request));
        }

        DrawAhead();
    }

    private void DrawAhead()
    {
        var random = new Lane[4];
        for (int i = 0; i < random.Length; i++)
        {
            random[i] = program.Let(Lane.Row(Rows.Random + i));
        }

        program.Store(Rows.Exponential, program.MinusLog(Lane.Row(Rows.Reserve)));
        program.Store(Rows.Reserve, program.NextUniform(random));
        program.Store(Rows.Uniform, program.NextUniform(random) | Lane.Row(Rows.Idle));
        for (int i = 0; i < random.Length; i++)
        {
            program.Store(Rows.Random + i, random[i]);
        }
    }

    /// <summary>
    /// Applies the chosen event without a branch or a look-up: each event whose share of the total starts at or below the
    /// pick adds the difference between its jump and that of the event before. With thinning, a last event does nothing.
    /// </summary>
    private void Fire(Lane pick, Lane[] sums)
    {
        var counts = new Lane?[plan.Species];
        int[] none = new int[plan.Species], before = none;
        for (int e = 0; e < events.Length + (plan.IsThinned ? 1 : 0); e++)
        {
            int[] change = e < events.Length ? events[e].Change : none;
            Lane reached = pick >= (e == 0 ? 0 : sums[e - 1]);
            for (int i = 0; i < change.Length; i++)
            {
                if (change[i] != before[i])
                {
                    counts[i] = program.AddWhere(reached, counts[i] ?? Count(i), (double)change[i] - before[i]);
                }
            }

            before = change;
        }

        for (int i = 0; i < counts.Length; i++)
        {
            if (counts[i] is { } count)
            {
                program.Store(Rows.State + i, count);
            }
        }
    }
}
