using System.Runtime.CompilerServices;
using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Lotteries;

/// <summary>One run of the lottery. A cycle costs two binomial draws for each living species, whatever the community's size.</summary>
internal sealed class LotterySimulator
{
    private const int DrawsPerCheckpoint = 1 << 20;

    private readonly int[] abundances;
    private readonly double[] deathRates, birthRates, weights;
    private readonly long length;
    private int living;
    private long cycle, draws;

    public LotterySimulator(LotteryModel model, ref Xoshiro256 random)
    {
        (living, length) = (model.S, model.Length);
        abundances = EqualShares.Of(model.J, living);
        (deathRates, birthRates, weights) = (new double[living], new double[living], new double[living]);
        for (int i = 0; i < living; i++)
        {
            (deathRates[i], birthRates[i]) = model.Sigma is double sigma ? DrawRates(sigma, ref random) : (model.TypicalDeathRate, 1);
        }
    }

    public ReadOnlySpan<int> Abundances => abundances.AsSpan(0, living);

    /// <summary>The deaths, each with its replacement, until one species was left.</summary>
    public long Events { get; private set; }

    public void AdvanceTo(long lastCycle, ref Xoshiro256 random, RunControl control)
    {
        for (; cycle < lastCycle && living > 1; cycle++)
        {
            Cycle(ref random);
            if ((draws += living) >= DrawsPerCheckpoint)
            {
                draws = 0;
                control.Checkpoint((double)cycle / length);
            }
        }
    }

    private static (double Death, double Birth) DrawRates(double sigma, ref Xoshiro256 random)
    {
        double death = 1 - random.NextDouble(), birth;
        do
        {
            // Only the ratios of birth rates matter, and this scale keeps them finite.
            birth = (death / (1 + sigma)) + (sigma / (1 + sigma) * random.NextNormal());
        }
        while (birth <= 0);
        return (death, birth);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cycle(ref Xoshiro256 random)
    {
        int vacant = 0;
        for (int i = 0; i < living; i++)
        {
            weights[i] = birthRates[i] * abundances[i];
            int deaths = random.NextBinomial(abundances[i], deathRates[i]);
            abundances[i] -= deaths;
            vacant += deaths;
        }

        random.AddMultinomial(vacant, weights.AsSpan(0, living), abundances);
        Events += vacant;
        for (int i = living - 1; i >= 0; i--)
        {
            if (abundances[i] == 0)
            {
                living--;
                (abundances[i], deathRates[i], birthRates[i]) = (abundances[living], deathRates[living], birthRates[living]);
            }
        }
    }
}
