using MasterEq.Ecology.Coexistence;
using MasterEq.Ecology.Communities;

namespace MasterEq.Ecology.Lotteries;

/// <summary>The loss of diversity in He, Zhang and Lin's (2012) lottery.</summary>
public static class Lottery
{
    /// <summary>Simulates an ensemble, and follows Simpson's diversity through time.</summary>
    /// <exception cref="InputException">A parameter is outside its range.</exception>
    public static LotteryResult Simulate(LotteryModel model, CommunityOptions? options = null, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.Check();
        long[] cycles = model.SampledCycles();
        RunningMedian[] medians = Array.ConvertAll(cycles, _ => new RunningMedian());
        CommunityEnsemble ensemble = Community.Simulate(model, CommunityOptions.Observing(options, run =>
        {
            IReadOnlyList<double> simpson = run.Series[LotteryModel.SimpsonSeries];
            for (int k = 0; k < medians.Length; k++)
            {
                medians[k].Add(simpson[k]);
            }
        }), control);

        double start = Census.SimpsonOf(EqualShares.Of(model.J, model.S), model.J);
        return new LotteryResult(ensemble)
        {
            Times = Array.ConvertAll(cycles, cycle => (double)cycle),
            Median = Array.ConvertAll(medians, median => median.Value),
            Neutral = Array.ConvertAll(cycles, cycle => NearlyNeutral.SimpsonDiversity(start, model.J, model.TypicalDeathRate, cycle)),
        };
    }
}
