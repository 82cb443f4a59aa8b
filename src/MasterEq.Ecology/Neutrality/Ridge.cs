using System.Runtime.CompilerServices;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Neutrality;

/// <summary>
/// The crest of the likelihood surface: at each tilt, the best θ. It runs from Ewens's fit at m = 1 to its twin at θ = ∞ and
/// passes through every maximum. A rough survey of the whole crest shows where exact values are needed.
/// The census has several species, and not only singletons.
/// </summary>
internal sealed class Ridge
{
    private const double RoughGain = 1e-3, ExactGain = 1e-8, TiltTolerance = 1e-5;

    private readonly EtienneLikelihood likelihood;
    private readonly Dictionary<double, Crest> exact = [];
    private readonly double[] logThetas, heights, margins;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ridge(EtienneLikelihood likelihood, NeutralPoint ewens)
    {
        (this.likelihood, Ewens) = (likelihood, ewens);
        var table = TiltTable.For(likelihood.Census.Individuals);
        double[] grid = Grid = table.LogTilts;
        Cumulants[] sums = table.Sum(likelihood.Classes);
        (logThetas, heights, margins) = (new double[grid.Length], new double[grid.Length], new double[grid.Length]);
        Cumulants species = default;
        double tilt = 0;
        Func<double, double> rough = logTheta => likelihood.Roughly(Math.Exp(logTheta), tilt, species);
        for (int k = 0; k < grid.Length; k++)
        {
            (species, tilt) = (sums[k], Math.Exp(grid[k]));
            double guess = k < 2 ? Math.Log(ewens.Theta) : Interpolated(k - 2, grid[k]);
            (logThetas[k], heights[k]) = Maximum.Near(rough, guess, RoughGain);
            margins[k] = EtienneLikelihood.RoughMargin(Math.Exp(logThetas[k]), species);
        }
    }

    public NeutralPoint Ewens { get; }

    /// <summary>The surveyed values of ln y, rising.</summary>
    public double[] Grid { get; }

    /// <summary>The best of Ewens's m = 1 fits, for any census.</summary>
    public static NeutralPoint FitEwens(EtienneLikelihood likelihood)
    {
        double species = likelihood.Census.Richness, individuals = likelihood.Census.Individuals;
        if (species == 1 || species == individuals)
        {
            return new NeutralPoint(species == 1 ? 0 : double.PositiveInfinity, 1, 0);
        }

        Maximum best = Maximum.Near(logTheta => likelihood.Ewens(Math.Exp(logTheta)), Math.Log(species / Math.Log(individuals / species)), ExactGain);
        return new NeutralPoint(Math.Exp(best.At), 1, best.Value);
    }

    /// <summary>Bounds on the greatest log-likelihood, from the survey alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bound(out double least, out double most)
    {
        least = most = Ewens.LogLikelihood;
        for (int k = 0; k < heights.Length; k++)
        {
            double top = Top(k, out double slack);
            (least, most) = (Math.Max(least, top - slack), Math.Max(most, top + slack));
        }
    }

    /// <summary>Whether the crest may be this high at a grid point.</summary>
    public bool MayReach(int k, double level) => heights[k] + margins[k] >= level;

    /// <summary>The interior maxima, best first.</summary>
    /// <param name="searched">Wherever the crest may be this high, it is searched with exact values.</param>
    /// <param name="wanted">Maxima that are surely lower than this are left out.</param>
    public List<Crest> Peaks(double searched, double wanted)
    {
        var peaks = new List<Crest>();
        var seen = new bool[Grid.Length];
        for (int start = 0; start < Grid.Length; start++)
        {
            if (!MayReach(start, searched) && !(IsRoughPeak(start) && Top(start, out double slack) + slack >= wanted))
            {
                continue;
            }

            int k = Climb(start);
            if (!seen[k] && k > 0 && k < Grid.Length - 1)
            {
                seen[k] = true;
                Crest peak = At(Maximum.Between(logTilt => At(logTilt).LogLikelihood, Grid[k - 1], Grid[k], Grid[k + 1], TiltTolerance).At);

                // Where the crest has flattened into its ends, rounding makes ripples.
                if (Math.Abs(peak.LogLikelihood - Ewens.LogLikelihood) > Resolution(likelihood.Census))
                {
                    peaks.Add(peak);
                }
            }
        }

        peaks.Sort((a, b) => b.LogLikelihood.CompareTo(a.LogLikelihood));
        return peaks;
    }

    /// <summary>The global maximum, if it is at least this high; otherwise some lower point.</summary>
    public NeutralPoint Best(double atLeast) => Highest(Peaks(atLeast, atLeast));

    /// <summary>The first of some peaks, or Ewens's fit where that is higher.</summary>
    public NeutralPoint Highest(List<Crest> peaks) => peaks.Count > 0 && peaks[0].LogLikelihood > Ewens.LogLikelihood ? peaks[0].Point : Ewens;

    /// <summary>Log-likelihoods closer than this count as equal. Their terms are of the order of J ln J, and round accordingly.</summary>
    public static double Resolution(Census census) => 1e-6 + (1e-13 * census.Individuals);

    /// <summary>The exact crest at any ln y within the grid.</summary>
    public Crest At(double logTilt)
    {
        if (!exact.TryGetValue(logTilt, out Crest? crest))
        {
            int k = 0;
            while (k < Grid.Length - 2 && Grid[k + 1] < logTilt)
            {
                k++;
            }

            var slice = new TiltSlice(likelihood, logTilt);
            Maximum best = Maximum.Near(logTheta => slice.LogLikelihood(Math.Exp(logTheta)), Interpolated(k, logTilt), ExactGain);
            double theta = Math.Exp(best.At), m = EtienneLikelihood.ImmigrantShare(slice.Immigration(theta), likelihood.Census.Individuals);
            exact[logTilt] = crest = new Crest(logTilt, slice, new NeutralPoint(theta, m, best.Value));
        }

        return crest;
    }

    private double Interpolated(int k, double logTilt) => logThetas[k] + ((logThetas[k + 1] - logThetas[k]) * (logTilt - Grid[k]) / (Grid[k + 1] - Grid[k]));

    private bool IsRoughPeak(int k) => k >= 2 && k < heights.Length - 2 && heights[k] > heights[k - 1] && heights[k] >= heights[k + 1];

    // The survey's height; at a peak, the quartic through five points, whose distance from the parabola through three gauges its error.
    private double Top(int k, out double slack)
    {
        slack = margins[k];
        if (!IsRoughPeak(k))
        {
            return heights[k];
        }

        double slope = (heights[k + 1] - heights[k - 1]) / 2, bend = heights[k + 1] - (2 * heights[k]) + heights[k - 1], at = -slope / bend;
        double third = ((heights[k + 2] - heights[k - 2]) / 2) - (2 * slope), fourth = heights[k + 2] - (2 * heights[k]) + heights[k - 2] - (4 * bend);
        double cubic = third * at * ((at * at) - 1) / 6, quartic = fourth * at * at * ((at * at) - 1) / 24;
        slack += Math.Abs(cubic) + (2 * Math.Abs(quartic)) + (0.02 * (Math.Abs(third) + Math.Abs(fourth)));
        return heights[k] + (slope * at / 2) + cubic + quartic;
    }

    private int Climb(int k)
    {
        foreach (int direction in (ReadOnlySpan<int>)[-1, 1])
        {
            while (k + direction >= 0 && k + direction < Grid.Length && At(Grid[k + direction]).LogLikelihood > At(Grid[k]).LogLikelihood)
            {
                k += direction;
            }
        }

        return k;
    }

    /// <summary>The best point of one slice.</summary>
    internal sealed record Crest(double LogTilt, TiltSlice Slice, NeutralPoint Point)
    {
        public double LogLikelihood => Point.LogLikelihood;
    }
}
