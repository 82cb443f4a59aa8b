using MasterEq.MasterEquation.States;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation.Transient;

/// <summary>The process at one time: the chance that it is still on the chain, its distribution given that, and what is in each sink.</summary>
internal sealed record Snapshot(Chain Chain, double[] Mass, WideDouble Surviving, double[] Sinks)
{
    /// <summary>The points of a box that hold any probability, their probabilities, and the probability outside it.</summary>
    public (int[] Points, double[] Mass, double Lost) Within(Box box)
    {
        List<int> points = new(Chain.Matrix.Coordinates.Length);
        List<double> kept = new(Mass.Length);
        double lost = 0;
        for (int state = 0; state < Mass.Length; state++)
        {
            if (Mass[state] > 0 && box.FacePassed(Chain.Point(state)) < 0)
            {
                points.AddRange(Chain.Point(state));
                kept.Add(Mass[state]);
            }
            else
            {
                lost += Mass[state];
            }
        }

        return ([.. points], [.. kept], lost);
    }
}
