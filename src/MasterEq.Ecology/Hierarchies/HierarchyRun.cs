using MasterEq.Ecology.Communities;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Hierarchies;

/// <summary>One run of a hierarchy: when it stops, and what is recorded on the way.</summary>
internal sealed class HierarchyRun(HierarchyModel model, RunControl control)
{
    public const string LifetimeSeries = "lifetime_distribution";

    private const int StretchesPerCheckpoint = 4096;

    private readonly List<double> richness = [], individuals = [], shannon = [], simpson = [];
    private LifetimeTally lifetimes = new(model.Lambda);
    private long stretches;

    /// <summary>The keys of the series that are recorded at the model's times.</summary>
    public static IReadOnlyList<string> TimeSeries { get; } = ["richness", "individuals", "shannon", "simpson"];

    /// <summary>Also called at each of the model's times.</summary>
    public Action<HierarchySimulator>? Observer { get; init; }

    public CommunityRun Simulate(ref Xoshiro256 random)
    {
        RefuseEndlessRun();
        var community = new HierarchySimulator(model, ref random);
        foreach (double time in model.Times ?? [])
        {
            RunTo(time, community, ref random);
            Observe(community);
        }

        if (model.Length is double length)
        {
            RunTo(length, community, ref random);
        }
        else
        {
            RunThroughTwoReplacements(community, ref random);
        }

        (int[] abundances, double duration) = (community.Abundances(), community.Time);
        int[] ranks = [.. Enumerable.Range(0, abundances.Length).OrderByDescending(rank => abundances[rank])];
        var species = new Dictionary<string, IReadOnlyList<double>>
        {
            ["competitive_rank"] = Array.ConvertAll(ranks, rank => rank + 1.0),
            ["age"] = Array.ConvertAll(ranks, rank => duration - community.SpeciesAt(rank).Origin),
        };
        CollectFurtherLifetimes(community, ref random);
        return new CommunityRun(new Census(abundances), community.Events) { Measures = Measures(duration), Series = Series(), Species = species };
    }

    // In a community of a hundred or more, the founder outlives the wait for a second species, and a new lifetime needs a new species.
    private void RefuseEndlessRun()
    {
        if (model.Nu == 0 && (model.Length is null || model.Lifetimes is not null))
        {
            throw new InputException(
                model.Length is null ? "With nu = 0 no species is ever replaced: set a duration." : "With nu = 0 there are no lifetimes to collect.");
        }

        if (model is { Eta: 0, Beta: 0, Length: null, Capacity: >= 100 })
        {
            throw new InputException("With eta = beta = 0 species do not compete, so the founder is never replaced: set a duration.");
        }

        double time = (model.Length ?? (1 / model.Nu)) + (model.Lifetimes / model.Nu ?? 0), events = 2 * model.Lambda * model.Capacity * time;
        if (model.Capacity >= 100 && events > 2.0 * model.MaxEvents)
        {
            throw TooLong(Invariant($"A run would take some {events:0.#e0} events, past"));
        }
    }

    private LimitException TooLong(string lead) => new(Invariant(
        $"{lead} the limit of {(double)model.MaxEvents:0.###e0} events. Set a shorter duration or a smaller Omega, use --approximate, or raise --max-events."));

    private void RunTo(double time, HierarchySimulator community, ref Xoshiro256 random)
    {
        while (community.Time < time)
        {
            Advance(time, community, ref random);
        }
    }

    private void RunThroughTwoReplacements(HierarchySimulator community, ref Xoshiro256 random)
    {
        for (int replacement = 0; replacement < 2; replacement++)
        {
            for ((long firstNew, int awaited) = (community.Origins, community.Richness); awaited > 0;)
            {
                awaited -= Advance(double.PositiveInfinity, community, ref random)?.Number < firstNew ? 1 : 0;
            }
        }
    }

    private void CollectFurtherLifetimes(HierarchySimulator community, ref Xoshiro256 random)
    {
        lifetimes = model.Lifetimes is null ? lifetimes : new LifetimeTally(model.Lambda);
        while (lifetimes.Count < model.Lifetimes)
        {
            Advance(double.PositiveInfinity, community, ref random);
        }
    }

    private HierarchySpecies? Advance(double until, HierarchySimulator community, ref Xoshiro256 random)
    {
        if (stretches++ % StretchesPerCheckpoint == 0)
        {
            control.Checkpoint(model.Length is > 0 and double length ? Math.Min(1, community.Time / length) : 0);
        }

        HierarchySpecies? extinct = community.Advance(until, ref random);
        if (extinct is { Number: > 0 })
        {
            lifetimes.Add(community.Time - extinct.Origin);
        }

        return community.Events <= model.MaxEvents
            ? extinct
            : throw TooLong(Invariant($"At time {community.Time:G6}, with {community.Richness} species, a run passed"));
    }

    private void Observe(HierarchySimulator community)
    {
        var census = new Census(community.Abundances());
        richness.Add(census.Richness);
        individuals.Add(census.Individuals);
        shannon.Add(census.Shannon);
        simpson.Add(census.Simpson);
        Observer?.Invoke(community);
    }

    private Dictionary<string, double> Measures(double duration) => new()
    {
        ["duration"] = duration,
        ["extinctions"] = lifetimes.Count,
        ["mean_lifetime"] = lifetimes.Mean,
        ["longest_lifetime"] = lifetimes.Longest,
    };

    private Dictionary<string, IReadOnlyList<double>> Series()
    {
        Dictionary<string, IReadOnlyList<double>> series = new() { [LifetimeSeries] = lifetimes.Distribution() };
        List<double>[] recorded = [richness, individuals, shannon, simpson];
        for (int i = 0; i < recorded.Length && model.Times is not null; i++)
        {
            series[TimeSeries[i]] = recorded[i];
        }

        return series;
    }
}
