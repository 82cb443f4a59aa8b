using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Neutrality;

namespace MasterEq.Ecology.Calibrating;

/// <summary>The places on a surveyed <see cref="RichnessCurve"/> where Shannon's index is the target's too.</summary>
internal sealed class Crossings(RichnessCurve curve, PoolKind pool)
{
    private const int MostRefinements = 8;
    private const double Quantile = 1.96, SlopeReach = 0.2;

    /// <summary>A solution between each two stations that lie plainly on opposite sides, and a marginal one where stations only touch.</summary>
    public List<CalibrationSolution> Find(List<Station> stations)
    {
        List<CalibrationSolution> solutions = [];
        for (int last = -1, next = 0; next <= stations.Count; next++)
        {
            if (next < stations.Count && stations[next].Side == 0)
            {
                continue;
            }

            if (last >= 0 && next < stations.Count && stations[last].Side != stations[next].Side)
            {
                solutions.Add(Refine(stations[last], stations[next]));
            }
            else if (next > last + 1)
            {
                solutions.Add(Touch(stations, last, next));
            }

            last = next;
        }

        return [.. solutions.OrderByDescending(solution => solution.M)];
    }

    // Runs with one index share a pool, so their differences are free of most of the noise.
    private static (Estimate Excess, Estimate Scale) Slopes(Station a, Station b)
    {
        Estimate excess = default, scale = default;
        foreach ((var here, var there) in a.Runs.Zip(b.Runs))
        {
            excess = excess.Add((here.Excess - there.Excess) / (a.Position - b.Position));
            scale = scale.Add((here.Scale - there.Scale) / (a.Position - b.Position));
        }

        return (excess, scale);
    }

    // False position, until a station is within its noise of the target.
    private CalibrationSolution Refine(Station upper, Station lower)
    {
        double slope = (upper.Excess.Mean - lower.Excess.Mean) / (upper.Position - lower.Position);
        double scaleSlope = (upper.Scale.Mean - lower.Scale.Mean) / (upper.Position - lower.Position);
        for (int i = 1; ; i++)
        {
            double share = Math.Clamp(upper.Excess.Mean / (upper.Excess.Mean - lower.Excess.Mean), 0.1, 0.9);
            Station located = curve.Locate(double.Lerp(upper.Position, lower.Position, share), double.Lerp(upper.Scale.Mean, lower.Scale.Mean, share));
            Station middle = curve.Sharpen(located, slope);
            if (middle.Side == 0 || i == MostRefinements)
            {
                // The uncertainty is in inverse proportion to the slope, so that is measured here, wherever noise does not swamp it.
                (Estimate excess, Estimate scale) = Slopes(curve.Beside(middle, SlopeReach, scaleSlope), curve.Beside(middle, -SlopeReach, scaleSlope));
                return Math.Sign(slope) * excess.Mean > 3 * excess.StandardError ? Extrapolate(middle, excess.Mean, scale.Mean) : Extrapolate(middle, slope, scaleSlope);
            }

            (upper, lower) = middle.Side == upper.Side ? (middle, lower) : (upper, middle);
        }
    }

    // Each run gives its own estimate by one step of Newton's method; their scatter is the uncertainty.
    private CalibrationSolution Extrapolate(Station station, double excessSlope, double scaleSlope)
    {
        double position = station.Position - (station.Excess.Mean / excessSlope), scale = station.Scale.Mean + (scaleSlope * (position - station.Position));
        double lean = 1 / (1 + Math.Exp(-position));
        Estimate immigration = default, diversity = default;
        foreach ((double runScale, double excess) in station.Runs)
        {
            double step = -excess / excessSlope;
            immigration = immigration.Add(runScale + ((scaleSlope + lean) * step));
            diversity = diversity.Add(runScale + ((scaleSlope + lean - 1) * step));
        }

        double logImmigration = RichnessCurve.LogImmigration(position, scale), logDiversity = RichnessCurve.LogDiversity(position, scale);
        double immigrationError = Quantile * immigration.StandardError, diversityError = Quantile * diversity.StandardError;
        return new CalibrationSolution
        {
            M = curve.ShareOf(logImmigration),
            MInterval = new ConfidenceInterval(curve.ShareOf(logImmigration - immigrationError), curve.ShareOf(logImmigration + immigrationError)),
            Diversity = Whole(Math.Exp(logDiversity), Math.Round),
            DiversityInterval = Diversities(Math.Exp(logDiversity - diversityError), Math.Exp(logDiversity + diversityError)),
        };
    }

    // The stations strictly between two indices are within their noise of the target.
    private CalibrationSolution Touch(List<Station> stations, int before, int after)
    {
        CalibrationPoint nearest = curve.PointOf(stations[(before + 1)..after].MinBy(station => Math.Abs(station.Excess.Mean))!);
        List<CalibrationPoint> span = stations[Math.Max(before, 0)..Math.Min(after + 1, stations.Count)].ConvertAll(curve.PointOf);
        return new CalibrationSolution
        {
            M = nearest.M,
            MInterval = new ConfidenceInterval(span.Min(point => point.M), before < 0 ? 1 : span.Max(point => point.M)),
            Diversity = Whole(nearest.Diversity, Math.Round),
            DiversityInterval = Diversities(span.Min(point => point.Diversity), after == stations.Count ? double.PositiveInfinity : span.Max(point => point.Diversity)),
            IsMarginal = true,
        };
    }

    private ConfidenceInterval Diversities(double lower, double upper) => new(Whole(lower, Math.Floor), Whole(upper, Math.Ceiling));

    private double Whole(double diversity, Func<double, double> round) => pool == PoolKind.Even ? Math.Max(1, round(diversity)) : diversity;
}
