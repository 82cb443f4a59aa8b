namespace MasterEq.MasterEquation.States;

/// <summary>
/// Scouts beyond a truncation along the drift. An answer can stop moving as the box grows and still be wrong, if the
/// process can escape for ever or a second well lies further out. These rough probes only steer the box; they enter no answer.
/// </summary>
internal sealed class FarField(Lattice lattice)
{
    private const double NegligibleLog = -50;
    private const int MostFlowsPerRay = 4;

    private readonly Drift drift = new(lattice);
    private List<double[]>? wells;

    /// <summary>A count above the start at which a rate has turned negative, as at the size of a closed population; else infinity.</summary>
    public double Wall(int axis)
    {
        double[] point = Array.ConvertAll(lattice.Start, count => (double)count);
        while (point[axis] < Lattice.LargestCount && drift.Probe(point) && !drift.HasNegativeRate)
        {
            point[axis] = Math.Ceiling((1.5 * point[axis]) + 1);
        }

        return drift.HasNegativeRate ? point[axis] : double.PositiveInfinity;
    }

    /// <summary>What matters beyond a point on the box's face across an axis, given the logarithm of the share of time spent on that face.</summary>
    public Fate Beyond(ReadOnlySpan<int> point, int axis, double logShare)
    {
        double[] origin = Array.ConvertAll(point.ToArray(), count => (double)count);
        Fate along = Ray(origin, axis, logShare, radial: false);
        if (along.Escapes || along.Rest is not null || origin.Length == 1)
        {
            return along;
        }

        Fate radial = Ray(origin, axis, logShare, radial: true);
        return radial.Escapes || radial.Rest is not null ? radial : new(Rest: (wells ??= FindWells()).Find(well => well[axis] > origin[axis] && Attracts(well, axis)));
    }

    // Walks outwards, summing ln(up / down) as the logarithm of the occupancy, and follows the drift wherever it turns outwards.
    private Fate Ray(double[] origin, int axis, double logShare, bool radial)
    {
        double potential = 0, lowest = 0, weight = double.NegativeInfinity, before = origin[axis];
        double[]? well = null;
        bool wasOutward = false;
        int flows = 0;
        for (double count = before; count < Drift.Infinite && count <= lattice.Cap(axis); before = count, count = Math.Ceiling((1.05 * count) + 1))
        {
            double[] point = [.. origin];
            for (int other = 0; other < point.Length; other++)
            {
                point[other] = other == axis ? count : radial ? Math.Min(Math.Round(origin[other] * (count + 1) / (origin[axis] + 1)), lattice.Cap(other)) : origin[other];
            }

            if (!drift.Probe(point) || drift.HasNegativeRate || drift.Up[axis] == 0)
            {
                break;
            }

            bool outward = drift.Up[axis] > drift.Down[axis] * (1 + 1e-12);
            potential += Math.Min(Math.Log(drift.Up[axis] / drift.Down[axis]), 50) * (count - before) / lattice.LongestJump(axis);
            lowest = Math.Min(lowest, potential);

            // A well counts by its occupancy, times its depth for the spread of the times.
            weight = outward ? Math.Max(weight, logShare + potential + (potential - lowest)) : weight;
            if (outward && !wasOutward && flows++ < MostFlowsPerRay)
            {
                Fate fate = drift.Follow(point);
                if (fate.Escapes)
                {
                    return fate;
                }

                well = fate.Rest?[axis] > origin[axis] ? fate.Rest : well;
            }

            wasOutward = outward;
        }

        return new(Rest: weight > NegligibleLog ? well : null);
    }

    // Where the drift comes to rest from far along each axis, and along the diagonal: rays alone miss a well behind a rival.
    private List<double[]> FindWells()
    {
        List<double[]> found = [];
        for (int axis = 0; axis <= lattice.Dimensions; axis++)
        {
            foreach (double far in (double[])[10, 300, 1e4, 1e7])
            {
                var start = new double[lattice.Dimensions];
                for (int other = 0; other < start.Length; other++)
                {
                    start[other] = Math.Min(other == axis || axis == start.Length ? far : 1, lattice.Cap(other));
                }

                found.AddRange(drift.Follow(start).Rest is { } rest ? [rest] : []);
            }
        }

        return found;
    }

    // Whether the process is held up at this count, and not merely left there by a drift that has died out.
    private bool Attracts(double[] well, int axis)
    {
        double[] below = [.. well];
        below[axis] *= 0.9;
        return drift.Probe(below) && drift.Up[axis] > drift.Down[axis] * (1 + 1e-9);
    }
}
