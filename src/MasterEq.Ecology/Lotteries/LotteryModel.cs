using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Lotteries;

/// <summary>
/// He, Zhang and Lin's (2012) lottery, Appendix 3. In each cycle every individual dies with its species' probability,
/// and the vacant sites go to the species in proportion to birth rate times abundance before the deaths.
/// </summary>
public sealed record LotteryModel : CommunityModel
{
    /// <summary>The key of Simpson's diversity through time in <see cref="CommunityRun.Series"/>.</summary>
    internal const string SimpsonSeries = "simpson";

    private const int DefaultSamples = 60, MostSpecies = 10_000_000;
    private const double MeanDeathRate = 0.5;

    /// <summary>The number of individuals.</summary>
    public int J { get; init; } = 10_000;

    /// <summary>The number of species at the start, all equally abundant.</summary>
    public int S { get; init; } = 100;

    /// <summary>The death rate of every species in a strictly neutral community; 0.5 if neither this nor <see cref="Sigma"/> is given.</summary>
    public double? D { get; init; }

    /// <summary>
    /// Makes the species unequal: each run draws uniform death rates, and positive birth rates that are normal about them
    /// with this standard deviation. Zero is the birth–death trade-off.
    /// </summary>
    public double? Sigma { get; init; }

    /// <summary>The length of a run; by default the last of <see cref="Times"/>, or 60,000.</summary>
    public long? Cycles { get; init; }

    /// <summary>The cycles after which Simpson's diversity is recorded, ascending; by default 60 equal intervals.</summary>
    public IReadOnlyList<double>? Times { get; init; }

    internal override string Kind => "lottery";

    /// <summary>The death rate of a neutral community, or the mean of the law that unequal ones are drawn from.</summary>
    internal double TypicalDeathRate => D ?? MeanDeathRate;

    internal long Length => Cycles ?? (Times is [.., double last] ? (long)last : 60_000);

    internal long[] SampledCycles()
    {
        int intervals = (int)Math.Min(DefaultSamples, Length);
        return Times is null
            ? [.. Enumerable.Range(0, intervals + 1).Select(k => k == 0 ? 0 : Length * k / intervals)]
            : [.. Times.Select(time => (long)time)];
    }

    internal override CommunityParameter[] Parameters() =>
    [
        new("J", J, ParameterRange.Whole(1), value => this with { J = (int)value }),
        new("S", S, ParameterRange.Whole(1, MostSpecies), value => this with { S = (int)value }),
        new("D", Sigma is null ? TypicalDeathRate : D, ParameterRange.Probability, value => this with { D = value }),
        new("sigma", Sigma, ParameterRange.NonNegative, value => this with { Sigma = value }),
        new("cycles", Length, ParameterRange.RunLength, value => this with { Cycles = (long)value }),
    ];

    internal override void Check()
    {
        SampleTimes.Check(Times, ParameterRange.RunLength, "cycles", Cycles);
        base.Check();
        if (D is not null && Sigma is not null)
        {
            throw new InputException("Give D, for a strictly neutral community, or sigma, for unequal species, but not both.");
        }

        if (S > J)
        {
            throw new InputException(Invariant($"S = {S} species do not fit in J = {J} individuals."));
        }
    }

    internal override CommunityRun Run(ref Xoshiro256 random, RunControl control)
    {
        var lottery = new LotterySimulator(this, ref random);
        long[] cycles = SampledCycles();
        var simpson = new double[cycles.Length];
        for (int k = 0; k < cycles.Length; k++)
        {
            lottery.AdvanceTo(cycles[k], ref random, control);
            simpson[k] = Census.SimpsonOf(lottery.Abundances, J);
        }

        lottery.AdvanceTo(Length, ref random, control);
        return new CommunityRun(new Census(lottery.Abundances.ToArray()), lottery.Events)
        {
            Series = new Dictionary<string, IReadOnlyList<double>> { [SimpsonSeries] = simpson },
        };
    }
}
