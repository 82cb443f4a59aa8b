namespace MasterEq.Ecology.Calibrating;

/// <summary>Follows a <see cref="RichnessCurve"/> from m near 1 to a pool that is as good as infinite.</summary>
internal static class CurveSurvey
{
    private const double Stride = 0.7, LastPosition = -7, FirstOdds = 100;

    // Along the curve a neutral model's Shannon index varies by less than this. Past the middle, a greater and growing gap cannot close.
    private const double Hopeless = 0.5;

    public static List<Station> Trace(RichnessCurve curve, CalibrationTarget target, CalibrationOptions options, RunControl control, out string? cutShort)
    {
        double scale = Math.Log(options.Pool == PoolKind.Even ? target.Richness : FisherAlpha(target));
        double first = Math.Max(3, Math.Log(FirstOdds * target.Individuals) - scale), position = first;
        List<Station> stations = [];
        cutShort = null;
        while (true)
        {
            control.Checkpoint(0.8 * (first - position) / (first - LastPosition));
            try
            {
                stations.Add(curve.Sharpen(curve.Locate(position, scale)));
            }
            catch (LimitException limit) when (stations.Count > 0)
            {
                cutShort = limit.Message;
                break;
            }

            double m = curve.PointOf(stations[^1]).M;
            if (position == LastPosition || IsHopeless(stations) || m < options.LeastM)
            {
                break;
            }

            // Little changes at either end.
            position = Math.Max(LastPosition, position - (m > 0.85 || position < -2 ? 2.5 * Stride : Stride));
            scale = stations[^1].Scale.Mean + (stations is [.., var before, var last]
                ? Math.Clamp((last.Scale.Mean - before.Scale.Mean) / (before.Position - last.Position), -1, 1) * Math.Min(Stride, last.Position - position)
                : 0);
        }

        ProbeTurns(curve, stations);
        return stations;
    }

    private static double FisherAlpha(CalibrationTarget target)
    {
        double alpha = target.Richness;
        for (int i = 0; i < 50; i++)
        {
            alpha = target.Richness / Math.Log(1 + (target.Individuals / alpha));
        }

        return alpha;
    }

    private static bool IsHopeless(List<Station> stations) =>
        stations is [.., var before, { Position: < 0 } last]
        && Math.Abs(last.Excess.Mean) - (3 * last.Excess.StandardError) > Hopeless
        && Math.Abs(last.Excess.Mean) > Math.Abs(before.Excess.Mean);

    // Two solutions could hide between stations, where the curve turns back just short of the target.
    private static void ProbeTurns(RichnessCurve curve, List<Station> stations)
    {
        for (int i = stations.Count - 2; i > 0; i--)
        {
            (Station before, Station turn, Station after) = (stations[i - 1], stations[i], stations[i + 1]);
            double gap = turn.Side * turn.Excess.Mean, gapBefore = turn.Side * before.Excess.Mean, gapAfter = turn.Side * after.Excess.Mean;
            if (gap < Math.Min(gapBefore, gapAfter) && gap < (Math.Max(gapBefore, gapAfter) - gap) / 3)
            {
                Station nearer = gapBefore < gapAfter ? before : after;
                Station middle = curve.Locate((turn.Position + nearer.Position) / 2, (turn.Scale.Mean + nearer.Scale.Mean) / 2);
                stations.Insert(nearer == before ? i : i + 1, curve.Sharpen(middle));
            }
        }
    }
}
