using MasterEq.Ecology;
using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Local;
using MasterEq.Numerics;
using MasterEq.Tests.Ecology.Neutrality;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace MasterEq.Tests.Ecology.Local;

public class LocalModelTests
{
    public static TheoryData<string, double, double, double, double> Settings => new()
    {
        // Kind, strength, m, θ and S_T, of which one is 0.
        { "hl", 0.6, 0.03, 5, 0 }, { "hl", 1, 0.3, 0, 9 }, { "hl", 0, 0.002, 0, 50 },
        { "pc", 4, 0.03, 5, 0 }, { "pc", 2, 0.8, 1, 0 }, { "pc", 12, 0.7, 0, 3 },
        { "if", 0.05, 0.05, 5, 0 }, { "if", 2, 0.6, 0, 4 }, { "if", 0.3, 0.1, 0, 40 },
    };

    [Theory]
    [MemberData(nameof(Settings))]
    public void Each_model_matches_a_plain_simulation_of_its_equations(string kind, double strength, double m, double theta, double poolSpecies)
    {
        LocalModel model = kind switch
        {
            "hl" => new HaegemanLoreauModel { Gamma = strength },
            "pc" => new PigolottiCenciniModel { C = strength },
            _ => new IntrinsicFitnessModel { K = strength },
        };
        CommunityEnsemble fast = Simulate(model with { J = 60, M = m, Theta = theta > 0 ? theta : null, PoolSpecies = theta > 0 ? null : poolSpecies, Steps = 12 }, 3000);
        var random = new Random(5);
        Estimate richness = default, shannon = default;
        for (int run = 0; run < 300; run++)
        {
            var census = new Census(Plain(kind, strength, m, Pool(theta, poolSpecies, random), random));
            (richness, shannon) = (richness.Add(census.Richness), shannon.Add(census.Shannon));
        }

        AssertNear(richness.Mean, fast.Richness, richness.StandardError);
        AssertNear(shannon.Mean, fast.Shannon, shannon.StandardError);
    }

    // HL is reversible. A census's weight is its total death rate times Π (I P)ₙ/n! / Π_k (1 − γ + γ k/J), for each way to name its species.
    [Theory]
    [InlineData(0.7, 0.05, 6)]
    [InlineData(1, 0.02, 1e9)]
    public void HL_reaches_its_exact_stationary_law(double gamma, double m, double poolSpecies)
    {
        const int Size = 20;
        double perSpecies = m * Size / (1 - m) / poolSpecies, total = 0, richness = 0;
        foreach (int[] census in PlainEtienne.Partitions(Size).Where(census => census.Length <= poolSpecies))
        {
            double weight = census.Sum(n => n * (1 - gamma + (gamma * n / Size)));
            foreach ((int i, int n) in census.Index())
            {
                weight *= (poolSpecies - i) * Enumerable.Range(1, n).Aggregate(1.0, (product, k) => product * (k - 1 + perSpecies) / k / (1 - gamma + (gamma * k / Size)));
            }

            weight /= census.CountBy(n => n).Aggregate(1.0, (product, tie) => product * SpecialFunctions.Factorial(tie.Value));
            (total, richness) = (total + weight, richness + (weight * census.Length));
        }

        AssertNear(richness / total, Simulate(new HaegemanLoreauModel { J = Size, M = m, Gamma = gamma, PoolSpecies = poolSpecies }, 4000).Richness);
    }

    // With every immigrant new, neutral HL is Ewens's model with I = m J/(1 − m).
    [Fact]
    public void The_detected_equilibrium_of_neutral_HL_has_Ewens_richness()
    {
        CommunityEnsemble ensemble = Simulate(new HaegemanLoreauModel { J = 300, M = 0.005, Gamma = 0, PoolSpecies = double.PositiveInfinity }, 250);
        double immigration = 0.005 * 300 / 0.995;
        AssertNear(Enumerable.Range(0, 300).Sum(j => immigration / (immigration + j)), ensemble.Richness);
        Assert.Equal(2 * ensemble.Measures["equilibrium_step"].Mean, ensemble.Measures["steps"].Mean);
    }

    // Two individuals are alike with F = (1 − m)² (1/J + (1 − 1/J) F) + (1 − (1 − m)²) Σ P², and Simpson's index is (1 − 1/J)(1 − F).
    [Theory]
    [InlineData(0.002, 20.0, null)]
    [InlineData(0.4, 3.0, null)]
    [InlineData(0.01, null, 5.0)]
    [InlineData(0.01, null, double.PositiveInfinity)]
    public void Neutral_generations_have_the_exact_Simpson_index(double m, double? theta, double? poolSpecies)
    {
        double stay = (1 - m) * (1 - m), alike = ((stay / 200) + ((1 - stay) / (theta + 1 ?? poolSpecies!.Value))) / (1 - (stay * 0.995));
        AssertNear(0.995 * (1 - alike), Simulate(new PigolottiCenciniModel { J = 200, M = m, C = 0, Theta = theta, PoolSpecies = poolSpecies }, 400).Simpson);
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(double.PositiveInfinity)]
    public void With_endless_fitness_differences_all_but_one_species_are_immigrants(double k)
    {
        CommunityEnsemble ensemble = Simulate(new IntrinsicFitnessModel { J = 500, M = 0.1, K = k, PoolSpecies = 100 }, 1000);
        AssertNear(1 + (99 * (1 - Math.Pow(0.999, 500))), ensemble.Richness);
        AssertNear(500 * 0.901, ensemble.RankAbundance[0]);
    }

    [Fact]
    public void An_infinite_pool_reuses_the_numbers_of_extinct_species()
    {
        var pool = new SpeciesPool(null, double.PositiveInfinity, 0, 1);
        var community = new GenerationalCommunity(100, 0.5, 1, pool, 2);
        community.Advance(2000, RunControl.Default);
        Assert.InRange(pool.Known, community.Census().Richness, 100);
    }

    [Fact]
    public void A_huge_c_does_not_underflow()
    {
        var random = new Xoshiro256(1, 0);
        Assert.Equal(100, new PigolottiCenciniModel { J = 100, C = 1e9, PoolSpecies = 5, Steps = 50 }.Run(ref random, RunControl.Default).Census.Individuals);
    }

    [Fact]
    public void An_equilibrium_out_of_reach_is_refused_at_once() =>
        Assert.Contains("steps=N", Assert.Throws<LimitException>(() => new HaegemanLoreauModel { J = 1_000_000, M = 1e-7 }.AtEquilibrium()).Message, StringComparison.Ordinal);

    private static CommunityEnsemble Simulate(LocalModel model, int runs) => Community.Simulate(model, new CommunityOptions { Runs = runs, Seed = 11 });

    private static void AssertNear(double expected, Estimate actual, double otherError = 0) =>
        Assert.Equal(expected, actual.Mean, (4 * double.Hypot(actual.StandardError, otherError)) + 1e-3);

    private static double[] Pool(double theta, double poolSpecies, Random random)
    {
        List<double> sticks = theta > 0 ? [] : [.. Enumerable.Repeat(1 / poolSpecies, (int)poolSpecies)];
        for (double rest = 1; theta > 0 && rest > 1e-4; rest -= sticks[^1])
        {
            sticks.Add(rest * Beta.Sample(random, 1, theta));
        }

        return [.. sticks];
    }

    private static int[] Plain(string kind, double strength, double m, double[] pool, Random random)
    {
        double[] fitness = Array.ConvertAll(pool, _ => kind == "if" ? Gamma.Sample(random, 1 / strength, 1) : 1), weights = new double[pool.Length];
        int[] n = Multinomial.Sample(random, pool, 60);
        for (int step = 0; step < (kind == "hl" ? 12 * 60 : 12); step++)
        {
            double total = Weigh(i => fitness[i] * n[i] * (kind == "pc" ? Math.Exp(-strength * n[i] / 60) : 1));
            total = Weigh(i => (m * pool[i]) + ((1 - m) * weights[i] / total));
            if (kind == "hl")
            {
                int born = Pick(total);
                n[Pick(Weigh(i => (1 - strength + (strength * n[i] / 60)) * n[i]))]--;
                n[born]++;
            }
            else
            {
                n = Multinomial.Sample(random, weights, 60);
            }
        }

        return n;

        double Weigh(Func<int, double> weight)
        {
            double sum = 0;
            for (int i = 0; i < weights.Length; i++)
            {
                sum += weights[i] = weight(i);
            }

            return sum;
        }

        int Pick(double total)
        {
            int i = 0;
            for (double u = (random.NextDouble() * total) - weights[0]; u >= 0; u -= weights[i])
            {
                i++;
            }

            return i;
        }
    }
}
