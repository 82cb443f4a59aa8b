using MasterEq.MeanField;
using MasterEq.Models;
using static MasterEq.Tests.MeanField.SampleModels;

namespace MasterEq.Tests.MeanField;

public class LinearNoiseTests
{
    [Fact]
    public void The_variance_tends_to_the_exact_one_as_the_system_grows()
    {
        // The exact distribution follows from detailed balance.
        static double Error(int size)
        {
            List<double> logs = [0];
            for (int n = 1; n < 6 * size; n++)
            {
                logs.Add(logs[^1] + Math.Log((size + (n - 1.0)) / (2.0 * n * n / size)));
            }

            double peak = logs.Max();
            double Moment(int order) => logs.Select((log, n) => Math.Pow(n, order) * Math.Exp(log - peak)).Sum();
            double variance = (Moment(2) / Moment(0)) - Math.Pow(Moment(1) / Moment(0), 2);
            return Math.Abs((LinearNoise.Stationary(Chain(size, (1, "K + N"), (-1, "2 * N^2 / K")).Build()).Covariance[0][0] / variance) - 1);
        }

        Assert.InRange(Error(20) / Error(200), 8, 13);
        Assert.InRange(Error(200) / Error(2000), 9, 11);
    }

    [Fact]
    public void A_conserved_total_gives_the_full_singular_matrix()
    {
        StationaryNoise noise = LinearNoise.Stationary(Epidemic(1000));
        Assert.Equal([500, -500, -500, 500], noise.Covariance.SelectMany(row => row).Select(entry => Math.Round(entry, 8)));
    }

    [Fact]
    public void An_absent_species_stays_absent_even_if_it_could_invade()
    {
        StationaryNoise noise = LinearNoise.Stationary(Competition(100, 0.3, 0.4).With("B", 0));
        Assert.Equal([200, 0, 0, 0], noise.Covariance.SelectMany(row => row).Select(entry => Math.Round(entry, 8)));
    }

    [Theory]
    [InlineData(90, 0)]
    [InlineData(10, 1)]
    public void The_start_chooses_between_two_stable_points(double start, int winner) =>
        AssertRelative(100, LinearNoise.Stationary(Competition(100, 1.5, 1.5).With("A", start)).Mean[winner], 1e-12);

    [Fact]
    public void Many_exchangeable_species_match_the_closed_form()
    {
        // With A = −x(0.99 I + 0.01 J)/K and C = 4x I, the covariance is 2K (0.99 I + 0.01 J)⁻¹.
        const int Count = 60;
        var builder = new ModelBuilder().Definition("total", string.Join('+', Enumerable.Range(0, Count).Select(i => Invariant($"N{i}"))));
        foreach (string name in Enumerable.Range(0, Count).Select(i => Invariant($"N{i}")))
        {
            builder.Species(name, 100).Event("b" + name, $"2 * {name}", (name, 1))
                .Event("d" + name, $"{name} * (1 + (0.99 * {name} + 0.01 * total) / 1000)", (name, -1));
        }

        AssertRelative(-2000 * 0.01 / (0.99 * (0.99 + (0.01 * Count))), LinearNoise.Stationary(builder.Build()).Covariance[3][41], 1e-11);
    }

    [Fact]
    public void Linear_rates_give_the_exact_moments_in_time()
    {
        EvolvingNoise noise = LinearNoise.Evolve(Chain(1000, (-1, "2 * t * N")).Build(), [0, 1]);
        Assert.Equal(0, noise.StandardDeviation[0][0]);
        AssertRelative(Math.Sqrt(1000 * Math.Exp(-1) * (1 - Math.Exp(-1))), noise.StandardDeviation[0][1], 1e-9);
    }

    [Fact]
    public void Discrete_steps_give_a_binomial_variance_not_a_Poisson_one() =>
        AssertRelative(100 * 0.3 * 0.7, LinearNoise.Evolve(Chain(0, (1, "0.3")).DiscreteTime().Build(), [100]).Covariance[0][0][0], 1e-9);

    [Fact]
    public void The_stable_point_is_found_beyond_a_deep_trough()
    {
        // After the first epidemic the infected fall far below 1e-14. At rest S = 1e6 / R₀ and I = (births − deaths of S) / recovery.
        Model model = new ModelBuilder().Species("S", 1e6).Species("I", 1).Event("birth", "100", ("S", 1)).Event("death", "1e-4 * S", ("S", -1))
            .Event("infection", "1e-5 * S * I", ("S", -1), ("I", 1)).Event("recovery", "I", ("I", -1)).Build();
        AssertRelative(90, LinearNoise.Stationary(model).Mean[1], 1e-10);
    }

    [Fact]
    public void Each_way_of_having_no_stable_point_is_named()
    {
        Model cycle = new ModelBuilder().Species("R", 1).Species("P", 1).Event("a", "R", ("R", 1)).Event("b", "R^2 / 6", ("R", -1))
            .Event("c", "R * P / (1 + R)", ("R", -1), ("P", 1)).Event("d", "P / 2", ("P", -1)).Build();
        (Model Model, string Words)[] cases =
        [
            (cycle, "still moving"),
            (Chain(1, (1, "N")).Build(), "without bound"),
            (Competition(100, 1, 1), "singular"),
            (Competition(100, 1.5, 1.5).With("A", 40).With("B", 40), "Start away"),
            (Chain(1, (1, "10"), (-1, "N")).Cap("N", 5).Build(), "cap of 5"),
        ];
        Assert.All(cases, each =>
            Assert.Contains(each.Words, Assert.Throws<AccuracyException>(() => LinearNoise.Stationary(each.Model)).Message, StringComparison.Ordinal));
        Assert.Contains("t = 0.587787", Assert.Throws<AccuracyException>(() => LinearNoise.Evolve(cases[^1].Model, [9])).Message, StringComparison.Ordinal);
    }
}
