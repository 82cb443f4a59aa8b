using MasterEq.Ecology;
using MasterEq.Formats;
using MasterEq.Models;
using static MasterEq.Tests.Models.ModelProbe;

namespace MasterEq.Tests.Models.Families;

public class FamilyTests
{
    private const string Community = """
        [parameters]
        S = 3
        c = 2
        r = [1, 2, "c + 1"]
        a = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
        [species]
        N[i] = "10 * i"
        [equations]
        N[i] = "r[i] - sum(j, a[i, j] * N[j])"
        """;

    [Fact]
    public void Rows_of_a_matrix_are_the_effects_on_a_species()
    {
        Model model = ModelFile.Parse(Community);

        Assert.Equal(["N[1]", "N[2]", "N[3]"], model.Species);
        Assert.Equal([10, 20, 30], model.InitialValues);
        Assert.Equal([1 - 321, 2 - 654, 3 - 987], model.DriftAt(1, 10, 100));
    }

    [Fact]
    public void A_size_resizes_and_any_other_parameter_keeps_the_structure()
    {
        Model model = ModelFile.Parse(Community), smaller = model.With("S", 2);

        Assert.Equal([1 - 21, 2 - 54], smaller.DriftAt(1, 10));
        Assert.Same(model.Structure, model.With("c", 5).Structure);
        Assert.Equal(6, model.With("c", 5)["r[3]"]);
        AssertRefused(() => model.With("S", 4), "a[1,4]", "3 by 3");
        AssertRefused(() => model.With("S", 2.5), "'S'", "whole number");
    }

    [Fact]
    public void A_list_that_outruns_every_index_draws_a_warning()
    {
        List<string> warnings = [];

        ModelFile.Parse(Community.Replace("[1, 2, \"c + 1\"]", "[0,5, 0,7, 0,9]"), new() { Warn = warnings.Add });

        Assert.Contains("line 4, list 'r': it runs to 6", Assert.Single(warnings));
    }

    [Fact]
    public void Members_and_whole_families_can_be_set_in_any_order()
    {
        Model model = ModelFile.Parse(Community).With("a[1, 2]", 0).With("a", 1).With("N[2]", 7).With("N", 3).With("r", [0.0, 0, 1]);

        Assert.Equal([-101, -111, -110], model.DriftAt(1, 10, 100));
        Assert.Equal([3, 7, 3], model.InitialValues);
        Assert.Equal(model.DriftAt(1, 10, 100), ModelFile.Parse(ModelFile.ToToml(model)).DriftAt(1, 10, 100));
        AssertRefused(() => model.With("a[4,1]", 0), "a[4,1]");
        AssertRefused(() => model.With("N[4]", 0), "no member N[4]");
    }

    [Fact]
    public void A_member_may_be_set_before_the_size_that_makes_room_for_it() =>
        Assert.Equal(1, BuiltInModels.Get("lotka-volterra").With([new("N[50]", 1), new("S", 50)])["N[50]"]);

    [Fact]
    public void The_more_particular_declaration_wins()
    {
        Model model = new ModelBuilder().Parameter("S", 3).Parameter("a[S,1]", 9).Parameter("a[i,i]", 1).Parameter("a[i,j]", 0.5)
            .Species("x[S]", 8).Species("x[i]", [1.0, 2, 3]).Equation("x[1]", "0").Equation("x[i]", "x[i - 1] + sum(j, a[i, j])").Build();

        Assert.Equal([1, 2, 8], model.InitialValues);
        Assert.Equal([0, 102, 210.5], model.DriftAt(100, 200, 300));
    }

    [Fact]
    public void A_condition_guards_a_neighbour_that_does_not_exist()
    {
        Model chain = new ModelBuilder().Parameter("S", 3).Species("x[i]", 1)
            .Equation("x[i]", "if(i < S, x[i + 1], 0) + (i > 1 && x[i - 1] > 15) + x[if(i == 1, S, i - 1)]").Build();

        Assert.Equal([50, 40, 21], chain.DriftAt(10, 20, 30));
    }

    [Fact]
    public void Indices_may_have_their_own_ends_and_entries_may_recur()
    {
        Model model = new ModelBuilder().Parameter("R", 2).Index("k", "R").Index("i", "R + 3").Parameter("f[i]", "if(i < 3, 1, f[i - 1] + f[i - 2])")
            .Species("x[k]", "k * sum(i, f[i])").Equation("x[k]", "0").Build();

        Assert.Equal([12, 24], model.InitialValues);
        Assert.Equal([20, 40, 60], model.With("R", 3).InitialValues);
    }

    [Fact]
    public void Families_of_events_keep_the_members_that_exist_and_change_something()
    {
        Model model = new ModelBuilder().Parameter("S", 2).Parameter("link", new double[,] { { 1, 0 }, { 1, 1 } }).Species("N[i]", 5)
            .Event("move[i,j]", "N[i]", ("N[i]", -1), ("N[j]", 1)).Where("link[i, j] > 0").Event("flood", "1", ("N[i]", 2)).Cap("N[i]", "10 * i").Build();

        Assert.Equal(["move[2,1]", "flood"], model.Structure.Events.Select(e => e.Name));
        Assert.Equal([[1, -1], [2, 2]], model.Structure.Events.Select(e => e.Change));
        Assert.Equal([10, 20], model.Caps);
        Assert.Equal(3, model.With("link[1,2]", 1).Structure.Events.Length);
    }

    [Fact]
    public void A_jump_may_be_a_parameter()
    {
        Model model = ModelFile.Parse("parameters.litter = 3\nspecies.N = 1\nevents.birth = { rate = 'N', change.N = 'litter' }");

        Assert.Equal([5], model.With("litter", 5).Structure.Events[0].Change);
        AssertRefused(() => model.With("litter", 1.5), "'birth'", "whole number");
    }

    [Fact]
    public void Triggers_and_conditions_reach_whole_families()
    {
        Model model = new ModelBuilder().Parameter("S", 2).Species("N[i]", 5).Event("death[i]", "N[i]", ("N[i]", -1))
            .Trigger("cull", "t >= 1", ("N[i]", "N[i] / 2")).Trigger("restock[i]", "N[i] == 0", ("N[i]", "i")).Build().With("S", 3);

        Assert.Equal([3, 1, 1, 1], model.Structure.Triggers.Select(trigger => trigger.Assignments.Length));
        Assert.Equal(1, model.ValueAt(model.ExtinctionCondition("sum(i, N[i] > 0) == 1 && N[S] == 4"), [0, 0, 4]));
    }

    [Theory]
    [InlineData("N[j]", "'j' is neither")]
    [InlineData("N[i + 1]", "runs from N[1] to N[3]")]
    [InlineData("N[i - 1]", "from 1")]
    [InlineData("N", "runs from N[1] to N[3]")]
    [InlineData("r", "r[i]")]
    [InlineData("a[i]", "two indices")]
    [InlineData("c[i]", "not a family")]
    [InlineData("r[N[1]]", "'N[1]' is neither")]
    public void A_wrong_subscript_is_explained(string formula, string words) =>
        AssertRefused(() => ModelFile.Parse(Community.Replace("r[i] - sum(j, a[i, j] * N[j])", formula)), "line ", words);

    [Fact]
    public void An_index_without_an_end_and_an_entry_that_needs_itself_are_explained()
    {
        AssertRefused(() => ModelFile.Parse(Community.Replace("S = 3", "")), "'i' has no end", "[indices]");
        AssertRefused(() => ModelFile.Parse(Community.Replace("\"c + 1\"", "\"r[3]\"")), "r[3] depends on itself");
    }

    [Fact]
    public void Two_hundred_species_have_the_rates_of_the_formula()
    {
        double[] rates = BuiltInModels.Get("lotka-volterra").With("S", 200).RatesAt([.. Enumerable.Range(1, 200).Select(i => (double)i)]);

        AssertClose([200, (0.2 + (0.8 * (200 + (0.3 * 199 * 100)) / 100)) * 200], [rates[199], rates[399]]);
    }

    [Fact]
    public void A_model_past_the_limit_on_terms_is_refused_and_the_limit_can_be_moved()
    {
        AssertRefused(() => BuiltInModels.Get("lotka-volterra").With("S", 100_000), "--max-terms");
        Assert.Throws<LimitException>(() => ModelFile.Parse(Community, new() { MaxTerms = 20 }));
    }
}
