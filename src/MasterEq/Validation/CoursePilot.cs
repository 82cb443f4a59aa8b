using MasterEq.Models;
using MasterEq.Simulation;

namespace MasterEq.Validation;

/// <summary>A few runs that find the model's time scale, the cost of a run and the size of its state space.</summary>
internal sealed class CoursePilot
{
    /// <summary>The events after which a pilot run shows that its time is too long.</summary>
    public const long LongestRun = 1_000_000;

    private const int Runs = 128, FewRuns = 16, Intervals = 50, MostDoublings = 60, MostBreaks = 100;
    private const double EventBudget = 20_000, WidestSpread = 200, SettledShift = 0.35, SettledSpread = 1.3, DyingActivity = 1.15, LookAhead = 1024;

    private readonly Model model;
    private readonly ValidationOptions options;
    private readonly RunControl control;

    public CoursePilot(Model model, ValidationOptions options, RunControl control)
    {
        (this.model, this.options, this.control) = (model, options, control);
        Times = options.Times is { } given ? [.. given] : Grid(Horizon());
        SimulatedEnsemble runs = Simulator.Ensemble(model, Times, options.ForEnsemble(Purpose.Pilot, FewRuns), control);
        EventsPerRun = (double)runs.Events / FewRuns;

        // On the low side: conserved totals are taken to fix the species that spread the most.
        IEnumerable<double> widths = model.Species.Select(name => 1 + (4 * runs.StandardDeviation(name).Max()));
        StatesNeeded = widths.Order().Take(ConservedTotals.Of(model.Structure).Free.Length).Aggregate(1.0, (product, width) => product * width);
    }

    public double[] Times { get; }

    public double EventsPerRun { get; }

    public double StatesNeeded { get; }

    /// <summary>The nearest of 1, 2 or 5 times a power of ten at or below a value; in discrete time, at least 1.</summary>
    private static double RoundStep(double step, bool isDiscrete)
    {
        double exponent = Math.Floor(Math.Log10(step)), leading = step / Math.Pow(10, exponent);
        return isDiscrete && step < 1 ? 1 : (leading >= 5 ? 5 : leading >= 2 ? 2 : 1) * Math.Pow(10, exponent);
    }

    private static bool IsSettled(SimulatedEnsemble runs)
    {
        double shift = 0, early = 0, late = 0;
        foreach (string name in runs.Names)
        {
            IReadOnlyList<double> mean = runs.Mean(name), spread = runs.StandardDeviation(name);
            if (Math.Max(spread[0], spread[1]) is > 0 and double scale)
            {
                shift += Math.Pow((mean[1] - mean[0]) / scale, 2);
                early += Math.Pow(spread[0] / scale, 2);
                late += Math.Pow(spread[1] / scale, 2);
            }
        }

        return shift <= SettledShift * SettledShift * late && late <= SettledSpread * SettledSpread * early;
    }

    private double[] Grid(double horizon)
    {
        double step = RoundStep(horizon / Intervals, model.IsDiscreteTime);

        // Whole tens of steps make the times that are checked round numbers too.
        int intervals = (int)Math.Max(1, horizon / step);
        intervals -= intervals > 10 ? intervals % 10 : 0;
        return [.. Enumerable.Range(0, intervals + 1).Select(k => step < 1 ? k / Math.Round(1 / step) : k * step)];
    }

    /// <summary>Doubles the time until the runs have settled, died down, spread out or grown costly.</summary>
    private double Horizon()
    {
        var rates = new double[model.Structure.Events.Length];
        new EventRates(model).Evaluate(model.InitialCounts(), 0, rates);
        double first = Math.Max(rates.Sum() > 0 ? 1 / rates.Sum() : 1, model.IsDiscreteTime ? 4 : 0), horizon = first, before = 0;
        for (int doubling = 0; doubling < MostDoublings; doubling++, horizon *= 2)
        {
            if (Try(horizon) is not { } runs)
            {
                return horizon / 4;
            }

            bool isLarge = runs.Events > EventBudget * Runs || model.Species.Any(name => runs.StandardDeviation(name)[1] > WidestSpread);
            if (isLarge || (runs.Events > 0 && (IsSettled(runs) || runs.Events < DyingActivity * before) && !BreaksFollow(horizon)))
            {
                return horizon;
            }

            before = runs.Events;
        }

        return before > 0 ? horizon : first;
    }

    private SimulatedEnsemble? Try(double horizon)
    {
        try
        {
            return Simulator.Ensemble(model, [horizon / 4, horizon], options.ForEnsemble(Purpose.Pilot, Runs) with { MaxEvents = LongestRun }, control);
        }
        catch (LimitException)
        {
            return null;
        }
    }

    /// <summary>Whether a harvest, pulse or the like is still to come; one that recurs for ever does not count.</summary>
    private bool BreaksFollow(double horizon)
    {
        try
        {
            return TimeBreaks.Find(model, horizon * 0.8, LookAhead * horizon, MostBreaks).Length > 0;
        }
        catch (LimitException)
        {
            return false;
        }
    }
}
