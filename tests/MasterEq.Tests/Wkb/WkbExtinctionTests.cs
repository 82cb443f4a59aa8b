using MasterEq.MasterEquation;
using MasterEq.Models;
using MasterEq.Wkb;
using static MasterEq.Tests.MeanField.SampleModels;

namespace MasterEq.Tests.Wkb;

public class WkbExtinctionTests
{
    [Fact]
    public void The_logistic_action_time_and_shape_match_their_closed_forms()
    {
        // Laplace's method on the exact birth–death sum gives T = √(2π / K) e^S, with S = K (1 − ln 2).
        WkbEstimate result = WkbExtinction.Solve(Logistic(5000));
        AssertRelative(5000 * (1 - Math.Log(2)), result.Action, 1e-11);
        Assert.Equal((result.Action + Math.Log(Math.Sqrt(2 * Math.PI / 5000))) / Math.Log(10), result.MeanTime.Log10, 1e-7);
        IReadOnlyList<StateProbability> shape = WkbExtinction.Solve(Logistic(400)).Shape;
        double At(int n) => shape.Single(at => at.State[0] == n).Probability.ToDouble();
        AssertRelative(2 * 100 / (101 + (101.0 * 101 / 400)), At(101) / At(100), 1e-4);
        Assert.Equal(1, shape.Sum(at => at.Probability.ToDouble()), 0.01);
    }

    [Theory]
    [InlineData("2 * N", 1, "N + N^2 / K", -1, null)]
    [InlineData("N", 3, "2 * N + N^2 / K", -1, null)]
    [InlineData("N", 1, "N * (N - 1) / (2 * K)", -2, null)]
    [InlineData("N", 1, "N^2 / K", -1, null)]
    [InlineData("0.4 + 2 * N", 1, "N + N^2 / K", -1, null)]
    [InlineData("3 * N^2 / K", 1, "N + 2 * N^3 / K^2 - N / 4", -1, null)]
    [InlineData("2 * N", 1, "N + N^2 / K", -1, "N <= K / 4")]
    [InlineData("2 * N", 2, "N * (N - 1) / K + N", -2, null)]
    public void The_mean_time_tends_to_the_exact_one_as_the_system_grows(string births, int up, string deaths, int down, string? when)
    {
        double Error(double size)
        {
            Model model = Chain(size, (up, births), (down, deaths)).Build();
            return Math.Abs(WkbExtinction.Solve(model, new() { When = when }).MeanTime.Log10 - Extinction.Solve(model, new() { When = when }).Mean.Log10);
        }

        (double small, double large) = (Error(200), Error(2000));
        Assert.InRange(large, 0, Math.Min(small / 6, 0.003));
    }

    [Fact]
    public void A_second_stable_point_on_the_way_is_counted()
    {
        // The flow is stable at K and 3K, with a saddle at 2K, so most of the wait is spent in the upper well.
        Model model = Chain(20_000, (1, "6 * N + 6 * N^3 / K^2"), (-1, "11 * N^2 / K + N^4 / K^3")).Build();
        WkbEstimate result = WkbExtinction.Solve(model, new() { When = "N <= 0.8 * K" });
        Assert.Equal(3, result.Paths.Count);
        Assert.Equal(Extinction.Solve(model, new() { When = "N <= 0.8 * K" }).Mean.Log10, result.MeanTime.Log10, 0.015);
    }

    [Fact]
    public void A_conserved_total_leaves_one_dimension() => AssertRelative(1000 * (Math.Log(2) - 0.5), WkbExtinction.Solve(Epidemic(1000)).Action, 1e-10);

    [Fact]
    public void A_process_with_detailed_balance_has_its_potential_as_the_action_in_two_dimensions()
    {
        // Deaths of e^(A/K + B/2K − 1) per birth make the potential (A² + AB + B²)/2K − A − B: −2K/3 inside, and −K/2 with one species.
        Model model = new ModelBuilder().Parameter("K", 600).Species("A", 100).Species("B", 100)
            .Event("birthA", "A", ("A", 1)).Event("deathA", "A * exp((A + B / 2) / K - 1)", ("A", -1))
            .Event("birthB", "3 * B", ("B", 1)).Event("deathB", "3 * B * exp((B + A / 2) / K - 1)", ("B", -1)).Build();
        WkbEstimate first = WkbExtinction.Solve(model);
        AssertRelative(100, first.Action, first.Error);
        Assert.False(first.HasPrefactor);
        AssertRelative(300, WkbExtinction.Solve(model, new() { When = "A == 0 && B == 0" }).Action, 1e-4);

        // A falls to 200 with action 25, but in e^−75 of the runs B is lost first, and A alone then needs 400/3.
        WkbEstimate threshold = WkbExtinction.Solve(model, new() { When = "A <= 200" });
        AssertRelative(25, threshold.Action, 1e-4);
        AssertRelative((400.0 / 3) - 75, threshold.MeanTime.Log10 * Math.Log(10), 1e-4);
        Assert.Contains("detour", Assert.Single(threshold.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_spiral_path_gives_the_slope_of_the_exact_log_time()
    {
        static Model Endemic(double size) => new ModelBuilder().Parameter("K", size).Species("S", "K / 4").Species("I", "K / 8")
            .Event("birth", "K / 4", ("S", 1)).Event("death", "S / 4", ("S", -1))
                .Event("infection", "4 * S * I / K", ("S", -1), ("I", 1)).Event("removal", "I", ("I", -1))
            .Cap("S", "1.5 * K").Cap("I", "K").Build();

        // The prefactor falls as 1/√K.
        static double Exponent(double size) => (Math.Log(10) * Extinction.Solve(Endemic(size), new() { When = "I == 0" }).Mean.Log10) + (Math.Log(size) / 2);
        AssertRelative(Exponent(240) - Exponent(160), WkbExtinction.Solve(Endemic(80), new() { When = "I == 0" }).Action, 0.02);
    }

    [Theory]
    [InlineData("N / 2", "N", "flows to extinction")]
    [InlineData("10", "if(N > 3, N, 0)", "no way to extinction")]
    public void A_model_without_a_rare_extinction_is_explained(string births, string deaths, string words) => Assert.Contains(
        words, Assert.Throws<AccuracyException>(() => WkbExtinction.Solve(Chain(10, (1, births), (-1, deaths)).Build())).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(40, 10, 2)]
    [InlineData(9, 9, 1)]
    public void The_action_is_that_of_the_easiest_way_that_ends_in_extinction(double direct, double expected, int first)
    {
        // Stable point 1 is the easiest to reach but very deep. By way of point 2, the potential climbs 7, falls 2 and climbs 5.
        (int, int, double)[] moves = [(0, 1, 3), (0, WellChain.Extinct, direct), (0, 2, 7), (1, 0, 50), (2, 0, 2), (2, WellChain.Extinct, 5)];
        Assert.Equal((expected, first), WellChain.LeastWay(moves));
    }

    [Fact]
    public void A_path_that_misses_the_tolerance_names_its_ends() => Assert.Contains(
        "B = 0 does not converge",
        Assert.Throws<AccuracyException>(() => WkbExtinction.Solve(Competition(100, 0.3, 0.4), new() { Tolerance = 1e-14 })).Message,
        StringComparison.Ordinal);
}
