using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Models.Functions;
using MasterEq.Numerics.Ode;

namespace MasterEq.MeanField;

/// <summary>Fires a model's triggers, and stops the integration once a condition holds.</summary>
internal sealed class TriggerWatcher : IOdeWatcher
{
    // This many firings with almost no time between them means that they will never end.
    private const int MostFiringsAtOnce = 1000;

    private readonly Model model;
    private readonly Trigger[] triggers;
    private readonly Conditions conditions;
    private readonly Evaluator gaps;
    private readonly Tape[] assignments;
    private readonly double[] signs, current;
    private readonly bool[] held;
    private bool hasStarted;

    public TriggerWatcher(Model model, Expr stop)
    {
        (this.model, triggers) = (model, model.Structure.Triggers);
        conditions = new Conditions([.. triggers.Select(trigger => trigger.Condition), stop], model.InitialValues.Length);
        gaps = new Evaluator(conditions.Gaps, model, Evaluation.Careful);
        assignments = Array.ConvertAll(triggers, trigger => new Tape(trigger.Assignments.Select(assignment => assignment.Value)));
        (signs, current, held) = (new double[conditions.Gaps.Count], new double[conditions.Gaps.Count], new bool[triggers.Length]);
        for (int k = 0; k < held.Length; k++)
        {
            held[k] = !triggers[k].FiresAtStart;
        }
    }

    public List<TriggerFiring> Firings { get; } = [];

    public bool HasCrossed(double time, ReadOnlySpan<double> state)
    {
        gaps.Evaluate(time, state, current);
        for (int k = 0; k < signs.Length; k++)
        {
            if (Sign(current[k]) != signs[k])
            {
                return true;
            }
        }

        return false;
    }

    public bool Cross(double time, Span<double> state)
    {
        var due = new List<int>();
        bool stops = hasStarted && PassThroughZero(time, state, due);
        for (hasStarted = true; ; due.Clear())
        {
            gaps.Evaluate(time, state, signs);
            for (int k = 0; k < signs.Length; k++)
            {
                signs[k] = Sign(signs[k]);
            }

            stops |= Examine(due);
            if (stops || due.Count == 0)
            {
                return !stops;
            }

            double[] before = state.ToArray();
            foreach (int k in due)
            {
                Fire(k, time, before, state);
            }
        }
    }

    private static double Sign(double gap) => gap < 0 ? -1 : gap > 0 ? 1 : 0;

    /// <summary>A gap that changed sign without jumping was zero on the way, so that N == 5 is seen though no double hits it.</summary>
    private bool PassThroughZero(double time, ReadOnlySpan<double> state, List<int> due)
    {
        gaps.Evaluate(time, state, current);
        double small = 1e-9 * (Numerics.Dense.MaxNorm(state) + time);
        for (int k = 0; k < signs.Length; k++)
        {
            signs[k] = signs[k] * current[k] < 0 && Math.Abs(current[k]) <= small ? 0 : Sign(current[k]);
        }

        return Examine(due);
    }

    /// <summary>Adds the triggers whose conditions have just turned true, and says whether to stop.</summary>
    private bool Examine(List<int> due)
    {
        for (int k = 0; k < triggers.Length; k++)
        {
            bool holds = conditions.Holds(k, signs);
            if (holds && !held[k])
            {
                due.Add(k);
            }

            held[k] = holds;
        }

        return conditions.Holds(triggers.Length, signs);
    }

    private void Fire(int index, double time, double[] before, Span<double> state)
    {
        (Trigger trigger, Tape tape) = (triggers[index], assignments[index]);
        string moment = Invariant($"At t = {time:G10} the trigger {Spelling.Quote(trigger.Name)}");
        if (Firings.Count >= MostFiringsAtOnce && time - Firings[^MostFiringsAtOnce].Time <= 1e-7 * time)
        {
            throw new AccuracyException($"{moment} fires again and again while time stands still. Let it move the state clear of its own condition.");
        }

        Firings.Add(new(trigger.Name, time));
        double[] registers = tape.Bind(model.ParameterValues);
        tape.Run(registers, model.ParameterValues, before, time);
        for (int k = 0; k < tape.Outputs.Length; k++)
        {
            (int species, double value) = (trigger.Assignments[k].Species, registers[tape.Outputs[k]]);
            string? fault = !double.IsFinite(value) ? "is not a finite number"
                : value > model.Caps[species] ? "is above its cap"
                : value < 0 && Array.Exists(model.Structure.Events, e => e.Change[species] != 0) ? "is negative"
                : null;
            state[species] = fault is null ? value : throw new InputException(Invariant($"{moment} sets '{model.Species[species]}' to {value:G6}, which {fault}."));
        }
    }
}
