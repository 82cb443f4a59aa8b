using System.Runtime.CompilerServices;
using MasterEq.Models.Expressions;

namespace MasterEq.Simulation;

/// <summary>Works out, lane by lane, what has no vector form: delegates, some functions, searches and running sums.</summary>
internal sealed unsafe class ScalarFunctions(Experiment experiment)
{
    private readonly double[] state = new double[experiment.Start.Length];
    private readonly int width = experiment.Options.LaneWidth;

    /// <summary>The request is a register of the plan's tape, or <see cref="EventSearch.Request"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Serve(double* group, int request)
    {
        Instruction? step = request == EventSearch.Request ? null : experiment.Plan.Tape.Instructions[request];
        for (int i = 0; i < width; i++)
        {
            var lane = new Column(group + i, width);
            if (lane.IsIdle)
            {
                continue;
            }

            if (step is null)
            {
                experiment.Plan.Search!.Fire(lane);
            }
            else if (step.Op == Op.Call)
            {
                lane.Read(Rows.State, state);
                lane[Rows.Operand] = step.Leaf!.Function!(state, experiment.Model.ParameterValues, lane[Rows.Operand]);
            }
            else
            {
                lane[Rows.Operand] = Operations.Apply(step.Op, lane[Rows.Operand], lane[Rows.SecondOperand]);
            }
        }

        if (step is null)
        {
            experiment.Sums?.Update(group, width);
        }
    }
}
