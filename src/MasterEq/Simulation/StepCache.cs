using MasterEq.Simulation.Lanes;

namespace MasterEq.Simulation;

/// <summary>The plans and compiled steps of one model structure, which the points of a sweep share.</summary>
internal sealed class StepCache
{
    private readonly Dictionary<string, StepPlan> plans = [];
    private readonly Dictionary<string, CompiledLanes> steps = [];

    public StepPlan Plan(string key, Func<StepPlan> make)
    {
        lock (plans)
        {
            return plans.TryGetValue(key, out StepPlan? plan) ? plan : plans[key] = make();
        }
    }

    /// <summary>The step for a plan. It depends on the signs of the fixed registers, which decide what has to be checked.</summary>
    public CompiledLanes Step(string planKey, StepPlan plan, double[] fixedValues, int width)
    {
        var signs = new char[plan.Tape.FixedCount];
        for (int i = 0; i < signs.Length; i++)
        {
            signs[i] = double.IsNegative(fixedValues[i]) ? '-' : '+';
        }

        string key = Invariant($"{planKey}{width}{new string(signs)}");
        lock (steps)
        {
            return steps.TryGetValue(key, out CompiledLanes? step) ? step
                : steps[key] = LaneCompiler.Compile(StepWriter.Write(plan, new TapeFacts(plan, fixedValues), width));
        }
    }
}
