using MasterEq.Ecology;
using MasterEq.Ecology.Coexistence;
using MasterEq.Models;
using MasterEq.Tests.Models;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using static MasterEq.Tests.Models.ModelProbe;

namespace MasterEq.Tests.Ecology.Coexistence;

public class ClosedFormTests
{
    private static readonly NichePair Uneven = new() { W1 = 1, W2 = 1.05, A11 = 0.003, A12 = 0.001, A21 = 0.001, A22 = 0.0025 };

    [Theory]
    [InlineData(10, 1.3, 1.2)]
    [InlineData(1, 1, 1.5)]
    [InlineData(70, 1.25, 1.25)]
    [InlineData(50, 1, 1 + 1e-13)]
    public void The_coexistence_time_matches_a_direct_solution(int start, double birth, double death) => AssertClose(
        [DirectTimes(BuiltInModels.Get("nearly-neutral").With("b", birth).With("d", death), 99)[start - 1]], [NearlyNeutral.CoexistenceSteps(100, start, birth, death)], 1e-10);

    [Theory]
    [InlineData(0.6)]
    [InlineData(0.66)]
    [InlineData(0.2)]
    public void The_absolute_time_holds_with_or_without_equal_fitness(double birth) => AssertClose(
        [DirectTimes(BuiltInModels.Get("nearly-neutral-continuous").With("B1", birth), 99)[29]], [NearlyNeutral.CoexistenceTime(100, 30, birth, 0.4, 0.3, 0.2)], 1e-10);

    [Theory]
    [InlineData(1.3, 1.2)]
    [InlineData(1.2, 1.3)]
    public void The_extinction_probability_is_Eq_4(double b, double d) => AssertClose(
        [Math.Pow(d / b, 10) * (1 - Math.Pow(d / b, 90)) / (1 - Math.Pow(d / b, 100))], [NearlyNeutral.ExtinctionProbability(100, 10, b, d).ToDouble()]);

    [Fact]
    public void Large_communities_do_not_overflow()
    {
        Assert.Equal(-50_000 * Math.Log10(2), NearlyNeutral.ExtinctionProbability(100_000, 50_000, 2, 1).Log10, 1e-9);
        Assert.Equal(0.9, NearlyNeutral.ExtinctionProbability(100, 10, 1.5, 1.5).ToDouble(), 1e-15);

        // Swapping the two species' names changes nothing.
        AssertClose([NearlyNeutral.CoexistenceSteps(100_000, 30_000, 1, 2)], [NearlyNeutral.CoexistenceSteps(100_000, 70_000, 1, 0.5)], 1e-10);
        Assert.InRange(new NichePair { A11 = 1, A12 = 0, A21 = 0, A22 = 1 }.ExtinctionTimes(2000, 0.01, 0.01)[1000].Log10, 308, 1e4);
    }

    [Fact]
    public void Diversity_decays_as_Eq_7_says() =>
        AssertClose([0.99 * Math.Pow(1 - (0.75 / 1e4), 6e4)], [NearlyNeutral.SimpsonDiversity(0.99, 10_000, 0.5, 6e4)], 1e-10);

    [Fact]
    public void Fixed_points_stop_the_flow()
    {
        PairFixedPoint ricker =
            new NichePair { W1 = 3, W2 = 2.5, A11 = 0.15, A12 = 0.05, A21 = 0.04, A22 = 0.12 }.RickerFixedPoint(1, 0.9), moran = Uneven.MoranFixedPoint(100);

        Assert.All(BuiltInModels.Get("ricker-pair").DriftAt(ricker.First, ricker.Second), flow => Assert.Equal(0, flow, 1e-12));
        Assert.Equal(0, WithUneven("levins-niche").DriftAt(moran.First)[0], 1e-17);
        Assert.True(ricker.IsStable && moran.IsStable);
    }

    [Fact]
    public void Stability_is_mutual_invasion_and_not_a_product_of_coefficients()
    {
        Assert.True(new NichePair { W2 = 2, A11 = 0.002, A12 = 0.003, A21 = 0.016, A22 = 0.022 }.MoranFixedPoint(100).IsStable);
        Assert.False(new NichePair { A11 = 0.001, A12 = 0.002, A21 = 0.002, A22 = 0.001 }.MoranFixedPoint(100).IsStable);
        Assert.False(new NichePair { A11 = 1, A12 = 2, A21 = 2, A22 = 1 }.LotkaVolterraFixedPoint(1, 1).IsStable);
        Assert.True(new NichePair { A11 = 20, A12 = 10, A21 = 10, A22 = 20 }.MoranFixedPoint(1_000_000).IsStable);
    }

    [Fact]
    public void Perturbed_fixed_points_are_right_to_first_order()
    {
        Model meta =
            WithUneven("levins-metacommunity").With("nu1", 1e-6).With("nu2", 2e-6), local = WithUneven("levins-local").With("m1", 1e-6).With("m2", 2e-6);
        double unperturbed = Uneven.MoranFixedPoint(100).First;

        AssertClose(
            ((Model[])[meta, local]).Select(model => Bisection.FindRoot(p => model.DriftAt(p)[0], 0.05, 0.9, 1e-15, 200) - unperturbed),
            [Uneven.MetacommunityFixedPoint(100, 1e-6, 2e-6).First - unperturbed, Uneven.LocalFixedPoint(100, 1e-6, 2e-6, 0.25).First - unperturbed],
            1e-3);
    }

    [Fact]
    public void Extinction_times_count_the_state_of_monodominance() => AssertClose(
        DirectTimes(WithUneven("niche-metacommunity").With("nu1", 0.02), 100), Uneven.ExtinctionTimes(100, 0.02, 0.01).Skip(1).Select(time => time.ToDouble()), 1e-9);

    [Fact]
    public void The_stationary_distribution_balances_the_models_rates()
    {
        Model model = WithUneven("niche-local").With("m1", 0.03);
        double[] p = [.. Uneven.StationaryDistribution(100, 0.03, 0.01, 0.25).Select(probability => probability.ToDouble())];

        Assert.Equal(1, p.Sum(), 1e-14);
        AssertClose(p[..^1].Select((mass, n) => mass * model.RatesAt(n, 100 - n)[0]), p[1..].Select((mass, n) => mass * model.RatesAt(n + 1, 99 - n)[1]));
    }

    [Fact]
    public void Arguments_out_of_range_are_refused_by_name()
    {
        AssertRefused(() => NearlyNeutral.CoexistenceSteps(100, 101, 1, 1), "start");
        AssertRefused(() => NearlyNeutral.ExtinctionProbability(100, 1, double.NaN, 1), "birth");
        AssertRefused(() => Uneven.ExtinctionTimes(100, 0.1, 0), "speciation2");
        AssertRefused(() => Uneven with { W1 = 0 }, "W1");
    }

    private static Model WithUneven(string name) => BuiltInModels.Get(name).With("w2", 1.05).With("a11", 0.003).With("a22", 0.0025);

    // Dense LU on the counts from 1 to the last transient one.
    private static Vector<double> DirectTimes(Model model, int last)
    {
        double[][] rates = [.. Enumerable.Range(1, last).Select(n => model.RatesAt(n, 100 - n))];
        return Matrix<double>.Build.Dense(last, last, (i, j) => (j - i) switch { 0 => rates[i].Sum(), 1 => -rates[i][0], -1 => -rates[i][1], _ => 0 })
            .Solve(Vector<double>.Build.Dense(last, 1));
    }
}
