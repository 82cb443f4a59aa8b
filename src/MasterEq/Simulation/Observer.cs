using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Simulation;

/// <summary>What is reported of a state: the species, then the model's outputs. Not safe on several threads.</summary>
internal sealed class Observer
{
    private readonly Model model;
    private readonly Tape outputs;
    private readonly double[] registers;

    public Observer(Model model)
    {
        this.model = model;
        outputs = new Tape(Array.ConvertAll(model.Structure.Outputs, output => output.Value));
        registers = outputs.Bind(model.ParameterValues);
        Names = [.. model.Structure.SpeciesNames, .. Array.ConvertAll(model.Structure.Outputs, output => output.Name)];
    }

    public string[] Names { get; }

    public static int IndexOf(string[] names, string name) => Array.IndexOf(names, name) is >= 0 and int index
        ? index
        : throw new InputException($"The model has no species or output {Spelling.Quote(name)}.{Spelling.DidYouMean(name, names)}");

    public void Observe(double[] state, double time, Span<double> values)
    {
        state.CopyTo(values);
        if (outputs.Outputs.Length > 0)
        {
            outputs.Run(registers, model.ParameterValues, state, time);
            for (int i = 0; i < outputs.Outputs.Length; i++)
            {
                values[state.Length + i] = registers[outputs.Outputs[i]];
            }
        }
    }
}
