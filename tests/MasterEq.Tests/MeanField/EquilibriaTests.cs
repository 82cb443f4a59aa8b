using MasterEq.MeanField;
using MasterEq.Models;
using static MasterEq.Tests.MeanField.SampleModels;

namespace MasterEq.Tests.MeanField;

public class EquilibriaTests
{
    [Theory]
    [InlineData(100, 0.3, 0.4, true)]
    [InlineData(1e9, 1.5, 1.25, false)]
    public void Competition_has_four_points_in_order_and_provably_no_more(double size, double a, double b, bool coexists)
    {
        EquilibriumSet set = Equilibria.Find(Competition(size, a, b));
        double[] expected = [0, 0, 0, 1, (1 - a) / (1 - (a * b)), (1 - b) / (1 - (a * b)), 1, 0];
        Assert.All(expected.Zip(set.Points.SelectMany(point => point.State)), pair => AssertRelative(size * pair.First, pair.Second, 1e-12));
        Assert.Equal([false, !coexists, coexists, !coexists], set.Points.Select(point => point.IsStable));
        Assert.True(set.IsComplete);
    }

    [Fact]
    public void Roots_over_many_decades_are_all_found()
    {
        EquilibriumSet set = Equilibria.Find(Equations(("x", 1, "-x * (x - 0.001) * (x - 5) * (x - 5.1) * (x - 1e5) / (1 + x^4)")));
        Assert.Equal([0, 0.001, 5, 5.1, 1e5], set.Points.Select(point => Math.Round(point.State[0], 8)));
        Assert.Equal([true, false, true, false, true], set.Points.Select(point => point.IsStable));
        Assert.False(set.IsComplete);
    }

    [Fact]
    public void A_conserved_total_is_removed_in_events_and_in_equations()
    {
        foreach (Model model in new[] { Epidemic(100), Equations(("S", 99, "I - S * I / 50"), ("I", 1, "S * I / 50 - I")) })
        {
            EquilibriumSet set = Equilibria.Find(model);
            Assert.Equal([50, 50, 100, 0], set.Points.SelectMany(point => point.State).Select(value => Math.Round(value, 10)));
            Assert.Equal([-1, 1], set.Points.Select(point => Math.Round(point.Eigenvalues.Single().Real, 10)));
        }
    }

    [Fact]
    public void A_line_of_fixed_points_is_reported_as_one()
    {
        EquilibriumSet set = Equilibria.Find(Competition(100, 1, 1));
        Assert.True(set.HasContinuum);
        Assert.Equal([Stability.Unstable, Stability.Marginal, Stability.Marginal, Stability.Marginal], set.Points.Select(point => point.Stability));
    }

    [Fact]
    public void A_double_root_and_a_centre_are_marginal_and_isolated()
    {
        EquilibriumSet fold = Equilibria.Find(Equations(("x", 1, "0.6 * x - x^2 - 0.09")));
        Assert.Equal(0.3, Assert.Single(fold.Points).State[0], 1e-6);
        Assert.Equal(Stability.Marginal, fold.Points[0].Stability);
        Equilibrium centre = Equilibria.Find(Equations(("x", 1, "x * (0.3 - 0.7 * y)"), ("y", 1, "y * (0.1 * x - 1.2)"))).Points[^1];
        Assert.Equal(Stability.Marginal, centre.Stability);
        Assert.Equal(0.6, centre.Eigenvalues[0].Imaginary, 1e-12);
    }

    [Theory]
    [InlineData("x / (x + y) + 1 - 3 * x", "y / (x + y) + 1 - 3 * y")]
    [InlineData("(0.5 - x) / (x + y - 7)^2", "0.5 - y")]
    public void A_pole_or_an_undefined_origin_is_not_taken_for_a_root(string first, string second) =>
        Assert.All(Assert.Single(Equilibria.Find(Equations(("x", 1, first), ("y", 2, second))).Points).State, value => Assert.Equal(0.5, value, 1e-12));

    [Fact]
    public void Stability_does_not_depend_on_the_units()
    {
        // The Jacobian is triangular, with an entry of 1e13 beside the eigenvalues −0.008 and −0.1.
        Model model = Equations(("x", 1e-9, "1e-3 * x * (1 - x / 1e-8) * (x / 1e-9 - 2)"), ("y", 1e6, "1e5 - 1e7 * x * y"));
        Equilibrium point = Equilibria.Find(model).Points[^1];
        Assert.True(point.IsStable);
        AssertRelative(-0.008, point.Eigenvalues[0].Real, 1e-10);
        AssertRelative(-0.1, point.Eigenvalues[1].Real, 1e-10);
    }

    [Fact]
    public void An_origin_where_the_rates_are_undefined_is_listed_with_a_warning()
    {
        EquilibriumSet set = Equilibria.Find(Equations(("R", 50, "R - R^2 / 100 - 0.8 * R * P / (R + P)"), ("P", 10, "0.8 * R * P / (R + P) - 0.4 * P")));
        Assert.Equal([0, 0, 60, 60, 100, 0], set.Points.SelectMany(point => point.State).Select(value => Math.Round(value, 9)));
        Assert.Contains("no derivative", Assert.Single(set.Warnings), StringComparison.Ordinal);
    }
}
