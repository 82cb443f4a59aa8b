using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Traits;

/// <summary>
/// Rael et al.'s (2018) Lotka–Volterra competition along a circular trait axis, with immigration from an Ewens pool (Eq 2–7).
/// The defaults are their five niches.
/// </summary>
public sealed record TraitModel : CommunityModel
{
    /// <summary>The keys of a run's <see cref="CommunityRun.Species"/> and <see cref="CommunityRun.Series"/>.</summary>
    internal const string TraitColumn = "trait", ShareColumn = "pool_share", AxisSeries = "along_axis", NicheSeries = "within_niche";

    internal const double LeastK = 1e-3, MostK = 2e9;

    private const int Founders = 250;

    /// <summary>The intended number of individuals: the size at the start, and the scale of immigration.</summary>
    public int J { get; init; } = 21_455;

    /// <summary>Each species' carrying capacity; by default 5410, or J in a neutral community.</summary>
    public double? K { get; init; }

    /// <summary>The share of recruits that are immigrants.</summary>
    public double M { get; init; } = 0.098;

    /// <summary>The pool's biodiversity number, θ.</summary>
    public double Theta { get; init; } = 47.8;

    /// <summary>The width of competition, σ in α = exp(−(distance/σ)^ρ).</summary>
    public double Sigma { get; init; } = 0.15;

    /// <summary>The shape of competition, ρ.</summary>
    public double Rho { get; init; } = 4;

    /// <summary>Whether α = 1 for every pair.</summary>
    public bool Neutral { get; init; }

    /// <summary>The births, deaths and immigrations of a run; by default 5e7, or 1e7 in a neutral community.</summary>
    public long? Events { get; init; }

    /// <summary>The number of equal niches into which the axis is cut; by default 0.75/σ rounded, as many as emerge at ρ = 4.</summary>
    public int? Niches { get; init; }

    /// <summary>The share of each niche, about its centre, from which traits are drawn: 1 is the whole axis, 0 gives discrete traits.</summary>
    public double Span { get; init; } = 1;

    /// <summary>Unless <see cref="Heterogeneity.Full"/>, the finished run is continued with this simpler competition.</summary>
    public Heterogeneity Heterogeneity { get; init; }

    /// <summary>The events of that continuation; by default 5e5.</summary>
    public long? Continued { get; init; }

    /// <summary>The most species that a run may hold, up to 40,000. Its matrix takes twice their square, in bytes.</summary>
    public int MaxSpecies { get; init; } = 10_000;

    /// <summary>The most individuals that a run may hold, at two bytes each.</summary>
    public int MaxIndividuals { get; init; } = Population.DefaultMostIndividuals;

    internal override string Kind => "traits";

    internal double Capacity => K ?? (Neutral ? J : 5410);

    internal long Length => Events ?? (Neutral ? 10_000_000 : 50_000_000);

    internal long ContinuedLength => Continued ?? 500_000;

    internal int NicheCount => Niches ?? (int)Math.Clamp(Math.Round(0.75 / Sigma), 1, int.MaxValue);

    internal override CommunityParameter[] Parameters() =>
    [
        new("J", J, ParameterRange.Whole(1), value => this with { J = (int)value }),
        new("K", Capacity, new("between 0.001 and 2e9", value => value is >= LeastK and <= MostK), value => this with { K = value }),
        new("m", M, ParameterRange.Probability, value => this with { M = value }),
        new("theta", Theta, ParameterRange.Positive, value => this with { Theta = value }),
        new("sigma", Sigma, ParameterRange.Positive, value => this with { Sigma = value }),
        new("rho", Rho, ParameterRange.Positive, value => this with { Rho = value }),
        new("events", Length, ParameterRange.RunLength, value => this with { Events = (long)value }),
        new("niches", NicheCount, ParameterRange.Whole(1), value => this with { Niches = (int)value }),
        new("span", Span, ParameterRange.Probability, value => this with { Span = value }),
        new("continued", Heterogeneity == Heterogeneity.Full ? Continued : ContinuedLength, ParameterRange.RunLength, value => this with { Continued = (long)value }),
    ];

    internal override string Describe() => base.Describe() + (Neutral, Heterogeneity) switch
    {
        (true, _) => ", neutral",
        (_, Heterogeneity.BetweenNiches) => " with heterogeneity between niches only",
        (_, Heterogeneity.WithinNiches) => " with heterogeneity within niches only",
        _ => "",
    };

    internal override void Check()
    {
        base.Check();
        ParameterRange.Whole(1, 40_000).Check("max-species", MaxSpecies);
        Population.CheckLimit(MaxIndividuals, J);
        if (Heterogeneity == Heterogeneity.Full ? Continued is not null : Neutral)
        {
            throw new InputException(Neutral
                ? "A neutral community has no heterogeneity to keep between or within niches, and no continuation."
                : "continued is the length of a run's continuation, which needs --heterogeneity between or within.");
        }
    }

    internal override CommunityRun Run(ref Xoshiro256 random, RunControl control)
    {
        var simulator = new TraitSimulator(this, new TraitAxis(this, Heterogeneity.Full, 0), ref random);
        foreach (int abundance in EqualShares.Of(J, Math.Min(J, Founders)))
        {
            simulator.AddNewcomer(abundance, ref random);
        }

        simulator.Advance(Length, ref random, control);
        CommunityRun finished = Summarise(simulator.Species(), simulator.Events, null);
        return Heterogeneity == Heterogeneity.Full ? finished : Continue(finished, ref random, control);
    }

    /// <summary>Goes on from a finished run under this model's <see cref="Heterogeneity"/>, with that run's niches.</summary>
    internal CommunityRun Continue(CommunityRun finished, ref Xoshiro256 random, RunControl control)
    {
        IReadOnlyList<double> traits = finished.Species[TraitColumn], shares = finished.Species[ShareColumn];
        var axis = new TraitAxis(this, Heterogeneity, traits.Count > 0 ? traits[0] : 0);
        var simulator = new TraitSimulator(this, axis, ref random);
        for (int i = 0; i < traits.Count; i++)
        {
            simulator.Add(new TraitSpecies(finished.Census.Span[i], traits[i], shares[i]));
        }

        simulator.Advance(ContinuedLength, ref random, control with { Progress = null });
        return Summarise(simulator.Species(), finished.Events + simulator.Events, axis);
    }

    private CommunityRun Summarise(TraitSpecies[] species, long events, TraitAxis? axis)
    {
        axis ??= new TraitAxis(this, Heterogeneity.Full, species.Length > 0 ? species[0].Trait : 0);
        return new CommunityRun(new Census(Array.ConvertAll(species, one => one.Abundance)), events)
        {
            Series = new Dictionary<string, IReadOnlyList<double>> { [AxisSeries] = axis.AlongAxis(species), [NicheSeries] = axis.WithinNiche(species) },
            Species = new Dictionary<string, IReadOnlyList<double>>
            {
                [TraitColumn] = Array.ConvertAll(species, one => one.Trait),
                [ShareColumn] = Array.ConvertAll(species, one => one.PoolShare),
            },
        };
    }
}
