using MasterEq.Ecology;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Traits;
using MasterEq.Numerics;
using static MasterEq.Tests.Ecology.Communities.Agreement;

namespace MasterEq.Tests.Ecology.Traits;

public class TraitTests
{
    private static readonly TraitModel Small = new() { J = 12, K = 30, M = 0.3, Theta = 6, Events = 600 };

    public static TheoryData<TraitModel, int> Communities => new()
    {
        { Small, 15 },

        // With α rounded down to 0 or 1, the remainders carry nearly all competition between species.
        { Small with { Sigma = 0.3, Rho = 1.5 }, 0 },

        // Lone species feel fewer competitors than a window has deaths.
        { Small with { Sigma = 0.01, K = 40, M = 0.5, Theta = 3 }, 15 },
        { Small with { Span = 0.25, Niches = 3, Sigma = 0.25 }, 15 },

        // The community often dies out.
        { Small with { J = 2, K = 0.7, M = 0.2, Events = 101 }, 15 },
    };

    [Theory]
    [MemberData(nameof(Communities), DisableDiscoveryEnumeration = true)]
    public void Thinning_agrees_with_the_direct_method(TraitModel model, int quantumBits)
    {
        var random = new Random(5);
        var ensemble = new CommunityEnsemble();
        for (int run = 0; run < 1500; run++)
        {
            var stream = new Xoshiro256(5, run);
            var simulator = new TraitSimulator(model, new TraitAxis(model, Heterogeneity.Full, 0), ref stream, quantumBits);
            for (int founder = 0; founder < model.J; founder++)
            {
                simulator.AddNewcomer(1, ref stream);
            }

            simulator.Advance(model.Length, ref stream, new RunControl());
            ensemble.Add(new CommunityRun(new Census(simulator.Species().Select(species => species.Abundance)), simulator.Events));
        }

        Assert.Equal(1500 * model.Length, ensemble.Events);
        AssertAlike([.. Enumerable.Range(0, 1000).Select(_ => Direct(model, random))], ensemble);
    }

    [Fact]
    public void A_neutral_community_has_the_exact_size_at_its_events()
    {
        // The size is a birth–death chain. After an even number of events it keeps its parity, and is weighted by its total rate.
        var model = new TraitModel { J = 400, K = 300, M = 0.2, Neutral = true, Events = 6000 };
        double weight = 1, sum = 0, total = 0;
        for (int n = 0; n < 700; n++)
        {
            double births = (0.8 * n) + 80, share = n % 2 == 0 ? weight * (births + (n * n / 300.0)) : 0;
            (sum, total, weight) = (sum + (n * share), total + share, weight * births / ((n + 1) * (n + 1) / 300.0));
        }

        AssertNear(sum / total, Community.Simulate(model with { Theta = 3 }, new() { Runs = 500 }).Individuals);
    }

    [Theory]
    [InlineData(Heterogeneity.Full, 0.3, 0.36)]
    [InlineData(Heterogeneity.BetweenNiches, 1, 0.36)]
    [InlineData(Heterogeneity.WithinNiches, 0.3, 1)]
    public void Heterogeneity_is_kept_only_where_it_is_asked_for(Heterogeneity kept, double sameNiche, double nextNiche)
    {
        // The niche about 0.95 wraps round to 0.05. The cases give the distances in units of 0.25, or 1 where α is 1.
        var axis = new TraitAxis(new TraitModel { Sigma = 0.25, Rho = 2, Niches = 5 }, kept, 0.95);
        double[] others = [0.035, 0.05 + 1e-13, .. new double[30]], alpha = new double[32];
        axis.Competition(0.96, others, alpha);
        Assert.Equal(sameNiche == 1 ? 1 : Math.Exp(-sameNiche * sameNiche), alpha[0], 1e-9);
        Assert.Equal(nextNiche == 1 ? 1 : Math.Exp(-nextNiche * nextNiche), alpha[1], 1e-9);
    }

    [Fact]
    public void A_continuation_starts_from_the_finished_run()
    {
        CommunityRun? finished = null, continued = null;
        Community.Simulate(Small, new() { Runs = 1, EachRun = (_, run) => finished = run });
        Community.Simulate(Small with { Heterogeneity = Heterogeneity.WithinNiches, Continued = 0 }, new() { Runs = 1, EachRun = (_, run) => continued = run });
        Assert.Equal(finished!.Census.Abundances, continued!.Census.Abundances);
        Assert.Equal(finished.Species["trait"], continued.Species["trait"]);
    }

    [Fact]
    public void Discrete_traits_lie_at_the_centres_of_the_niches()
    {
        HashSet<double> traits = [];
        CommunityEnsemble ensemble = Community.Simulate(Small with { Span = 0 }, new() { Runs = 20, EachRun = (_, run) => traits.UnionWith(run.Species["trait"]) });
        Assert.Equal([0.1, 0.3, 0.5, 0.7, 0.9], traits.Order());
        Assert.Equal(ensemble.Individuals.Mean / 5, ensemble.Series["within_niche"][10].Mean, 1e-9);
    }

    [Fact]
    public void Without_immigration_a_run_ends_when_the_community_dies_out()
    {
        CommunityEnsemble ensemble = Community.Simulate(new TraitModel { J = 5, K = 0.5, M = 0 }, new() { Runs = 10 });
        Assert.Equal(0, ensemble.Individuals.Mean);
        Assert.InRange(ensemble.Events, 50, 10_000);
    }

    [Fact]
    public void Tuning_finds_the_capacity_of_a_neutral_community()
    {
        // With α = 1, recruits (1 − m)N + mJ balance deaths N²/K.
        var tuning = CapacityTuning.Solve(new TraitModel { J = 1000, M = 0.2, Theta = 5, Neutral = true, Events = 60_000 }, 2000);
        Assert.Equal(2000.0 * 2000 / ((0.8 * 2000) + 200), tuning.K, 4 * tuning.StandardError);
        Assert.InRange(tuning.StandardError, 3, 20);
    }

    [Fact]
    public void Too_many_species_are_refused() =>
        Assert.Contains("--max-species", Assert.Throws<LimitException>(() => Community.Simulate(new TraitModel { MaxSpecies = 100 })).Message, StringComparison.Ordinal);

    // Eq 2–7 as they stand, for J founders of one individual each.
    private static Census Direct(TraitModel model, Random random)
    {
        List<(int Count, double Trait, double Share, double Felt)> species = [];
        for (int founder = 0; founder < model.J; founder++)
        {
            Arrive();
        }

        var rates = new double[1000];
        for (int step = 0; step < model.Length; step++)
        {
            rates[0] = model.J * model.M;
            for (int i = 0; i < species.Count; i++)
            {
                rates[0] -= model.J * model.M * species[i].Share;
                rates[(2 * i) + 1] = (species[i].Count * (1 - model.M)) + (model.J * model.M * species[i].Share);
                rates[(2 * i) + 2] = species[i].Count * species[i].Felt / model.Capacity;
            }

            int chosen = Choose(rates.AsSpan(0, (2 * species.Count) + 1), random, out _);
            if (chosen == 0)
            {
                Arrive();
            }
            else
            {
                Change((chosen - 1) / 2, chosen % 2 == 1 ? 1 : -1);
            }
        }

        return new Census(species.Select(one => one.Count));

        double Alpha(double u, double v) => Math.Exp(-Math.Pow(Math.Min(Math.Abs(u - v), 1 - Math.Abs(u - v)) / model.Sigma, model.Rho));

        void Arrive()
        {
            double trait = (random.Next(model.NicheCount) + 0.5 + (model.Span * (random.NextDouble() - 0.5))) / model.NicheCount;
            double share = (1 - species.Sum(one => one.Share)) * (1 - Math.Pow(random.NextDouble(), 1 / model.Theta));
            species.Add((0, trait, share, species.Sum(one => one.Count * Alpha(trait, one.Trait))));
            Change(species.Count - 1, 1);
        }

        void Change(int i, int by)
        {
            for (int j = 0; j < species.Count; j++)
            {
                species[j] = species[j] with { Count = species[j].Count + (i == j ? by : 0), Felt = species[j].Felt + (by * Alpha(species[i].Trait, species[j].Trait)) };
            }

            species.RemoveAll(one => one.Count == 0);
        }
    }
}
