using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Local;

/// <summary>Model HL of Al Hammal et al. (2015), Eq 1–2: one death and one birth at a time, with mortality that rises with a species' own abundance.</summary>
public sealed record HaegemanLoreauModel : LocalModel
{
    private const double MostUpdates = 2e10;

    /// <summary>γ: 0 is neutral, and at 1 an individual competes with its own species alone.</summary>
    public double Gamma { get; init; } = 0.1;

    internal override string Kind => "hl";

    internal override double RelaxationSteps => 1 / ((2 * M) + (2.0 / J));

    internal override int MostSteps => (int)Math.Min(MostUpdates / J, 1e7);

    // Each individual takes four bytes.
    private protected override int LargestJ => 100_000_000;

    internal override CommunityParameter Strength => new("gamma", Gamma, ParameterRange.Probability, value => this with { Gamma = value });

    internal override LocalCommunity Start(ref Xoshiro256 random) => new SequentialCommunity(J, M, Gamma, DrawPool(ref random), (long)random.NextBits());
}
