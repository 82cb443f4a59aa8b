using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Local;

/// <summary>
/// A local community of fixed size, fed by immigrants from a static pool (Al Hammal et al. 2015).
/// Each run draws its own pool and starts from a sample of it.
/// </summary>
public abstract record LocalModel : CommunityModel
{
    private static readonly ParameterRange PoolSizes = new(
        "a whole number from 1 up, or inf", value => value >= 1 && (double.IsInteger(value) || double.IsPositiveInfinity(value)));

    private protected LocalModel()
    {
    }

    /// <summary>The number of individuals.</summary>
    public int J { get; init; } = 2000;

    /// <summary>The share of recruits that are immigrants.</summary>
    public double M { get; init; } = 0.001;

    /// <summary>The diversity θ of a log-series pool. With neither this nor <see cref="PoolSpecies"/>, the pool is a log-series with the paper's θ.</summary>
    public double? Theta { get; init; }

    /// <summary>The number S_T of equally common species in an even pool. If it is infinite, every immigrant is a new species.</summary>
    public double? PoolSpecies { get; init; }

    /// <summary>The length of a run, in generations of J births; by default, until equilibrium.</summary>
    public int? Steps { get; init; }

    /// <summary>Where <see cref="AtEquilibrium"/> chose <see cref="Steps"/>: the step by which richness and Shannon's index had stopped drifting.</summary>
    public int? EquilibriumStep { get; private init; }

    /// <summary>The generations in which a neutral community's heterozygosity relaxes by a factor of e.</summary>
    internal abstract double RelaxationSteps { get; }

    /// <summary>The longest search for equilibrium.</summary>
    internal abstract int MostSteps { get; }

    /// <summary>A run lasts this many times as long as equilibrium took to appear.</summary>
    internal int EquilibriumMargin { get; init; } = 2;

    private protected virtual double DefaultTheta => 50;

    private protected virtual int LargestJ => int.MaxValue;

    /// <summary>The parameter that measures the departure from neutrality.</summary>
    internal abstract CommunityParameter Strength { get; }

    /// <summary>This model with its run length settled: unless <see cref="Steps"/> is given, pilot runs find how long equilibrium takes.</summary>
    /// <exception cref="InputException">A parameter is outside its range, or equilibrium is out of reach.</exception>
    public LocalModel AtEquilibrium(long seed = 1, RunControl? control = null)
    {
        Check();
        return Settled(seed, control ?? RunControl.Default);
    }

    internal override CommunityModel Prepare(long seed, RunControl control) => Settled(seed, control);

    internal LocalModel Settled(long seed, RunControl control)
    {
        if (Steps is not null)
        {
            return this;
        }

        int found = Equilibration.Detect(this, seed, control);
        return this with { Steps = EquilibriumMargin * found, EquilibriumStep = found };
    }

    internal override void Check()
    {
        base.Check();
        if (Theta is not null && PoolSpecies is not null)
        {
            throw new InputException("Give theta, for a log-series pool, or ST, for an even pool, but not both.");
        }
    }

    internal override CommunityParameter[] Parameters() =>
    [
        new("J", J, ParameterRange.Whole(1, LargestJ), value => this with { J = (int)value }),
        new("m", M, ParameterRange.Probability, value => this with { M = value }),
        Strength,
        new("theta", PoolSpecies is null ? Theta ?? DefaultTheta : Theta, ParameterRange.Positive, value => this with { Theta = value }),
        new("ST", PoolSpecies, PoolSizes, value => this with { PoolSpecies = value }),
        new("steps", Steps, ParameterRange.Whole(0), value => this with { Steps = (int)value, EquilibriumStep = null }),
    ];

    internal override CommunityRun Run(ref Xoshiro256 random, RunControl control)
    {
        int steps = Steps ?? throw new InvalidOperationException("The run's length has not been settled.");
        LocalCommunity community = Start(ref random);
        community.Advance(steps, control);
        var measures = new Dictionary<string, double> { ["steps"] = steps };
        if (EquilibriumStep is int found)
        {
            measures["equilibrium_step"] = found;
        }

        return new CommunityRun(community.Census(), (long)steps * J) { Measures = measures };
    }

    /// <summary>A community at its start, with random streams of its own.</summary>
    internal abstract LocalCommunity Start(ref Xoshiro256 random);

    private protected SpeciesPool DrawPool(ref Xoshiro256 random, double fitnessVariance = 0) =>
        new(PoolSpecies is null ? Theta ?? DefaultTheta : null, PoolSpecies ?? 0, fitnessVariance, (long)random.NextBits());
}
