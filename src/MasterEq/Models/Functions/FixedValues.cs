using MasterEq.Models.Expressions;

namespace MasterEq.Models.Functions;

/// <summary>A long list of expressions of parameters. Most are a bare number or name, and those need no tape.</summary>
internal sealed class FixedValues(List<Expr> entries)
{
    private readonly Tape? formulas = entries.FindAll(entry => entry.Args.Length > 0) is [_, ..] compound ? new(compound) : null;

    public double[] At(double[] parameters)
    {
        double[] registers = formulas?.Bind(parameters) ?? [], values = new double[entries.Count];
        for (int k = 0, formula = 0; k < values.Length; k++)
        {
            Expr entry = entries[k];
            values[k] = entry.Op switch
            {
                Op.Constant => entry.Value,
                Op.Parameter => parameters[entry.Index],
                _ => registers[formulas!.Outputs[formula++]],
            };
        }

        return values;
    }
}
