using MasterEq.Numerics.Elimination;

namespace MasterEq.Numerics.Iteration;

/// <summary>
/// Which neighbouring counts to merge on each axis. Smoothing balances two counts only if jumps between them are nearly
/// as fast as any, so a slow species, and the low counts of every species, stay apart until the rest has slowed to match.
/// </summary>
internal sealed class Coarsening
{
    private const double SlowShare = 0.3;

    private readonly int[] low;
    private readonly int[][] merged;
    private readonly double[][] coarseSpeeds;

    private Coarsening(int[] low, double[][] speeds)
    {
        (this.low, merged, coarseSpeeds) = (low, new int[speeds.Length][], new double[speeds.Length][]);
        double fastest = 0;
        foreach (double[] along in speeds)
        {
            double[] sorted = [.. along[..^1]];
            Array.Sort(sorted);
            fastest = sorted.Length == 0 ? fastest : Math.Max(fastest, sorted[sorted.Length / 2]);
        }

        for (int axis = 0; axis < speeds.Length; axis++)
        {
            double[] along = speeds[axis];
            List<double> coarse = [];
            merged[axis] = new int[along.Length];
            for (int count = 0; count < along.Length; count++)
            {
                bool pairs = count + 1 < along.Length && along[count] >= SlowShare * fastest;
                merged[axis][count] = merged[axis][count + (pairs ? 1 : 0)] = coarse.Count;

                // Diffusion across twice the distance is four times as slow.
                coarse.Add(pairs ? along[++count] / 4 : along[count]);
            }

            coarseSpeeds[axis] = [.. coarse];
        }
    }

    /// <summary>The box of the merged counts.</summary>
    public Box Coarse => new(new int[low.Length], Array.ConvertAll(coarseSpeeds, along => along.Length - 1));

    /// <summary>Takes each count's speed to be the mean rate of the jumps along its axis.</summary>
    public static Coarsening Of(RateMatrix matrix)
    {
        var bounds = Box.Around(matrix.Coordinates, matrix.Dimensions);
        var speeds = new double[bounds.Dimensions][];
        for (int axis = 0; axis < speeds.Length; axis++)
        {
            double[] sums = speeds[axis] = new double[bounds.Extent(axis)], states = new double[sums.Length];
            int[] moving = [.. Enumerable.Range(0, matrix.Slots).Where(slot => matrix.Jumps[slot][axis] != 0)], coordinates = matrix.Coordinates;
            double[] rates = matrix.Rate;
            for (int at = axis, first = 0, slots = matrix.Slots, low = bounds.Low[axis]; at < coordinates.Length; at += speeds.Length, first += slots)
            {
                double speed = 0;
                foreach (int slot in moving)
                {
                    speed += rates[first + slot];
                }

                states[coordinates[at] - low]++;
                sums[coordinates[at] - low] += speed;
            }

            for (int count = 0; count < sums.Length; count++)
            {
                sums[count] = states[count] == 0 ? sums[count - 1] : sums[count] / states[count];
            }
        }

        return new(bounds.Low, speeds);
    }

    public Coarsening Next() => new(new int[low.Length], coarseSpeeds);

    public int Merged(int axis, int count) => merged[axis][count - low[axis]];
}
