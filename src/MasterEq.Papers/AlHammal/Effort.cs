using MasterEq.Ecology.Local;
using MasterEq.Ecology.Neutrality;
using MasterEq.Numerics;

namespace MasterEq.Papers.AlHammal;

/// <summary>The size of one power estimate.</summary>
/// <param name="Censuses">The censuses that are tested.</param>
/// <param name="Samples">The bootstrap samples for each.</param>
/// <param name="Margin">Runs last this many times as long as equilibrium takes to appear.</param>
internal sealed record Effort(int Censuses, int Samples, int Margin)
{
    public const double Level = 0.05;

    /// <summary>The paper's: "usually more than 400" censuses, 1000 samples, and runs ten times as long as equilibrium took.</summary>
    public static Effort Published { get; } = new(400, 1000, 10);

    public string Words => Invariant($"{Censuses} censuses a point, bootstraps of {Samples}, runs of {Margin} × the time to equilibrium");

    /// <summary>How this falls short of the paper's effort, or null.</summary>
    public string? Cut(string further = "") => this == Published ? null
        : Invariant($"{Censuses} censuses a point in place of 400, bootstraps of {Samples} in place of 1000, ")
            + Invariant($"runs of {Margin} in place of 10 × the time to equilibrium{further}");

    /// <summary>The estimate for a numbered point of a part. No two points share random streams.</summary>
    public PowerEstimate Estimate(LocalModel model, long seed, int point, RunControl control) => Power.Estimate(
        model with { EquilibriumMargin = Margin },
        new PowerOptions { Runs = Censuses, Test = new NeutralityOptions { Samples = Samples, Level = Level, Seed = Xoshiro256.DeriveSeed(seed, point) } },
        control);
}
