using MasterEq.Numerics;
using MasterEq.Numerics.Elimination;

namespace MasterEq.MasterEquation.States;

/// <summary>
/// The states that the process reaches within a box before it stops. The matrix's exits are the stops alone, so that a
/// jump out of the box is off unless its face is made to absorb.
/// </summary>
/// <param name="Lattice">The model.</param>
/// <param name="Box">The truncation.</param>
/// <param name="Matrix">The rates; a negative target is one of the codes below.</param>
/// <param name="Seeds">The state of each point that was explored from; negative where the process stops there.</param>
/// <param name="Departures">The places among the targets of the jumps that stop the process or leave the box.</param>
internal sealed record Chain(Lattice Lattice, Box Box, RateMatrix Matrix, int[] Seeds, int[] Departures)
{
    public const int Off = -1, Met = -2, GivenUp = -3;

    private const int FirstFace = -4;

    public int Size => Matrix.Size;

    /// <summary>Whether the truncation cuts off any jump.</summary>
    public bool IsTruncated => Array.Exists(Departures, at => FaceOf(at) >= 0);

    public static int CodeOfFace(int face) => FirstFace - face;

    /// <summary>The face of the box through which a departure leaves, or a negative number if it is a stop.</summary>
    public int FaceOf(int departure) => FirstFace - Matrix.Target[departure];

    public int StateOf(int departure) => departure / Matrix.Slots;

    public ReadOnlySpan<int> Point(int state) => Matrix.Coordinates.AsSpan(state * Lattice.Dimensions, Lattice.Dimensions);

    /// <summary>The departures that meet the condition.</summary>
    public int[] Meetings() => Array.FindAll(Departures, at => Matrix.Target[at] == Met);

    /// <summary>Every species' count after a departure.</summary>
    public double[] CountsAfter(int departure)
    {
        int[] point = Point(StateOf(departure)).ToArray(), jump = Lattice.Jumps[departure % Matrix.Slots];
        for (int axis = 0; axis < point.Length; axis++)
        {
            point[axis] += jump[axis];
        }

        return Lattice.Counts(point);
    }

    /// <summary>The matrix in which the jumps that a boundary absorbs are exits too.</summary>
    public RateMatrix Within(Boundary boundary)
    {
        if (!boundary.AbsorbsAny)
        {
            return Matrix;
        }

        RateMatrix leaking = Matrix with { Exit = [.. Matrix.Exit] };
        foreach (int at in Departures)
        {
            leaking.Exit[StateOf(at)] += boundary.Absorbs(this, at) ? Matrix.Rate[at] : 0;
        }

        return leaking;
    }
}
