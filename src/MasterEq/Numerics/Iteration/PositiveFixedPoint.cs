namespace MasterEq.Numerics.Iteration;

/// <summary>A map of positive vectors, seen through their ratios to a base vector, so that tiny entries count as much as large ones.</summary>
internal interface IRatioMap
{
    /// <summary>The image of base × ratios, as ratios to the base.</summary>
    void Apply(double[] ratios, double[] image);

    /// <summary>Multiplies the base by the ratios.</summary>
    void Rebase(double[] ratios);
}

/// <summary>Iterates a positive map to its fixed point, entry by entry.</summary>
internal static class PositiveFixedPoint
{
    // Further out than this the map is far from linear, and extrapolation does harm.
    private const double LinearRange = 0.5;
    private const int Patience = 60;

    /// <summary>Leaves the fixed point as the map's base, and returns the estimated relative error of its worst entry.</summary>
    public static double Solve(IRatioMap map, int size, double tolerance, int mostSteps, RunControl control, bool accelerate = true)
    {
        var mixing = new AndersonMixing(size);
        double[] ratios = new double[size];
        ratios.AsSpan().Fill(1);
        double error = 1, least = double.PositiveInfinity, earlier = 1, contraction = 0.5;
        for (int step = 0, sinceProgress = 0; step < mostSteps && sinceProgress < Patience && !(error <= tolerance); step++, sinceProgress++)
        {
            control.Checkpoint(Math.Clamp(Math.Log(Math.Min(least, 1)) / Math.Log(tolerance), 0, 1));
            double[] image = mixing.NextImage();
            map.Apply(ratios, image);
            double change = Dense.LargestShare(ratios, image);
            bool mixes = accelerate && change < LinearRange && (step > 0 || change > 0.1 * tolerance);
            double move = mixes ? mixing.Mix(ratios) : change;
            if (!(mixes && move < LinearRange))
            {
                map.Rebase(image);
                ratios.AsSpan().Fill(1);
                mixing.Forget();
            }

            // The steps still to come form a geometric series, at the rate of the last few.
            contraction = Math.Clamp(Math.Sqrt(contraction * change / earlier), 1e-3, accelerate ? 0.95 : 0.9999);
            (error, earlier) = (Math.Min(1, Math.Max(change, move) / (1 - contraction)), Math.Max(change, 1e-300));
            (least, sinceProgress) = error < 0.5 * least || change >= LinearRange ? (error, 0) : (least, sinceProgress);
        }

        map.Rebase(ratios);
        return double.IsNaN(error) ? 1 : error;
    }
}
