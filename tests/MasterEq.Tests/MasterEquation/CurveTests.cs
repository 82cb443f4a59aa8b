using MasterEq.MasterEquation;
using MasterEq.Models;
using static MasterEq.Tests.MasterEquation.Chains;

namespace MasterEq.Tests.MasterEquation;

public class CurveTests
{
    [Theory]
    [InlineData(1.25, 1)]
    [InlineData(0.99, 1)]
    public void The_curve_is_Kendalls(double birth, double death)
    {
        double[] times = [0, 0.01, 1, 30, 400, 5000];

        ExtinctionCurve curve = Extinction.Solve(BirthDeath(3, Invariant($"{birth} * N"), Invariant($"{death} * N")).Build()).Curve(times);

        Assert.All(times.Index(), at => Near(Math.Pow(Kendall(birth, death, at.Item), 3), curve.Extinct[at.Index], 1e-9));
        Assert.All(times.Index(), at => Assert.Equal(1, curve.Extinct[at.Index] + curve.Survival[at.Index], 1e-10));
    }

    [Fact]
    public void The_curve_exists_where_the_mean_does_not() =>
        Assert.Equal(Math.Pow(Kendall(1, 1, 50), 3), Extinction.Curve(BirthDeath(3, "N", "N").Build(), [50]).Extinct[0], 1e-10);

    [Theory]
    [InlineData(300)]
    [InlineData(3000)]
    public void A_long_lived_population_dies_out_exponentially(int capacity)
    {
        // From the carrying capacity, the time is exponential to within the ratio of the relaxation time to the mean.
        double mean = LogisticTime(capacity, capacity).ToDouble();
        double[] times = [1e-9 * mean, 0.1 * mean, mean, 30 * mean, 500 * mean];

        ExtinctionCurve curve = Extinction.Solve(Logistic(capacity, capacity)).Curve(times);

        Near(1e-9 - 5e-19, curve.Extinct[0], 1e-8);
        Assert.All(times.Index(), at => Near(Math.Exp(-at.Item / mean), curve.Survival[at.Index], 1e-8));
        Assert.All(times.Index(), at => Near(Math.Exp(-at.Item / mean) / mean, curve.Density[at.Index], 1e-8));
    }

    [Fact]
    public void A_tiny_chance_of_early_extinction_keeps_its_digits()
    {
        double[] times = [0.1, 1, 3];

        ExtinctionCurve curve = Extinction.Solve(new ModelBuilder().Species("N", 200).Event("death", "N", ("N", -1)).Build()).Curve(times);

        Assert.All(times.Index(), at => Near(Math.Pow(1 - Math.Exp(-at.Item), 200), curve.Extinct[at.Index], 1e-9));
    }

    [Fact]
    public void Discrete_time_counts_steps_however_many()
    {
        // Two geometric waits in a row.
        const double P = 1e-12;
        Model model = new ModelBuilder().DiscreteTime().Species("N", 2).Event("death", "1e-12", ("N", -1)).Build();
        double[] times = [1, 2, 1e9, 1e12, 7e12];

        ExtinctionCurve curve = Extinction.Solve(model).Curve(times);

        Assert.All(times.Index(), at => Assert.Equal(Math.Exp(-P * at.Item) * (1 + (P * at.Item)), curve.Survival[at.Index], 1e-10));
        Assert.All(times.Index(), at => Near((at.Item - 1) * P * P * Math.Exp(-P * at.Item), curve.Density[at.Index], 1e-8));
    }

    [Fact]
    public void Times_out_of_order_are_refused() => Assert.Throws<InputException>(() => Extinction.Solve(Logistic(10)).Curve([2, 1]));
}
