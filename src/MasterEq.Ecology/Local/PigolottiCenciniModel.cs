using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Local;

/// <summary>Model PC of Al Hammal et al. (2015), Eq 5: whole generations, in which a species' fecundity falls as exp(−c n/J).</summary>
public sealed record PigolottiCenciniModel : LocalModel
{
    /// <summary>c: how much more a species limits itself than others; 0 is neutral.</summary>
    public double C { get; init; } = 1;

    internal override string Kind => "pc";

    internal override double RelaxationSteps => 1 / ((2 * M) + (1.0 / J));

    internal override int MostSteps => GenerationalCommunity.MostSteps;

    internal override CommunityParameter Strength => new("c", C, ParameterRange.NonNegative, value => this with { C = value });

    internal override LocalCommunity Start(ref Xoshiro256 random) => new GenerationalCommunity(J, M, C, DrawPool(ref random), (long)random.NextBits());
}
