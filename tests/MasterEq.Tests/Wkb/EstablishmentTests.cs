using MasterEq.Models;
using MasterEq.Wkb;
using static MasterEq.Tests.MeanField.SampleModels;

namespace MasterEq.Tests.Wkb;

public class EstablishmentTests
{
    [Theory]
    [InlineData(0.4, 0.3)]
    [InlineData(0.999998, 1e-6)]
    [InlineData(1, 0)]
    [InlineData(1.5, 0)]
    public void The_chance_is_one_less_deaths_over_births_among_the_residents(double competition, double chance) =>
        AssertRelative(chance, Establishment.Solve(Competition(100, 0.3, competition), "B").Wkb, 1e-9);

    [Fact]
    public void Births_in_pairs_give_the_root_of_the_generating_function() =>
        AssertRelative(1 - ((Math.Sqrt(5) - 1) / 2), Establishment.Solve(Chain(9, (2, "N"), (-1, "N + N^2 / K")).Build(), "N").Wkb, 1e-12);

    [Fact]
    public void The_residents_fill_a_conserved_total() => AssertRelative(0.5, Establishment.Solve(Epidemic(50), "I").Wkb, 1e-12);

    [Fact]
    public void A_juvenile_stage_is_part_of_the_lineage()
    {
        // Half of the young mature, so an adult has adult offspring at 2 and dies at 1.
        Model model = new ModelBuilder().Species("young", 0).Species("adult", 0).Event("birth", "4 * adult", ("young", 1)).Event("death", "adult", ("adult", -1))
            .Event("loss", "young", ("young", -1)).Event("growth", "young", ("young", -1), ("adult", 1)).Build();
        AssertRelative(0.5, Establishment.Solve(model, "adult").Wkb, 1e-12);
        AssertRelative(0.25, Establishment.Solve(model, "young").Wkb, 1e-12);
    }

    [Fact]
    public void Immigration_is_left_out_with_a_warning()
    {
        EstablishmentChance result = Establishment.Solve(Chain(1, (1, "0.1 + 4 * N"), (-1, "N")).Build(), "N");
        AssertRelative(0.75, result.Wkb, 1e-12);
        Assert.Single(result.Warnings);
    }

    [Fact]
    public void The_exact_chance_is_the_gamblers_ruin_even_when_it_is_tiny() =>
        Assert.Equal(-2000 * Math.Log10(2), Establishment.WithExact(Chain(7, (1, "N"), (-1, "2 * N")).Build(), "N", 2000).Exact!.Value.Log10, 1e-10);
}
