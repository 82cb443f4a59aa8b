using MasterEq.Ecology.Local;
using MasterEq.Execution;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Calibrating;

/// <summary>
/// The parameters at which a model has the target's richness. With I = m J/(1 − m) and the pool's diversity D, the curve runs from
/// I = ∞ to D = ∞, so its coordinates are the position ln(I/D) and the scale −ln(1/I + 1/D). Richness always rises with the scale.
/// All points share their random streams, and with them their pools, which makes the curve smooth.
/// </summary>
internal sealed class RichnessCurve(LocalModel model, CalibrationTarget target, CalibrationOptions options, RunControl control)
{
    private const int Probes = 8, Batch = 24, Moments = 8, MostMoves = 20;
    private const double Straddle = 0.1, LeastElasticity = 0.15, GentleSlope = 0.13;

    // A sign is not in doubt this many standard errors from zero, even with few runs.
    private const double Decisive = 5;

    public static double LogImmigration(double position, double scale) => scale + Math.Log(1 + Math.Exp(position));

    public static double LogDiversity(double position, double scale) => LogImmigration(-position, scale);

    public double ShareOf(double logImmigration) => 1 / (1 + (target.Individuals * Math.Exp(-logImmigration)));

    public CalibrationPoint PointOf(Station station) => new(
        ShareOf(LogImmigration(station.Position, station.Scale.Mean)),
        Math.Exp(LogDiversity(station.Position, station.Scale.Mean)),
        target.Shannon + station.Excess.Mean,
        station.Excess.StandardError);

    /// <summary>Finds the curve at a position by a few pairs of runs on either side of it.</summary>
    public Station Locate(double position, double scale)
    {
        for (int moves = 0; moves < MostMoves; moves++)
        {
            LocalModel timing = At(model, position, scale).Settled(options.Seed, control);
            var below = Simulate(At(timing, position, scale - Straddle), 0, Probes);
            var above = Simulate(At(timing, position, scale + Straddle), 0, Probes);
            double richnessSlope = (above.Average(run => run.Richness) - below.Average(run => run.Richness)) / (2 * Straddle);
            double shannonSlope = (above.Average(run => run.Shannon) - below.Average(run => run.Shannon)) / (2 * Straddle);

            // With few species the difference is mostly noise, and may even be negative.
            double room = Math.Min(target.Richness - 1, target.Individuals - target.Richness);
            var station = new Station(position, timing, Math.Max(richnessSlope, LeastElasticity * room), shannonSlope);
            for (int i = 0; i < Probes; i++)
            {
                station.Add(scale, (below[i].Richness + above[i].Richness) / 2, (below[i].Shannon + above[i].Shannon) / 2);
            }

            double shift = station.Scale.Mean - scale;
            if (Math.Abs(shift) < (2 * Straddle) + station.Scale.StandardError)
            {
                return station;
            }

            scale += Math.Clamp(shift, -1, 1) / (1 + (moves / 4));
        }

        throw new AccuracyException(Invariant($"No parameters near m = {ShareOf(LogImmigration(position, scale)):G3} were found to give {target.Richness} species."));
    }

    /// <summary>Adds runs at the matching scale, until the station is plainly off the target, or the precision or the limit is reached.</summary>
    /// <param name="station">The station.</param>
    /// <param name="slope">How fast the excess changes with the position, if known. A steep crossing is well placed by fewer runs.</param>
    public Station Sharpen(Station station, double slope = 0)
    {
        double scale = station.Scale.Mean, precision = options.Precision * Math.Max(1, Math.Abs(slope) / GentleSlope);
        while (Math.Abs(station.Excess.Mean) <= (Decisive * station.Excess.StandardError) + (station.IsCentred ? 0 : 0.01))
        {
            station = station.IsCentred ? station : station.Centred();
            int made = station.Runs.Count;
            if (made >= options.Runs || (made > 0 && station.Excess.StandardError <= precision))
            {
                break;
            }

            AddRuns(station, scale, Math.Min(Math.Max(made, Batch), options.Runs - made));
            scale += Math.Clamp(station.Scale.Mean - scale, -2 * Straddle, 2 * Straddle);
        }

        return station;
    }

    /// <summary>One batch of runs a little way along the curve from a station.</summary>
    public Station Beside(Station station, double distance, double scaleSlope)
    {
        Station beside = station.Centred(distance);
        AddRuns(beside, station.Scale.Mean + (distance * scaleSlope), Math.Min(Batch, options.Runs));
        return beside;
    }

    private void AddRuns(Station station, double scale, int count)
    {
        foreach ((double richness, double shannon) in Simulate(At(station.Timing, station.Position, scale), station.Runs.Count, count))
        {
            station.Add(scale, richness, shannon);
        }
    }

    private LocalModel At(LocalModel timing, double position, double scale)
    {
        double diversity = Math.Exp(LogDiversity(position, scale));
        return timing with
        {
            J = target.Individuals,
            M = ShareOf(LogImmigration(position, scale)),
            Theta = options.Pool == PoolKind.LogSeries ? diversity : null,
            PoolSpecies = options.Pool == PoolKind.Even ? Math.Max(1, diversity) : null,
        };
    }

    // Each run's excesses over the target. At equilibrium, a mean over the run's later half has less noise than its last state.
    private List<(double Richness, double Shannon)> Simulate(LocalModel settled, int first, int count)
    {
        List<(double, double)> runs = [];
        int steps = settled.Steps!.Value, watched = settled.EquilibriumStep is null ? 0 : steps / 2;
        Work.InOrder(control, count, Observe, run => runs.Add((run.Richness - target.Richness, run.Shannon - target.Shannon)));
        return runs;

        (double Richness, double Shannon) Observe(int run, RunControl inner)
        {
            var random = new Xoshiro256(options.Seed, first + run);
            LocalCommunity community = settled.Start(ref random);
            community.Advance(steps - watched, inner);
            return community.Watch(watched, Moments, inner);
        }
    }
}
