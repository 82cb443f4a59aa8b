using MasterEq.Numerics;

namespace MasterEq.Wkb;

/// <summary>What lies on one side of the stable point of a line: saddles and stable points in turn, and then extinction or a wall.</summary>
internal sealed class LineSide
{
    private const int Samples = 4000;

    // Without a wall, the search ends this many times as far out as the stable point.
    private const double FarOut = 1e4;

    private readonly LatticeLine line;
    private readonly Landscape landscape;

    public LineSide(LatticeLine line, Landscape landscape, int direction)
    {
        (this.line, this.landscape, Direction) = (line, landscape, direction);
        End = double.IsFinite(line.Wall(direction)) ? line.Wall(direction) : Math.Ceiling(FarOut * (line.Stable + 1));
        double[] counts = Counts();
        if (Array.FindIndex(counts, Stops) is >= 0 and int stop)
        {
            // A state from which no jump leads on is a wall, but a longer jump may pass over it to extinction.
            End = Outward(Bisection.Edge(stop == 0 ? line.Stable : counts[stop - 1], counts[stop], q => Stops(Outward(q))));
            Exit = Enumerable.Range(0, Math.Clamp(line.LongestJump(direction), 0, Samples)).Select(k => End + (k * direction))
                .Where(IsExtinct).Select(q => (double?)q).FirstOrDefault();
        }

        FindRests();
    }

    public int Direction { get; }

    /// <summary>Where the optimal path ends: at extinction, or where nothing moves further out.</summary>
    public double End { get; }

    /// <summary>The nearest extinct position, if one can be reached.</summary>
    public double? Exit { get; }

    /// <summary>The fixed points in order outward, beginning with a saddle.</summary>
    public List<double> Rests { get; } = [];

    private bool IsExtinct(double q) => (line.Wall(Direction) - q) * Direction >= 0 && landscape.IsExtinct(line.State(q));

    private bool Stops(double q) => IsExtinct(q) || !(line.RateOfMoving(q, Direction) > 0);

    private void FindRests()
    {
        (double inside, bool flowsOut) = (line.Stable, false);
        foreach (double q in Counts().Where(q => (Exit is null || q != End) && Math.Abs(q - line.Stable) > 1e-6))
        {
            if (line.Drift(q) * Direction is not 0 and double drift && (drift > 0) != flowsOut)
            {
                flowsOut = !flowsOut;
                Rests.Add(Bisection.Edge(inside, q, at => (line.Drift(at) * Direction > 0) == flowsOut));
            }

            inside = q;
        }
    }

    /// <summary>The last whole position that has been passed on the way out, or the first one if none has.</summary>
    private double Outward(double q) => Direction * Math.Max(Math.Floor(Direction * q), Math.Ceiling(Direction * line.Stable));

    /// <summary>Whole positions out to the end, closest together near the stable point and near the end.</summary>
    private double[] Counts()
    {
        double length = Math.Abs(End - line.Stable), near = Math.Min(length, line.Stable) + 1;
        IEnumerable<double> spread = Enumerable.Range(1, Samples).Select(k => near * (Math.Pow(1 + (length / near), (double)k / Samples) - 1));
        IEnumerable<double> last = Enumerable.Range(-1, 400).Select(k => length - Math.Floor(Math.Pow(1.1, k))).Where(distance => distance > 0);
        IEnumerable<double> positions = spread.Concat(last).Order().Select(distance => Outward(line.Stable + (Direction * (distance + 1e-6))));
        return [.. positions.Distinct().Where(q => (End - q) * Direction >= 0)];
    }
}
