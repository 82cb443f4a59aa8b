namespace MasterEq.MasterEquation.States;

/// <summary>Where the drift leads from a point: to infinity in some time, to rest at a point, or (with neither) somewhere else.</summary>
internal sealed record Fate(bool Escapes = false, bool Explodes = false, double Time = 0, double[]? Rest = null);

/// <summary>
/// Scouts beyond a truncation along the drift. An answer can stop moving as the box grows and still be wrong, if the
/// process can escape for ever or a second well lies further out. These rough probes only steer the box; they enter no answer.
/// </summary>
internal sealed class FarField(Lattice lattice)
{
    private const double Infinite = 1e13, Stride = 0.1, NegligibleLog = -50;
    private const int MostSteps = 1500, MostFlowsPerRay = 4;

    private readonly double[] registers = lattice.Tape.Bind(lattice.Model.ParameterValues);
    private readonly double[] up = new double[lattice.Dimensions], down = new double[lattice.Dimensions];
    private bool hasNegativeRate;

    /// <summary>A count above the start at which a rate has turned negative, as at the size of a closed population; else infinity.</summary>
    public double Wall(int axis)
    {
        double[] point = Array.ConvertAll(lattice.Start, count => (double)count);
        while (point[axis] < Lattice.LargestCount && Probe(point) && !hasNegativeRate)
        {
            point[axis] = Math.Ceiling((1.5 * point[axis]) + 1);
        }

        return hasNegativeRate ? point[axis] : double.PositiveInfinity;
    }

    /// <summary>What matters beyond a point on the box's face across an axis, given the logarithm of the share of time spent on that face.</summary>
    public Fate Beyond(ReadOnlySpan<int> point, int axis, double logShare)
    {
        double[] origin = Array.ConvertAll(point.ToArray(), count => (double)count);
        Fate along = Ray(origin, axis, logShare, radial: false);
        return along.Escapes || along.Rest is not null || origin.Length == 1 ? along : Ray(origin, axis, logShare, radial: true);
    }

    /// <summary>Follows the drift in steps of about a tenth of each count, damped so that fast species do not overshoot.</summary>
    public Fate Follow(double[] start)
    {
        double[] point = [.. start], drift = new double[start.Length], damping = new double[start.Length], next = new double[start.Length];
        double step = 1e-9, recentTime = 0, time = 0;
        for (int steps = 0, still = 0; steps < MostSteps && Linearise(point, drift, damping); steps++)
        {
            double move;
            for (step *= 4; (move = Move(point, drift, damping, step, next)) > Stride;)
            {
                step /= 2;
            }

            (point, next, time, recentTime) = (next, point, time + step, (0.9 * recentTime) + step);
            if (point.Max() > Infinite)
            {
                return new(Escapes: true, Explodes: recentTime < 1e-6 * time, Time: time);
            }

            if ((still = move < 1e-4 ? still + 1 : 0) > 30)
            {
                return new(Rest: point);
            }
        }

        return new();
    }

    // Walks outwards, summing ln(up / down) as the logarithm of the occupancy, and follows the drift wherever it turns outwards.
    private Fate Ray(double[] origin, int axis, double logShare, bool radial)
    {
        double potential = 0, lowest = 0, weight = double.NegativeInfinity, before = origin[axis];
        double[]? well = null;
        bool wasOutward = false;
        int flows = 0;
        for (double count = before; count < Infinite && count <= lattice.Cap(axis); before = count, count = Math.Ceiling((1.05 * count) + 1))
        {
            double[] point = [.. origin];
            for (int other = 0; other < point.Length; other++)
            {
                point[other] = other == axis ? count : radial ? Math.Min(Math.Round(origin[other] * (count + 1) / (origin[axis] + 1)), lattice.Cap(other)) : origin[other];
            }

            if (!Probe(point) || hasNegativeRate || up[axis] == 0)
            {
                break;
            }

            bool outward = up[axis] > down[axis] * (1 + 1e-12);
            potential += Math.Min(Math.Log(up[axis] / down[axis]), 50) * (count - before) / lattice.LongestJump(axis);
            lowest = Math.Min(lowest, potential);

            // A well counts by its occupancy, times its depth for the spread of the times.
            weight = outward ? Math.Max(weight, logShare + potential + (potential - lowest)) : weight;
            if (outward && !wasOutward && flows++ < MostFlowsPerRay)
            {
                Fate fate = Follow(point);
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

    private double Move(double[] point, double[] drift, double[] damping, double step, double[] next)
    {
        double largest = 0;
        for (int axis = 0; axis < point.Length; axis++)
        {
            next[axis] = Math.Clamp(point[axis] + (step * drift[axis] / (1 + (step * damping[axis]))), 0, lattice.Cap(axis));
            largest = Math.Max(largest, Math.Abs(next[axis] - point[axis]) / (point[axis] + 1));
            next[axis] = next[axis] < 0.5 && drift[axis] < 0 ? 0 : next[axis];
        }

        return largest;
    }

    private bool Linearise(double[] point, double[] drift, double[] damping)
    {
        for (int axis = 0; axis < point.Length; axis++)
        {
            double count = point[axis];
            point[axis] = count + (1e-3 * (count + 1));
            damping[axis] = Probe(point) ? up[axis] - down[axis] : double.NaN;
            point[axis] = count;
        }

        bool sound = Probe(point) && registers[lattice.Tape.Outputs[^1]] == 0;
        for (int axis = 0; axis < point.Length; axis++)
        {
            drift[axis] = up[axis] - down[axis];
            damping[axis] = drift[axis] > damping[axis] ? (drift[axis] - damping[axis]) / (1e-3 * (point[axis] + 1)) : 0;
        }

        return sound;
    }

    // Sets the speeds up and down each axis; false where the model has no meaning.
    private bool Probe(double[] point)
    {
        double[] counts = lattice.Counts(point);
        hasNegativeRate = false;
        Array.Clear(up);
        Array.Clear(down);
        try
        {
            lattice.Tape.Run(registers, lattice.Model.ParameterValues, counts, 0);
        }
        catch (Exception fault) when (fault is ArgumentException or IndexOutOfRangeException or ArithmeticException or KeyNotFoundException)
        {
            // A rate written in C# need not be defined where the process never goes.
            return false;
        }

        for (int e = 0; e < lattice.Events.Length; e++)
        {
            double rate = registers[lattice.Tape.Outputs[e]];
            hasNegativeRate |= rate < 0;
            for (int axis = 0; axis < up.Length; axis++)
            {
                int jump = lattice.Events[e].Change[lattice.Free[axis]];
                (jump > 0 ? up : down)[axis] += Math.Abs(jump) * Math.Max(rate, 0);
            }
        }

        return Array.TrueForAll(counts, count => count >= 0) && Array.TrueForAll(up, double.IsFinite) && Array.TrueForAll(down, double.IsFinite);
    }
}
