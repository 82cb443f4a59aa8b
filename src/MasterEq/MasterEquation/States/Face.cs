using MasterEq.Models.Expressions;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation.States;

/// <summary>An upper face of a box that cuts off jumps.</summary>
/// <param name="Axis">The axis that it bounds.</param>
/// <param name="Share">The share of the time spent on it.</param>
/// <param name="Fate">Where the drift leads from it.</param>
/// <param name="HidesCondition">Whether the condition may be met beyond it, often enough to matter.</param>
/// <param name="MeetsCondition">Whether the condition is met on it.</param>
internal sealed record Face(int Axis, double Share, Fate Fate, bool HidesCondition, bool MeetsCondition)
{
    /// <summary>Whether something that matters is known to lie beyond, so that no answer within can be final.</summary>
    public bool HidesSomething => HidesCondition || Fate.Rest is not null;

    /// <summary>The faces of a chain, given its states' occupancy, and a flow through a face that would be negligible. With no far field, nothing is sought beyond.</summary>
    public static Face[] Of(Chain chain, WideDouble[] occupancy, WideDouble negligibleFlow, FarField? field)
    {
        List<Face> faces = [];
        WideDouble total = occupancy.Sum();
        int[] meetings = chain.Meetings();
        for (int axis = 0; axis < chain.Lattice.Dimensions; axis++)
        {
            (WideDouble time, WideDouble flow, int heaviest) = (0, 0, -1);
            foreach (int at in Array.FindAll(chain.Departures, at => chain.FaceOf(at) == (2 * axis) + 1))
            {
                int state = chain.StateOf(at);
                (time, flow) = (time + occupancy[state], flow + (occupancy[state] * chain.Matrix.Rate[at]));
                heaviest = heaviest < 0 || occupancy[state] > occupancy[heaviest] ? state : heaviest;
            }

            if (heaviest >= 0)
            {
                WideDouble share = total.IsZero ? 0 : time / total;
                int inner = chain.Box.High[axis] - chain.Lattice.LongestJump(axis);
                bool meets = Array.Exists(meetings, at => chain.Point(chain.StateOf(at))[axis] > inner);
                Fate fate = field?.Beyond(chain.Point(heaviest), axis, Math.Max(share.Log10 * Math.Log(10), -1e300)) ?? new();
                bool hides = field is not null && !(flow < negligibleFlow) && MayStopBeyond(chain, axis, meets ? chain.Point(heaviest).ToArray() : null);
                faces.Add(new(axis, share.ToDouble(), double.IsFinite(chain.Lattice.Cap(axis)) ? fate with { Escapes = false } : fate, hides, meets));
            }
        }

        return [.. faces];
    }

    // By interval arithmetic. Where the face already shows the condition being met, only what lies outwards of a point on it is news.
    private static bool MayStopBeyond(Chain chain, int axis, int[]? from)
    {
        Lattice lattice = chain.Lattice;
        var held = Box.Around(chain.Matrix.Coordinates, lattice.Dimensions);
        int[] low = from ?? [.. held.Low], high = [.. held.High];
        foreach (int at in chain.Departures)
        {
            int[] jump = lattice.Jumps[at % chain.Matrix.Slots];
            for (int other = 0; other < low.Length; other++)
            {
                int count = chain.Point(chain.StateOf(at))[other] + jump[other];
                low[other] = from is null ? Math.Min(low[other], count) : low[other];
                high[other] = chain.FaceOf(at) / 2 == other && chain.FaceOf(at) >= 0 ? (int)Math.Min(lattice.Cap(other), Lattice.LargestCount) : Math.Max(high[other], count);
            }
        }

        low[axis] = chain.Box.High[axis] + 1;
        var bounds = new IntervalTape(lattice.Tape, lattice.Model.ParameterValues);
        (double[] least, double[] most) = lattice.CountsWithin(new Box(low, high));
        bounds.Run(least, most, 0, 0);
        return !bounds.Output(lattice.Events.Length).IsFalse;
    }
}
