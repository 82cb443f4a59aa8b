using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Local;

namespace MasterEq.Ecology.Calibrating;

/// <summary>The runs made at one position on a <see cref="RichnessCurve"/>, each corrected to first order to the scale at which richness matches.</summary>
/// <param name="position">The position.</param>
/// <param name="timing">A model whose run length serves here.</param>
/// <param name="richnessSlope">How richness rises with the scale.</param>
/// <param name="shannonSlope">How Shannon's index does.</param>
internal sealed class Station(double position, LocalModel timing, double richnessSlope, double shannonSlope)
{
    public double Position => position;

    public LocalModel Timing => timing;

    /// <summary>For each run: the scale that it suggests, and by how much Shannon's index would pass the target's there.</summary>
    public List<(double Scale, double Excess)> Runs { get; } = [];

    public Estimate Scale { get; private set; }

    public Estimate Excess { get; private set; }

    /// <summary>Whether the runs were made at the matching scale, and not only on either side of it.</summary>
    public bool IsCentred { get; private init; }

    /// <summary>The sign of the excess; 0 where noise could account for it.</summary>
    public int Side => Math.Abs(Excess.Mean) > 2 * Excess.StandardError ? Math.Sign(Excess.Mean) : 0;

    /// <summary>A station for runs at the matching scale, here or a little way along the curve.</summary>
    public Station Centred(double distance = 0) => new(position + distance, timing, richnessSlope, shannonSlope) { IsCentred = true };

    /// <summary>Adds a run, by its excesses over the target.</summary>
    public void Add(double scale, double richness, double shannon)
    {
        double shift = -richness / richnessSlope;
        Runs.Add((scale + shift, shannon + (shift * shannonSlope)));
        (Scale, Excess) = (Scale.Add(Runs[^1].Scale), Excess.Add(Runs[^1].Excess));
    }
}
