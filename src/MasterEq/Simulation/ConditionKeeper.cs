using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Simulation;

/// <summary>Evaluates a run's conditions, and fires the triggers that have turned true. Not safe on several threads.</summary>
internal sealed class ConditionKeeper(Model model, Tape conditions, RunRecorder recorder)
{
    private const int LongestCascade = 1000;

    private readonly Trigger[] triggers = model.Structure.Triggers;
    private readonly double[] registers = conditions.Bind(model.ParameterValues), before = new double[model.Caps.Length];
    private readonly Tape?[] assignments = new Tape?[model.Structure.Triggers.Length];

    /// <summary>Whether a condition held when the run was last settled.</summary>
    public bool Holds(int condition) => registers[conditions.Outputs[condition]] != 0;

    /// <summary>Fires triggers until none turns true, and says whether the run is over. Armed marks those whose conditions were false.</summary>
    public RunEnding? Settle(double[] state, double time, bool[] armed)
    {
        for (int round = 0; FireTurned(state, time, armed) is { } fired; round++)
        {
            if (round == LongestCascade)
            {
                throw new InputException(Invariant($"At t = {time:G6} the triggers set each other off without end; {Spelling.Quote(fired.Name)} is one of them."));
            }
        }

        int endings = conditions.Outputs.Length - triggers.Length;
        return endings > 0 && Holds(triggers.Length) ? RunEnding.Extinct : endings > 1 && Holds(triggers.Length + 1) ? RunEnding.Censored : null;
    }

    private Trigger? FireTurned(double[] state, double time, bool[] armed)
    {
        conditions.Run(registers, model.ParameterValues, state, time);
        Trigger? fired = null;
        for (int i = 0; i < triggers.Length; i++)
        {
            if (armed[i] && Holds(i))
            {
                if (fired is null)
                {
                    state.CopyTo(before, 0);
                }

                fired = triggers[i];
                Assign(fired, assignments[i] ??= new Tape(Array.ConvertAll(fired.Assignments, assignment => assignment.Value)), state, time);
            }

            armed[i] = !Holds(i);
        }

        return fired;
    }

    private void Assign(Trigger trigger, Tape tape, double[] state, double time)
    {
        double[] values = tape.Bind(model.ParameterValues);
        tape.Run(values, model.ParameterValues, before, time);
        for (int k = 0; k < tape.Outputs.Length; k++)
        {
            int species = trigger.Assignments[k].Species;
            bool isCount = model.Structure.IsCount[species];
            double value = isCount ? Math.Round(values[tape.Outputs[k]]) + 0.0 : values[tape.Outputs[k]];
            string? fault = !double.IsFinite(value) ? "is not a finite number"
                : isCount && value < 0 ? "is below zero: use max(0, …)"
                : value > model.Caps[species] ? Invariant($"is above its cap of {model.Caps[species]}")
                : null;
            state[species] = fault is null ? value : throw new InputException(Invariant(
                $"At t = {time:G6}, {model.Describe(before)}, the trigger {Spelling.Quote(trigger.Name)} sets '{model.Species[species]}' to {value:G10}, which {fault}."));
        }

        recorder.Change(time, trigger.Name, state);
    }
}
