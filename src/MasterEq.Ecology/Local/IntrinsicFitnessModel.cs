using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Local;

/// <summary>Model IF of Al Hammal et al. (2015): whole generations, in which each species has its own fecundity, drawn in each run from a gamma law.</summary>
public sealed record IntrinsicFitnessModel : LocalModel
{
    private static readonly ParameterRange Variances = new("at least 0, or inf", value => value >= 0);

    /// <summary>The model with the parameters of the paper's Fig 1.</summary>
    public IntrinsicFitnessModel() => M = 0.1;

    /// <summary>k, the squared coefficient of variation of fitness: 0 is neutral, and at infinity the fittest species has all local recruits.</summary>
    public double K { get; init; } = 0.01;

    internal override string Kind => "if";

    internal override double RelaxationSteps => 1 / ((2 * M) + (1.0 / J));

    internal override int MostSteps => GenerationalCommunity.MostSteps;

    private protected override double DefaultTheta => 100;

    internal override CommunityParameter Strength => new("k", K, Variances, value => this with { K = value });

    internal override LocalCommunity Start(ref Xoshiro256 random) => new GenerationalCommunity(J, M, 0, DrawPool(ref random, K), (long)random.NextBits());
}
