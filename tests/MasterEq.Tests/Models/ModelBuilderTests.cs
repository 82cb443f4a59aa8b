using MasterEq.Models;
using static MasterEq.Tests.Models.ModelProbe;

namespace MasterEq.Tests.Models;

public class ModelBuilderTests
{
    [Fact]
    public void Values_that_depend_on_a_changed_parameter_follow_it()
    {
        Model model = new ModelBuilder().Parameter("half", "K / 2").Parameter("K", 10).Species("N", "half + 1").Event("death", "N", ("N", -1)).Build();

        Assert.Equal(21, model.With("K", 40)["N"]);
        Assert.Equal(6, model["N"]);
        Assert.Same(model.Structure, model.With("K", 40).Structure);
    }

    [Fact]
    public void A_parameter_waits_for_those_it_needs_through_a_definition() =>
        Assert.Equal(15, Dying().Parameter("p", "twice + 1").Definition("twice", "2 * q").Parameter("q", 7).Build()["p"]);

    [Fact]
    public void An_initial_count_may_follow_another()
    {
        Model model = new ModelBuilder().Species("B", "100 - A").Species("A", 30).Event("flip", "A", ("A", -1), ("B", 1)).Build();

        Assert.Equal([90, 10], model.With("A", 10).InitialCounts());
    }

    [Fact]
    public void A_users_own_names_win_over_the_built_in_ones()
    {
        Model model = Dying("t * pi * exp * exp(0)").Parameter("t", 2).Parameter("pi", 3).Parameter("exp", 5).Build();

        Assert.Equal([30], model.RatesAt(1));
        Assert.False(model.Structure.UsesTime);
    }

    [Fact]
    public void A_count_within_rounding_of_an_integer_is_that_integer_and_any_other_is_refused()
    {
        Assert.Equal([29], Dying().Build().With("N", 0.29 * 100).InitialCounts());
        AssertRefused(() => Dying().Build().With("N", 2.5).InitialCounts(), "'N'", "2.5");
        AssertRefused(() => Dying().Cap("N", 4).Build().InitialCounts(), "above its cap");
    }

    [Fact]
    public void A_cap_turns_off_only_the_events_that_would_pass_it()
    {
        Model model = Dying().Event("twins", "7", ("N", 2)).Cap("N", 10).Build();

        Assert.Equal([8, 7], model.RatesAt(8));
        Assert.Equal([9, 0], model.RatesAt(9));
        Assert.Equal([20, 0], model.RatesAt(20));
    }

    [Theory]
    [InlineData("N - 3", 1, "negative")]
    [InlineData("1 / (N - 1)", 1, "finite")]
    [InlineData("2", 0, "below zero")]
    public void A_value_that_is_no_rate_names_the_event_and_the_state(string rate, int count, string cause) =>
        AssertRefused(() => Dying(rate).Build().RatesAt(count), "'death'", $"N = {count}", cause);

    [Fact]
    public void Probabilities_of_one_step_may_not_pass_one() => AssertRefused(() => Dying().DiscreteTime().Build().RatesAt(2), "add up to 2");

    [Fact]
    public void A_rate_may_be_code() =>
        Assert.Equal([4, 12], Dying().Parameter("b", 3).Event("birth", (n, p, _) => p[0] * n[0], usesTime: false, ("N", 1)).Build().RatesAt(4));

    [Fact]
    public void Conserved_totals_are_found_from_the_jumps()
    {
        Model dimers = new ModelBuilder().Species("P", 10).Species("D", 0).Species("X", 1)
            .Event("join", "P", ("P", -2), ("D", 1)).Event("part", "D", ("P", 2), ("D", -1)).Event("grow", "1", ("X", 1)).Build();

        ConservedTotals totals = ConservedTotals.Of(dimers.Structure);

        Assert.Equal([0, 2], totals.Free);
        Assert.Equal([[1, 0], [-0.5, 0], [0, 1]], totals.Link);
    }

    [Fact]
    public void Extinction_is_the_callers_condition_or_else_the_models_or_else_any_zero()
    {
        ModelBuilder pair = Dying().Species("M", 1);
        Model plain = pair.Build(), own = pair.ExtinctWhen("N == 0").Build();

        Assert.Equal(1, plain.ValueAt(plain.ExtinctionCondition(null), [3, 0]));
        Assert.Equal(0, own.ValueAt(own.ExtinctionCondition(null), [3, 0]));
        Assert.Equal(1, own.ValueAt(own.ExtinctionCondition("N < 5"), [3, 0]));
    }

    [Fact]
    public void A_species_that_only_triggers_set_is_a_real_number_and_cannot_go_extinct()
    {
        Model model = Dying("effort * N").Species("effort", 0.25).Trigger("ban", "t >= 5", ("effort", "0")).Build();

        Assert.Equal([5, 0.25], model.InitialCounts());
        Assert.Equal(0, model.ValueAt(model.ExtinctionCondition(null), [3, 0]));
    }

    [Fact]
    public void An_inconsistent_model_is_refused_by_name()
    {
        AssertRefused(() => Dying("mortallity * N").Parameter("mortality", 1).Build(), "'death'", "Did you mean 'mortality'");
        AssertRefused(() => Dying().Parameter("N", 1).Build(), "'N'", "twice");
        AssertRefused(() => Dying().Parameter("p", "2 * N").Build(), "'p'", "parameters only");
        AssertRefused(() => Dying().Parameter("p", "d").Definition("d", "p").Build(), "p → d → p");
        AssertRefused(() => Dying().Species("A", "B").Species("B", "A").Build(), "A → B → A");
        AssertRefused(() => Dying().Parameter("2x", 1).Build(), "'2x'", "letter");
        AssertRefused(() => Dying().Equation("N", "1").Build(), "cannot have both");
        AssertRefused(() => new ModelBuilder().Species("x", 1).Species("y", 1).Equation("x", "y").Build(), "'y'", "no equation");
        AssertRefused(() => Dying().Build().With("n", 1), "Did you mean 'N'");
        AssertRefused(() => Dying().Build().With("N", double.NaN), "finite");
    }

    [Fact]
    public void A_long_chain_of_definitions_is_refused_before_the_stack_overflows()
    {
        ModelBuilder chain = Dying("d20000").Definition("d0", "N");
        for (int i = 1; i <= 20_000; i++)
        {
            chain.Definition(Invariant($"d{i}"), Invariant($"d{i - 1} + N"));
        }

        Assert.Throws<LimitException>(chain.Build);
    }

    private static ModelBuilder Dying(string rate = "N") => new ModelBuilder().Species("N", 5).Event("death", rate, ("N", -1));
}
