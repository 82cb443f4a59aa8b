using System.Numerics;
using System.Runtime.CompilerServices;

namespace MasterEq.Numerics.Iteration;

/// <summary>A map of positive vectors, seen through their ratios to a base vector, so that tiny entries count as much as large ones.</summary>
internal interface IRatioMap
{
    /// <summary>The image of base × ratios, as ratios to the base.</summary>
    void Apply(double[] ratios, double[] image);

    /// <summary>Multiplies the base by the ratios.</summary>
    void Rebase(double[] ratios);
}

/// <summary>Iterates a positive map to its fixed point, entry by entry, with the acceleration of Anderson (1965).</summary>
internal sealed class PositiveFixedPoint
{
    private const int Memory = 10;

    // Further out than this the map is far from linear, and extrapolation does harm.
    private const double LinearRange = 0.5;
    private const int Patience = 60;

    // Changes in the residual, kept orthonormal, and the changes in the image that go with them.
    private readonly List<double[]> residualChanges = [], imageChanges = [];
    private readonly Stack<double[]> spare = [];
    private readonly double[] ratios, image, residual, lastImage, lastResidual;
    private bool hasLast;

    private PositiveFixedPoint(int size) =>
        (ratios, image, residual, lastImage, lastResidual) = (new double[size], new double[size], new double[size], new double[size], new double[size]);

    /// <summary>Leaves the fixed point as the map's base, and returns the estimated relative error of its worst entry.</summary>
    public static double Solve(IRatioMap map, int size, double tolerance, int mostSteps, RunControl control, bool accelerate = true)
    {
        var iteration = new PositiveFixedPoint(size);
        double[] ratios = iteration.ratios, image = iteration.image;
        ratios.AsSpan().Fill(1);
        double error = 1, least = double.PositiveInfinity, earlier = 1, contraction = 0.5;
        for (int step = 0, sinceProgress = 0; step < mostSteps && sinceProgress < Patience && !(error <= tolerance); step++, sinceProgress++)
        {
            control.Checkpoint(Math.Clamp(Math.Log(Math.Min(least, 1)) / Math.Log(tolerance), 0, 1));
            map.Apply(ratios, image);
            double change = iteration.Residual();
            double move = 0;
            if (!accelerate || !(change < LinearRange) || !iteration.Extrapolate(out move))
            {
                map.Rebase(image);
                iteration.Restart();
            }

            // The steps still to come form a geometric series, at the rate of the last few.
            contraction = Math.Clamp(Math.Sqrt(contraction * change / earlier), 1e-3, accelerate ? 0.95 : 0.9999);
            (error, earlier) = (Math.Min(1, Math.Max(change, move) / (1 - contraction)), Math.Max(change, 1e-300));
            (least, sinceProgress) = error < 0.5 * least || change >= LinearRange ? (error, 0) : (least, sinceProgress);
        }

        map.Rebase(ratios);
        return double.IsNaN(error) ? 1 : error;
    }

    private void Restart()
    {
        ratios.AsSpan().Fill(1);
        Forget();
        hasLast = false;
    }

    private void Forget()
    {
        residualChanges.ForEach(spare.Push);
        imageChanges.ForEach(spare.Push);
        residualChanges.Clear();
        imageChanges.Clear();
    }

    // Sets the residual, and returns its largest share of an entry.
    private double Residual()
    {
        image.CopyTo(residual, 0);
        Dense.AddScaled(residual, -1, ratios);
        return LargestShare(ratios, image);
    }

    // Moves the ratios to the combination of recent images with the least residual, unless that strays too far.
    private bool Extrapolate(out double move)
    {
        if (hasLast)
        {
            Remember();
        }

        image.CopyTo(lastImage, 0);
        residual.CopyTo(lastResidual, 0);
        hasLast = true;
        double[] next = Take();
        image.CopyTo(next, 0);
        for (int i = 0; i < residualChanges.Count; i++)
        {
            Dense.AddScaled(next, -Dense.Dot(residualChanges[i], residual), imageChanges[i]);
        }

        move = LargestShare(ratios, next);
        next.CopyTo(ratios, 0);
        spare.Push(next);
        return move < LinearRange;
    }

    private void Remember()
    {
        if (residualChanges.Count == Memory)
        {
            spare.Push(residualChanges[0]);
            spare.Push(imageChanges[0]);
            residualChanges.RemoveAt(0);
            imageChanges.RemoveAt(0);
        }

        Dense.AddScaled(lastResidual, -1, residual);
        Dense.AddScaled(lastImage, -1, image);
        double before = Dense.Dot(lastResidual, lastResidual);
        for (int i = 0; i < residualChanges.Count; i++)
        {
            double overlap = Dense.Dot(residualChanges[i], lastResidual);
            Dense.AddScaled(lastResidual, -overlap, residualChanges[i]);
            Dense.AddScaled(lastImage, -overlap, imageChanges[i]);
        }

        double after = Dense.Dot(lastResidual, lastResidual);
        if (!(after > 1e-16 * before))
        {
            Forget();
            return;
        }

        residualChanges.Add(Scaled(lastResidual, 1 / Math.Sqrt(after)));
        imageChanges.Add(Scaled(lastImage, 1 / Math.Sqrt(after)));
    }

    private double[] Take() => spare.Count > 0 ? spare.Pop() : new double[ratios.Length];

    private double[] Scaled(double[] values, double factor)
    {
        double[] scaled = Take();
        Array.Clear(scaled);
        Dense.AddScaled(scaled, factor, values);
        return scaled;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LargestShare(double[] from, double[] to)
    {
        Vector<double> shares = default;
        int i = 0;
        for (; i <= from.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            shares = Vector.Max(shares, Vector.Abs((new Vector<double>(to, i) / new Vector<double>(from, i)) - Vector<double>.One));
        }

        double largest = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            largest = Math.Max(largest, shares[lane]);
        }

        for (; i < from.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs((to[i] / from[i]) - 1));
        }

        return largest;
    }
}
