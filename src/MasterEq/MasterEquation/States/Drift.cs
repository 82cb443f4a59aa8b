namespace MasterEq.MasterEquation.States;

/// <summary>Where the drift leads from a point: to infinity in some time, to rest at a point, or (with neither) somewhere else.</summary>
internal sealed record Fate(bool Escapes = false, bool Explodes = false, double Time = 0, double[]? Rest = null);

/// <summary>A rough mean field on the lattice, defined by the rates at whole counts where the counts are small. It only steers truncations.</summary>
internal sealed class Drift(Lattice lattice)
{
    public const double Infinite = 1e13;

    private const double Stride = 0.1, SmallCount = 8;
    private const int MostSteps = 1500, MostInterpolatedAxes = 3;

    private readonly double[] registers = lattice.Tape.Bind(lattice.Model.ParameterValues);

    /// <summary>The speed up each axis, at the last point probed.</summary>
    public double[] Up { get; } = new double[lattice.Dimensions];

    public double[] Down { get; } = new double[lattice.Dimensions];

    public bool HasNegativeRate { get; private set; }

    /// <summary>Sets the speeds; false where the model has no meaning.</summary>
    public bool Probe(double[] point)
    {
        HasNegativeRate = false;
        Array.Clear(Up);
        Array.Clear(Down);
        return Add([.. point], 0, 1, MostInterpolatedAxes) && Array.TrueForAll(Up, double.IsFinite) && Array.TrueForAll(Down, double.IsFinite);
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
            if (Array.Exists(point, count => count > Infinite))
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

    private double Move(double[] point, double[] drift, double[] damping, double step, double[] next)
    {
        double largest = 0;
        for (int axis = 0; axis < point.Length; axis++)
        {
            next[axis] = Math.Clamp(point[axis] + (step * drift[axis] / (1 + (step * damping[axis]))), 0, lattice.Cap(axis));
            largest = Math.Max(largest, Math.Abs(next[axis] - point[axis]) / (point[axis] + 1));
        }

        return largest;
    }

    // Also rounds to zero a species that is dwindling away, and says whether the process goes on from there.
    private bool Linearise(double[] point, double[] drift, double[] damping)
    {
        for (int axis = 0; axis < point.Length; axis++)
        {
            double count = point[axis];
            if (count is > 0 and < 0.5 && Probe(point) && Up[axis] < Down[axis])
            {
                point[axis] = 0;
                point[axis] = Probe(point) && Up[axis] == 0 ? 0 : count;
            }
        }

        for (int axis = 0; axis < point.Length; axis++)
        {
            double count = point[axis];
            point[axis] = count + (1e-3 * (count + 1));
            damping[axis] = Probe(point) ? Up[axis] - Down[axis] : double.NaN;
            point[axis] = count;
        }

        bool sound = Probe(point) && registers[lattice.Tape.Outputs[^1]] == 0;
        for (int axis = 0; axis < point.Length; axis++)
        {
            drift[axis] = Up[axis] - Down[axis];
            damping[axis] = drift[axis] > damping[axis] ? (drift[axis] - damping[axis]) / (1e-3 * (point[axis] + 1)) : 0;
        }

        return sound;
    }

    // A rate such as if(G == 1, …) means nothing between counts, so small counts are interpolated. The upper neighbour comes last.
    private bool Add(double[] point, int axis, double weight, int axesLeft)
    {
        for (; axis < point.Length && axesLeft > 0; axis++)
        {
            double count = point[axis], below = Math.Floor(count);
            if (count < SmallCount && count > below)
            {
                point[axis] = below;
                bool sound = Add(point, axis + 1, weight * (below + 1 - count), axesLeft - 1);
                point[axis] = below + 1;
                sound |= Add(point, axis + 1, weight * (count - below), axesLeft - 1);
                point[axis] = count;
                return sound;
            }
        }

        return AddRates(lattice.Counts(point), weight);
    }

    private bool AddRates(double[] counts, double weight)
    {
        if (Array.Exists(counts, count => count < 0))
        {
            return false;
        }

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
            HasNegativeRate |= rate < 0;
            for (int axis = 0; axis < Up.Length && rate > 0; axis++)
            {
                int jump = lattice.Events[e].Change[lattice.Free[axis]];
                (jump > 0 ? Up : Down)[axis] += jump == 0 ? 0 : weight * Math.Abs(jump) * rate;
            }
        }

        return true;
    }
}
