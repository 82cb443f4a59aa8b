using MasterEq.Numerics;
using MathNet.Numerics.RootFinding;

namespace MasterEq.Ecology.Neutrality;

/// <summary>The points whose log-likelihood reaches a level. The region's extent in a parameter is that parameter's profile-likelihood interval.</summary>
internal sealed class LikelihoodRegion(Ridge ridge, List<Ridge.Crest> peaks, double level)
{
    /// <summary>Half the 95th percentile of χ² with one degree of freedom.</summary>
    public const double Drop = 1.920729410347062;

    private const double TiltTolerance = 1e-4;

    private readonly List<double> tilts = Stations(ridge, peaks);

    /// <summary>Whether the region runs out to m = 1, and so to θ = ∞ too.</summary>
    public bool IsOpen => ridge.Ewens.LogLikelihood >= level;

    /// <summary>The θ, on one side of a point where the function reaches the level, at which it falls to that level.</summary>
    public static double Edge(Func<double, double> logLikelihood, double inside, double level, int side)
    {
        double from = Math.Log(inside), reach = 0.1;
        for (; Excess(from + (side * reach)) > 0; reach *= 2)
        {
            from += side * reach;
        }

        double to = from + (side * reach);
        return Excess(from) <= 0 ? inside : Math.Exp(Brent.FindRoot(Excess, Math.Min(from, to), Math.Max(from, to), 1e-6));

        double Excess(double logTheta) => logLikelihood(Math.Exp(logTheta)) - level;
    }

    /// <summary>The number of separate pieces.</summary>
    public int Pieces()
    {
        int pieces = 0;
        for (int i = 0; i < tilts.Count; i++)
        {
            pieces += IsInside(i) && (i == 0 || !IsInside(i - 1)) ? 1 : 0;
        }

        return pieces;
    }

    /// <summary>The least (side −1) or greatest (side 1) θ.</summary>
    public double Theta(int side) => Extent(side, (_, theta) => theta);

    /// <summary>The least (side −1) or greatest (side 1) immigration number.</summary>
    public double Immigration(int side) => Extent(side, (slice, theta) => slice.Immigration(theta));

    private static List<double> Stations(Ridge ridge, List<Ridge.Crest> peaks)
    {
        var stations = new List<double>(ridge.Grid);
        foreach (Ridge.Crest peak in peaks)
        {
            if (!stations.Contains(peak.LogTilt))
            {
                stations.Insert(stations.FindIndex(station => station > peak.LogTilt), peak.LogTilt);
            }
        }

        return stations;
    }

    private bool IsInside(int station) =>
        (Array.IndexOf(ridge.Grid, tilts[station]) is var k && (k < 0 || ridge.MayReach(k, level))) && ridge.At(tilts[station]).LogLikelihood >= level;

    private double Extent(int side, Func<TiltSlice, double, double> parameter)
    {
        if (side > 0 && IsOpen)
        {
            return double.PositiveInfinity;
        }

        // Each piece has its own farthest point, between the stations on either side of its farthest station.
        var reaches = new double[tilts.Count];
        for (int i = 0; i < reaches.Length; i++)
        {
            reaches[i] = IsInside(i) ? Reach(tilts[i]) : double.NegativeInfinity;
        }

        double farthest = Math.Max(reaches[0], reaches[^1]);
        for (int i = 1; i < reaches.Length - 1; i++)
        {
            if (reaches[i] > reaches[i - 1] && reaches[i] >= reaches[i + 1])
            {
                farthest = Math.Max(farthest, Maximum.Between(Reach, tilts[i - 1], tilts[i], tilts[i + 1], TiltTolerance * (tilts[i + 1] - tilts[i - 1])).Value);
            }
        }

        return Math.Exp(side * farthest);

        double Reach(double logTilt)
        {
            Ridge.Crest crest = ridge.At(logTilt);
            return crest.LogLikelihood < level ? double.NegativeInfinity
                : side * Math.Log(parameter(crest.Slice, Edge(crest.Slice.LogLikelihood, crest.Point.Theta, level, side)));
        }
    }
}
