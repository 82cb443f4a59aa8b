namespace MasterEq.MasterEquation.States;

/// <summary>Which jumps out of a box lose the process. All others are switched off.</summary>
/// <param name="Faces">Whether each face absorbs, numbered as by <see cref="Numerics.Box.FacePassed"/>.</param>
/// <param name="Threatened">The axes that must be far from zero too, because their species could still meet the condition after another has escaped.</param>
internal sealed record Boundary(bool[] Faces, int[] Threatened)
{
    public bool AbsorbsAny => Faces.AsSpan().Contains(true);

    public static Boundary Reflecting(int dimensions) => new(new bool[2 * dimensions], []);

    public static Boundary Absorbing(int dimensions) => new(Array.ConvertAll(new bool[2 * dimensions], _ => true), []);

    public bool Absorbs(Chain chain, int departure)
    {
        bool absorbs = chain.FaceOf(departure) >= 0 && Faces[chain.FaceOf(departure)];
        foreach (int axis in Threatened)
        {
            absorbs &= 2L * chain.Point(chain.StateOf(departure))[axis] > chain.Box.High[axis];
        }

        return absorbs;
    }
}
