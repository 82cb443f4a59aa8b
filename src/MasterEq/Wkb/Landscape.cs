using MasterEq.MeanField;
using MasterEq.Models.Expressions;
using MasterEq.Models.Functions;

namespace MasterEq.Wkb;

/// <summary>A mean field with its meaning of extinction, and the warnings gathered while it is explored.</summary>
internal sealed class Landscape(Flow flow, Expr condition, RunControl control)
{
    private readonly Evaluator test = new(new VectorFunction([condition], flow.Size), flow.Model, Evaluation.Careful);

    public Flow Flow => flow;

    public Expr Condition => condition;

    public RunControl Control => control;

    public List<string> Warnings { get; } = [];

    /// <summary>Whether the nearest whole counts meet the condition.</summary>
    public bool IsExtinct(double[] state) => test.Evaluate(0, Array.ConvertAll(state, Math.Round))[0] != 0;

    public void Warn(string warning)
    {
        if (!Warnings.Contains(warning))
        {
            Warnings.Add(warning);
        }
    }

    public void WarnOfEscape(double[] saddle) =>
        Warn($"Past {flow.Describe(saddle)} the mean field reaches neither extinction nor a stable point. That way out is left out.");
}
