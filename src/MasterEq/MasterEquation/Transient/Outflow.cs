using MasterEq.MasterEquation.States;

namespace MasterEq.MasterEquation.Transient;

/// <summary>The jumps that leave a chain, gathered into sinks: first the one that meets the condition, then one for each face of the box.</summary>
internal sealed class Outflow
{
    public const int Met = 0, FirstFace = 1;

    private readonly int[][] states;
    private readonly double[][] rates;

    public Outflow(Chain chain, Boundary boundary)
    {
        (states, rates) = (new int[FirstFace + boundary.Faces.Length][], new double[FirstFace + boundary.Faces.Length][]);
        for (int sink = 0; sink < states.Length; sink++)
        {
            int[] departures = sink == Met ? chain.Meetings() : Array.FindAll(chain.Departures, at => SinkOf(chain, at) == sink && boundary.Absorbs(chain, at));
            (states[sink], rates[sink]) = (Array.ConvertAll(departures, chain.StateOf), Array.ConvertAll(departures, at => chain.Matrix.Rate[at]));
        }
    }

    public int Sinks => states.Length;

    public static int SinkOf(Chain chain, int departure) => chain.FaceOf(departure) < 0 ? Met : FirstFace + chain.FaceOf(departure);

    public double Rate(int sink, ReadOnlySpan<double> mass)
    {
        int[] from = states[sink];
        double[] rate = rates[sink];
        double sum = 0;
        for (int i = 0; i < from.Length; i++)
        {
            sum += mass[from[i]] * rate[i];
        }

        return sum;
    }

    /// <summary>Adds what flows out of a distribution in a span of time.</summary>
    public void Drain(ReadOnlySpan<double> mass, double span, Span<double> sinks)
    {
        for (int sink = 0; sink < states.Length; sink++)
        {
            sinks[sink] += states[sink].Length == 0 ? 0 : span * Rate(sink, mass);
        }
    }
}
