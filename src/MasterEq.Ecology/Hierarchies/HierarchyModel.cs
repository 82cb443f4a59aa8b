using System.Runtime.CompilerServices;
using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Hierarchies;

/// <summary>
/// Carroll and Nisbet's (2015) birth–death community with a competitive hierarchy (Eq 4–6). New species arise at a constant rate
/// and take a uniform rank. A run starts from one species of (λ − μ)Ω/δ individuals. The defaults are their neutral community.
/// </summary>
public sealed record HierarchyModel : CommunityModel
{
    // Thinning wastes proposals in proportion to the largest coefficient.
    private static readonly ParameterRange Coefficients = new("between 0 and 1000", value => value is >= 0 and <= 1000);

    /// <summary>The per capita birth rate, λ.</summary>
    public double Lambda { get; init; } = 1;

    /// <summary>The density-independent death rate, μ.</summary>
    public double Mu { get; init; } = 0.2;

    /// <summary>The strength of density dependence, δ.</summary>
    public double Delta { get; init; } = 0.08;

    /// <summary>The system's size, Ω.</summary>
    public double Omega { get; init; } = 1000;

    /// <summary>The whole community's speciation rate, ν.</summary>
    public double Nu { get; init; } = 1;

    /// <summary>The effect of a species on those that outrank it, η.</summary>
    public double Eta { get; init; } = 1;

    /// <summary>The effect of a species on those that it outranks, β.</summary>
    public double Beta { get; init; } = 1;

    /// <summary>
    /// The length of a run; by default the last of <see cref="Times"/>. With neither, a run lasts for two full replacements:
    /// until every species that was alive when the founder died out is extinct too.
    /// </summary>
    public double? Duration { get; init; }

    /// <summary>The times at which richness, size and diversity are recorded, ascending.</summary>
    public IReadOnlyList<double>? Times { get; init; }

    /// <summary>
    /// Goes on after the final census until this many more species have died out, and reports their lifetimes.
    /// By default the lifetimes are those of all species but the founder that died out during the run.
    /// </summary>
    public int? Lifetimes { get; init; }

    /// <summary>The most births and deaths that a run may take.</summary>
    public long MaxEvents { get; init; } = 20_000_000_000;

    /// <summary>The most individuals that a run may hold, at two bytes each.</summary>
    public int MaxIndividuals { get; init; } = Population.DefaultMostIndividuals;

    /// <summary>Whether all competition coefficients are 1.</summary>
    public bool IsNeutral => Eta == 1 && Beta == 1;

    internal override string Kind => "hierarchy";

    /// <summary>The equilibrium abundance of a species that is alone.</summary>
    internal double Capacity => (Lambda - Mu) * Omega / Delta;

    internal double? Length => Duration ?? Times?[^1];

    internal override CommunityParameter[] Parameters() =>
    [
        new("lambda", Lambda, ParameterRange.Positive, value => this with { Lambda = value }),
        new("mu", Mu, ParameterRange.NonNegative, value => this with { Mu = value }),
        new("delta", Delta, ParameterRange.Positive, value => this with { Delta = value }),
        new("Omega", Omega, ParameterRange.Positive, value => this with { Omega = value }),
        new("nu", Nu, ParameterRange.NonNegative, value => this with { Nu = value }),
        new("eta", Eta, Coefficients, value => this with { Eta = value }),
        new("beta", Beta, Coefficients, value => this with { Beta = value }),
        new("duration", Duration, ParameterRange.NonNegative, value => this with { Duration = value }),
        new("lifetimes", Lifetimes, ParameterRange.Whole(1), value => this with { Lifetimes = (int)value }),
    ];

    internal override void Check()
    {
        base.Check();
        ParameterRange.Whole(1, long.MaxValue).Check("max-events", MaxEvents);
        SampleTimes.Check(Times, ParameterRange.NonNegative, "duration", Duration);
        if (!(Capacity > 0.5))
        {
            throw new InputException(Invariant($"The founding species needs at least one individual, but (lambda - mu) Omega / delta is {Capacity:G6}."));
        }
    }

    internal override CommunityRun Run(ref Xoshiro256 random, RunControl control) => new HierarchyRun(this, control).Simulate(ref random);

    /// <summary>The per capita death rate (Eq 5–6) of a species that so many of the community's individuals outrank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double DeathRate(long above, long own, long size) => Mu + (Delta / Omega * ((Beta * above) + own + (Eta * (size - above - own))));

    /// <summary>The equilibrium abundances of so many species, top rank first (Eq 8), or null where they cannot all coexist.</summary>
    internal double[]? Equilibrium(int species)
    {
        if (species > 1 && !(Eta < 1 && Beta < 1))
        {
            return null;
        }

        // Counting down from the commonest species avoids overflow. Its own equation sets the scale.
        double weaker = Math.Min(Eta, Beta), ratio = (1 - Math.Max(Eta, Beta)) / (1 - weaker);
        double[] relative = [.. Enumerable.Range(0, species).Select(rank => Math.Pow(ratio, Beta >= Eta ? rank : species - 1 - rank))];
        double commonest = Capacity / (1 + (weaker * (relative.Sum() - 1)));
        return Array.ConvertAll(relative, abundance => abundance * commonest);
    }
}
