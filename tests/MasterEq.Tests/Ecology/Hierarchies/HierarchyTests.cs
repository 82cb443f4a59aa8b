using MasterEq.Ecology;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Hierarchies;
using static MasterEq.Tests.Ecology.Communities.Agreement;

namespace MasterEq.Tests.Ecology.Hierarchies;

public class HierarchyTests
{
    [Theory]
    [InlineData(0.5, 0.9, 3, 20.0)]
    [InlineData(0.8, 1.6, 2, null)]
    [InlineData(0.9, 0.7, 1, null)]
    [InlineData(0, 0, 0.2, null)]
    public void Thinning_agrees_with_the_direct_method(double eta, double beta, double omega, double? duration)
    {
        var model = new HierarchyModel { Eta = eta, Beta = beta, Omega = omega, Nu = 0.4, Duration = duration };
        var random = new Random(3);
        (Census Census, double Time, double MeanLifetime)[] direct = [.. Enumerable.Range(0, 1500).Select(_ => Direct(model, random))];
        CommunityEnsemble ensemble = Community.Simulate(model, new() { Runs = 3000 });
        AssertAlike([.. direct.Select(run => run.Census)], ensemble);
        AssertNear(direct.Select(run => run.Time), ensemble.Measures["duration"]);
        AssertNear(direct.Select(run => run.MeanLifetime), ensemble.Measures["mean_lifetime"]);
    }

    [Fact]
    public void A_neutral_community_settles_on_the_exact_solution()
    {
        var model = new HierarchyModel { Omega = 4, Nu = 2, Duration = 150, Lifetimes = 200 };
        var exact = NeutralHierarchy.Solve(model);
        CommunityEnsemble ensemble = Community.Simulate(model, new() { Runs = 600 });
        AssertNear(exact.Richness, ensemble.Richness);
        AssertNear(exact.Individuals, ensemble.Individuals);
        AssertNear(exact.Shannon, ensemble.Shannon);
        AssertNear(exact.Simpson, ensemble.Simpson);
        Assert.All(Enumerable.Range(0, 6), bin => AssertNear(exact.Abundances.Preston[bin], ensemble.Preston[bin]));

        // Little's law: richness is the speciation rate times the mean lifetime.
        AssertNear(exact.Richness / model.Nu, ensemble.Measures["mean_lifetime"]);
    }

    [Fact]
    public void The_exact_solution_has_Poisson_sizes_when_theta_is_one_and_mu_is_zero()
    {
        // Eq 25 becomes λ P(j) = δ (j + 1)/Ω P(j + 1), and Ewens's formula is that of the cycles of a random permutation.
        var exact = NeutralHierarchy.Solve(new HierarchyModel { Mu = 0, Delta = 1, Omega = 5 });
        Assert.Equal(5, exact.Individuals, 1e-12);
        Assert.Equal(1 - Math.Exp(-5), exact.Abundances.Expected[1], 1e-12);
        Assert.Equal(exact.Richness, exact.Abundances.Richness, 1e-12);
        Assert.Equal(Math.Log(Math.Exp(-5) * 625 / 24 * 6 / 24), exact.LogProbability(new Census([2, 1, 1])), 1e-12);
    }

    [Fact]
    public void A_run_that_could_not_end_is_refused_at_once()
    {
        Assert.Contains("duration", Assert.Throws<InputException>(() => Community.Simulate(new HierarchyModel { Nu = 0 })).Message, StringComparison.Ordinal);
        Assert.Contains("duration", Assert.Throws<InputException>(() => Community.Simulate(new HierarchyModel { Eta = 0, Beta = 0 })).Message, StringComparison.Ordinal);
        Assert.Contains("--max-events", Assert.Throws<LimitException>(() => Community.Simulate(new HierarchyModel { Duration = 1e12 })).Message, StringComparison.Ordinal);
        Assert.Throws<LimitException>(() => Community.Simulate(new HierarchyModel { Eta = 0.01, Beta = 0.01, Omega = 50, MaxEvents = 100_000 }));
    }

    // Eq 4–6 as they stand.
    private static (Census Census, double Time, double MeanLifetime) Direct(HierarchyModel model, Random random)
    {
        List<(int Count, double Origin)> species = [((int)Math.Round(model.Capacity), 0)];
        List<double> lifetimes = [];
        var rates = new double[1000];
        double time = 0, founderDied = double.PositiveInfinity;
        while (model.Duration is not null || species.Exists(one => one.Origin < founderDied))
        {
            rates[0] = model.Nu;
            for (int i = 0; i < species.Count; i++)
            {
                double felt = 0;
                for (int j = 0; j < species.Count; j++)
                {
                    felt += species[j].Count * (i < j ? model.Eta : i > j ? model.Beta : 1);
                }

                (rates[(2 * i) + 1], rates[(2 * i) + 2]) = (model.Lambda * species[i].Count, (model.Mu + (model.Delta * felt / model.Omega)) * species[i].Count);
            }

            int chosen = Choose(rates.AsSpan(0, (2 * species.Count) + 1), random, out double total), rank = (chosen - 1) / 2;
            if ((time -= Math.Log(random.NextDouble()) / total) > model.Duration)
            {
                break;
            }

            if (chosen == 0)
            {
                species.Insert(random.Next(species.Count + 1), (1, time));
            }
            else if ((species[rank] = (species[rank].Count + (chosen % 2 == 1 ? 1 : -1), species[rank].Origin)) is (0, double origin))
            {
                species.RemoveAt(rank);
                founderDied = origin == 0 ? time : founderDied;
                lifetimes.AddRange(origin == 0 ? [] : [time - origin]);
            }
        }

        return (new Census(species.Select(one => one.Count)), model.Duration ?? time, lifetimes.Sum() / lifetimes.Count);
    }
}
