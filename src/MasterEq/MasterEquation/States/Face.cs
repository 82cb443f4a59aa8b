using MasterEq.Models.Expressions;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation.States;

/// <summary>A face of a box that cuts off jumps.</summary>
/// <param name="Number">Which face, as numbered by <see cref="Box.FacePassed"/>.</param>
/// <param name="Share">The share of the time spent on it.</param>
/// <param name="Fate">Where the drift leads from it.</param>
/// <param name="HidesCondition">Whether the condition may be met beyond it, often enough to matter.</param>
/// <param name="MeetsCondition">Whether the condition is met on it.</param>
internal sealed record Face(int Number, double Share, Fate Fate, bool HidesCondition, bool MeetsCondition)
{
    public int Axis => Number / 2;

    public bool IsUpper => Number % 2 == 1;

    /// <summary>Whether something that matters is known to lie beyond, so that no answer within can be final.</summary>
    public bool HidesSomething => HidesCondition || Fate.Rest is not null;

    /// <summary>The faces of a chain, given its states' occupancy, and a flow through a face that would be negligible.</summary>
    public static Face[] Of(Chain chain, WideDouble[] occupancy, WideDouble negligibleFlow, FarField field, Scouting scouting)
    {
        List<Face> faces = [];
        WideDouble total = occupancy.Sum();
        int[] meetings = chain.Meetings();
        for (int number = 0; number < 2 * chain.Lattice.Dimensions; number++)
        {
            (WideDouble time, WideDouble flow, int heaviest, int axis) = (0, 0, -1, number / 2);
            foreach (int at in Array.FindAll(chain.Departures, at => chain.FaceOf(at) == number))
            {
                int state = chain.StateOf(at);
                (time, flow) = (time + occupancy[state], flow + (occupancy[state] * chain.Matrix.Rate[at]));
                heaviest = heaviest < 0 || occupancy[state] > occupancy[heaviest] ? state : heaviest;
            }

            WideDouble share = total.IsZero ? 0 : time / total;
            var face = new Face(number, share.ToDouble(), new(), scouting != Scouting.None && !(flow < negligibleFlow), false);
            if (heaviest >= 0 && face.IsUpper && scouting != Scouting.None)
            {
                int inner = chain.Box.High[axis] - chain.Lattice.LongestJump(axis);
                bool meets = Array.Exists(meetings, at => chain.Point(chain.StateOf(at))[axis] > inner);
                Fate fate = field.Beyond(chain.Point(heaviest), axis, scouting == Scouting.EveryWell ? 1e300 : Math.Max(share.Log10 * Math.Log(10), -1e300));
                face = face with
                {
                    Fate = fate with { Escapes = fate.Escapes && double.IsInfinity(chain.Lattice.Cap(axis)) },
                    HidesCondition = face.HidesCondition && MayStopBeyond(chain, axis, meets ? chain.Point(heaviest).ToArray() : null),
                    MeetsCondition = meets,
                };
            }

            faces.AddRange(heaviest >= 0 ? [face] : []);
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
                high[other] = chain.FaceOf(at) == (2 * other) + 1 ? (int)Math.Min(lattice.Cap(other), Lattice.LargestCount) : Math.Max(high[other], count);
            }
        }

        low[axis] = chain.Box.High[axis] + 1;
        var bounds = new IntervalTape(lattice.Tape, lattice.Model.ParameterValues);
        (double[] least, double[] most) = lattice.CountsWithin(new Box(low, high));
        bounds.Run(least, most, 0, 0);
        return !bounds.Output(lattice.Events.Length).IsFalse;
    }
}
