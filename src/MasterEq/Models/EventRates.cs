namespace MasterEq.Models;

/// <summary>
/// The rules for the rates in one state: caps turn events off, rounding noise is zero, and anything else that is not a
/// rate is an error. Fast evaluators come here when they meet a doubtful value. Not safe on several threads.
/// </summary>
internal sealed class EventRates(Model model)
{
    /// <summary>How far rounding may take the probabilities of one step above 1.</summary>
    public const double ProbabilitySlack = 1e-12;

    private readonly double[] registers = model.Structure.Rates.Bind(model.ParameterValues);

    /// <summary>Fills in each event's rate, or throws an error that names the event and the state.</summary>
    public void Evaluate(ReadOnlySpan<double> state, double time, Span<double> rates)
    {
        ModelStructure structure = model.Structure;
        structure.Rates.Run(registers, model.ParameterValues, state, time);
        double total = 0;
        for (int e = 0; e < rates.Length; e++)
        {
            int[] change = structure.Events[e].Change;
            int emptied = -1;
            bool capped = false;
            for (int i = 0; i < change.Length; i++)
            {
                emptied = state[i] + change[i] < 0 && change[i] < 0 ? i : emptied;
                capped |= change[i] > 0 && state[i] + change[i] > model.Caps[i];
            }

            double rate = capped ? 0 : registers[structure.Rates.Outputs[e]];
            string? fault = !double.IsFinite(rate) ? "which is not a finite number"
                : rate < 0 ? "which is negative"
                : rate > 0 && emptied >= 0 ? $"where the event would take '{model.Species[emptied]}' below zero"
                : null;
            if (fault is not null)
            {
                throw new InputException(Invariant($"{NameScope.Describe(structure.Source.Events[e].Rate, "rate of")}: it is {rate:G6} at {Where(state, time)}, {fault}."));
            }

            total += rates[e] = rate;
        }

        if (model.IsDiscreteTime && total > 1 + ProbabilitySlack)
        {
            throw new InputException(Invariant($"In discrete time the rates are probabilities, but at {Where(state, time)} they add up to {total:G6}."));
        }
    }

    private string Where(ReadOnlySpan<double> state, double time) =>
        model.Describe(state) + (model.Structure.UsesTime ? Invariant($", t = {time:G6}") : "");
}
