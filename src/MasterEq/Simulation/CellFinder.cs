using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Simulation;

/// <summary>
/// Finds a cell around a run: a box of states and a span of time within which no condition on time changes and the total
/// rate has a bound that wastes few proposals. The bounds come from interval arithmetic, so no pulse can slip through.
/// </summary>
internal sealed class CellFinder
{
    // How loose a bound may be: through the box, through time, and in wasted proposals when it is looser than that.
    private const double BoxExcess = 8, TimeExcess = 2.5, WastedProposals = 8;
    private const double ProposalsPerCell = 2048, SpanFactor = 4, NarrowestBox = 3, BoxShare = 0.125;

    private readonly Experiment experiment;
    private readonly Model model;
    private readonly EventRates exact;
    private readonly IntervalTape rates, conditions;
    private readonly double[] rateValues;
    private readonly bool hasCaps;

    public CellFinder(Experiment experiment)
    {
        (this.experiment, model, exact) = (experiment, experiment.Model, new EventRates(experiment.Model));
        rates = new IntervalTape(model.Structure.Rates, model.ParameterValues);
        conditions = new IntervalTape(experiment.Plan.Conditions, model.ParameterValues);
        (Low, High, rateValues) = (new double[model.Caps.Length], new double[model.Caps.Length], new double[model.Structure.Events.Length]);
        hasCaps = Array.Exists(model.Caps, double.IsFinite);
    }

    public double[] Low { get; }

    public double[] High { get; }

    public double Bound { get; private set; }

    /// <summary>Finds a cell that starts now and ends by the limit, and returns its end. The span carries over as the next guess.</summary>
    public double Find(double[] state, double time, double limit, ref double span)
    {
        double total = experiment.Plan.IsThinned ? TotalRate(state, time) : 0;
        double present = ChooseBox(state, time, total);
        double length = total > 0 ? Math.Min(ProposalsPerCell / total, SpanFactor * span) : double.PositiveInfinity;
        double soonest = model.IsDiscreteTime ? time + 1 : Math.BitIncrement(time);
        while (true)
        {
            double end = Math.Min(limit, Math.Max(soonest, model.IsDiscreteTime ? Math.Floor(time + length) : time + length));
            Bound = RateBound(time, model.IsDiscreteTime ? end - 1 : end);
            bool tight = Bound <= TimeExcess * present || Bound * (end - time) <= WastedProposals;
            if (end <= soonest || (tight && ConditionsHold(time, model.IsDiscreteTime ? end - 1 : Math.BitDecrement(end))))
            {
                (span, Bound) = (end < limit ? end - time : span, double.IsFinite(Bound) ? Bound : present);
                return end;
            }

            length = Math.Min((end - time) / SpanFactor, SpanFactor * span);
        }
    }

    private double TotalRate(double[] state, double time)
    {
        exact.Evaluate(state, time, rateValues);
        double total = 0;
        foreach (double rate in rateValues)
        {
            total += rate;
        }

        return total;
    }

    /// <summary>Takes a box that should last for some events, or failing that the state alone; returns its bound at this moment.</summary>
    private double ChooseBox(double[] state, double time, double total)
    {
        for (int i = 0; i < state.Length; i++)
        {
            double reach = model.Structure.IsCount[i] ? Math.Max(NarrowestBox, Math.Floor(BoxShare * state[i])) : 0;
            (Low[i], High[i]) = (reach > 0 ? Math.Max(0, state[i] - reach) : state[i], Math.Min(model.Caps[i], state[i] + reach));
        }

        if (!experiment.Plan.HasTimedDelegate && RateBound(time, time) is double bound && bound <= BoxExcess * total && ConditionsHold(time, time))
        {
            return bound;
        }

        state.CopyTo(Low, 0);
        state.CopyTo(High, 0);
        return experiment.Plan.HasTimedDelegate ? RateBound(time, time) : total;
    }

    private double RateBound(double start, double end)
    {
        if (!experiment.Plan.IsThinned)
        {
            return 0;
        }

        double bound = experiment.Plan.HasTimedDelegate ? GivenBound(start) : DerivedBound(start, end);
        return model.IsDiscreteTime && !(bound < 1) ? 1 : bound;
    }

    private double GivenBound(double time)
    {
        double bound = experiment.Options.TotalRateBound?.Invoke(Low, model.ParameterValues, time) ?? 1;
        return bound is >= 0 and < double.PositiveInfinity
            ? bound
            : throw new InputException(Invariant($"{nameof(SimulationOptions.TotalRateBound)} is negative or not finite at {model.Describe(Low)}, t = {time:G6}."));
    }

    // Magnitudes, so that proposals also fall where a rate is negative, and the fault is seen.
    private double DerivedBound(double start, double end)
    {
        rates.Run(Low, High, start, end);
        double bound = 0;
        for (int e = 0; e < rateValues.Length; e++)
        {
            bound += hasCaps && IsCapped(model.Structure.Events[e].Change) ? 0 : rates.Output(e).Magnitude.High;
        }

        return bound;
    }

    private bool IsCapped(int[] change)
    {
        for (int i = 0; i < change.Length; i++)
        {
            if (change[i] > 0 && Low[i] + change[i] > model.Caps[i])
            {
                return true;
            }
        }

        return false;
    }

    private bool ConditionsHold(double start, double end)
    {
        StepPlan plan = experiment.Plan;
        if (plan.TimedConditions.Length == 0)
        {
            return true;
        }

        conditions.Run(Low, High, start, end);
        for (int i = 0; i < plan.Conditions.Outputs.Length; i++)
        {
            if (!conditions.Output(i).IsPoint && Array.IndexOf(plan.Watched, i) < 0)
            {
                return false;
            }
        }

        return true;
    }
}
