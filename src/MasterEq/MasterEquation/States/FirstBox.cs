using MasterEq.Numerics;

namespace MasterEq.MasterEquation.States;

/// <summary>The truncation to try first.</summary>
internal static class FirstBox
{
    // A resting point further off is left for the growing box to find, which refuses it at once if it is out of reach.
    private const double FurthestRest = 2e5;

    /// <summary>The whole state space if it is bounded and has at most so many states; else room around the start and the drift's resting point.</summary>
    public static Box For(Lattice lattice, double mostStates)
    {
        var field = new FarField(lattice);
        int dimensions = lattice.Dimensions;
        var ceilings = new int[dimensions];
        for (int axis = 0; axis < dimensions; axis++)
        {
            double ceiling = Math.Min(lattice.Cap(axis), lattice.ConservedBound(axis));
            ceilings[axis] = (int)Math.Min(double.IsFinite(ceiling) ? ceiling : lattice.Rises(axis) ? field.Wall(axis) : lattice.Start[axis], Lattice.LargestCount);
        }

        var whole = new Box(new int[dimensions], ceilings);
        double allStates = whole.Volume <= mostStates ? whole.Volume : States(lattice, whole);
        if (allStates <= mostStates)
        {
            return whole;
        }

        double[] start = Array.ConvertAll(lattice.Start, count => (double)count), rest = new Drift(lattice).Follow(start).Rest ?? start;
        var high = new int[dimensions];
        for (int axis = 0; axis < dimensions; axis++)
        {
            double wanted = RoomAbove(lattice, axis, Math.Clamp(rest[axis], start[axis], start[axis] + FurthestRest));
            high[axis] = 1.5 * wanted >= ceilings[axis] ? ceilings[axis] : (int)wanted;
        }

        // A truncation is solved at least twice, so it must be much the smaller to pay.
        Box part = whole with { High = high };
        return allStates <= Math.Min(3 * States(lattice, part), dimensions == 1 ? 1.5e7 : 3e6) ? whole : part;
    }

    /// <summary>As <see cref="For"/>, but a large stock that only runs down, such as susceptible hosts, is at first held near its start.</summary>
    public static Box ForPassage(Lattice lattice, double mostStates)
    {
        const int FirstFall = 200;
        Box box = For(lattice, mostStates);
        for (int axis = 0; axis < box.Dimensions && box.Dimensions > 1 && box.Volume > mostStates; axis++)
        {
            box.Low[axis] = !lattice.Rises(axis) && lattice.Start[axis] > 20 * FirstFall ? lattice.Start[axis] - FirstFall : 0;
        }

        return box;
    }

    /// <summary>A count that fluctuations about a level seldom reach.</summary>
    public static double RoomAbove(Lattice lattice, int axis, double level) =>
        Math.Ceiling((1.2 * level) + ((lattice.Dimensions > 2 ? 4 : 7) * Math.Sqrt(level)) + ((lattice.Dimensions > 2 ? 3 : 12) * lattice.LongestJump(axis)));

    // Conserved totals leave only a corner of a box; a fixed sample of points tells about how much.
    private static double States(Lattice lattice, Box box)
    {
        int samples = box.Dimensions > 1 && box.Dimensions < lattice.Model.Species.Count ? 4000 : 0, possible = 0;
        var random = new Xoshiro256(0, 0);
        var point = new int[box.Dimensions];
        for (int sample = 0; sample < samples; sample++)
        {
            for (int axis = 0; axis < point.Length; axis++)
            {
                point[axis] = box.Low[axis] + (int)(random.NextDouble() * box.Extent(axis));
            }

            possible += Array.Exists(lattice.Counts(point), count => count < 0) ? 0 : 1;
        }

        return box.Volume * (possible + 1) / (samples + 1);
    }
}
