using MasterEq.Formats;
using MasterEq.MeanField;
using MasterEq.Models;
using static MasterEq.Tests.MeanField.SampleModels;

namespace MasterEq.Tests.MeanField;

public class OdeTests
{
    private const string Decay = "[species]\nN = 100\n[equations]\nN = '-N'\n";

    [Fact]
    public void The_mean_field_of_logistic_events_is_the_logistic_curve_at_times_in_any_order()
    {
        OdeSolution solution = Ode.Solve(Logistic(100).With("N", 10), [5, 0, 1]);
        Assert.All(solution.Times.Zip(solution.Values[0]), at => AssertRelative(100 / (1 + (9 * Math.Exp(-at.First))), at.Second, 1e-9));
    }

    [Fact]
    public void Robertsons_kinetics_match_the_published_reference()
    {
        // The values at t = 1e11 in the Bari test set for initial value problems.
        Model model = Equations(("x", 1, "-0.04*x + 1e4*y*z"), ("y", 0, "0.04*x - 1e4*y*z - 3e7*y^2"), ("z", 0, "3e7*y^2"));
        OdeSolution solution = Ode.Solve(model, [1e11], new() { AbsoluteTolerance = 1e-22 });
        AssertRelative(0.2083340149701255e-7, solution.Values[0][0], 1e-8);
        AssertRelative(0.8333360770334713e-13, solution.Values[1][0], 1e-8);
        Assert.InRange(solution.Steps, 1, 1500);
    }

    [Fact]
    public void A_brief_pulse_is_not_stepped_over() =>
        AssertRelative(8, Ode.Solve(Equations(("N", 0, "if(t > 50 && t < 50.01, 800, 0)")), [100]).Values[0][0], 1e-9);

    [Fact]
    public void In_discrete_time_a_step_uses_the_rates_at_its_start() =>
        AssertRelative(0.5 + 0.45, Ode.Solve(Chain(0, (1, "if(t == 5, 0.5, 0) + t / 100")).DiscreteTime().Build(), [10]).Values[0][0], 1e-12);

    [Theory]
    [InlineData("N < 1")]
    [InlineData("N == 1")]
    [InlineData("N <= 1 && t > 2")]
    public void A_stop_is_located_and_later_times_are_dropped(string condition)
    {
        OdeSolution solution = Ode.SolveUntil(ModelFile.Parse(Decay), condition, [1, 4, 9]);
        AssertRelative(Math.Log(100), solution.StopTime!.Value, 1e-9);
        Assert.Equal([1, 4], solution.Times);
    }

    [Fact]
    public void Plain_code_is_integrated_and_stopped()
    {
        OdeSolution fall = Ode.IntegrateUntil((_, y, f) => (f[0], f[1]) = (y[1], -2), (_, y) => y[0] < 0, [9, 0], [1, 10]);
        Assert.Equal(8, fall.Values[0][0], 1e-9);
        Assert.Equal(3, fall.StopTime!.Value, 1e-9);
    }

    [Fact]
    public void Triggers_fire_at_a_time_and_on_a_state_and_outputs_follow()
    {
        Model model = ModelFile.Parse(
            Decay + "[triggers.restock]\nwhen = 'N < 10'\nset = { N = 100 }\n[triggers.harvest]\nat = 3\nset = { N = 'N / 2' }\n[outputs]\ntwice = '2 * N'");
        OdeSolution solution = Ode.Solve(model, [3, 3.5]);
        Assert.Equal(["restock", "harvest"], solution.Firings.Select(firing => firing.Trigger));
        AssertRelative(500 * Math.Exp(-3), solution.Values[0][0], 1e-9);
        AssertRelative(1000 * Math.Exp(-3.5), solution.Values[1][1], 1e-9);
    }

    [Fact]
    public void A_trigger_that_never_clears_its_condition_is_an_error() => Assert.Contains(
        "again and again",
        Assert.Throws<AccuracyException>(() => Ode.Solve(ModelFile.Parse(Decay + "[triggers.hold]\nwhen = 'N < 10'\nset = { N = 10 }"), [5])).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_species_is_held_at_its_cap_and_what_feeds_it_slows()
    {
        // A would pass into B at 10 a unit of time, but B is full from t = ln 2 and then takes only the 5 that it loses.
        Model model = new ModelBuilder().Species("A", 1000).Species("B", 0).Cap("B", 5).Event("move", "10", ("A", -1), ("B", 1)).Event("loss", "B", ("B", -1)).Build();
        OdeSolution solution = Ode.Solve(model, [20]);
        AssertRelative(1000 - (10 * Math.Log(2)) - (5 * (20 - Math.Log(2))), solution.Values[0][0], 1e-8);
        Assert.Equal(5, solution.Values[1][0]);
    }

    [Fact]
    public void A_flow_pushed_against_a_switch_slides_along_it()
    {
        OdeSolution solution = Ode.Solve(Equations(("N", 50, "N - if(N > 50, 3 * N, 0)"), ("caught", 0, "if(N > 50, 3 * N, 0)")), [10]);
        AssertRelative(50, solution.Values[0][0], 1e-8);
        AssertRelative(500, solution.Values[1][0], 1e-8);
    }

    [Fact]
    public void A_population_recovers_from_a_deep_trough_with_its_digits()
    {
        AssertRelative(1, Ode.Solve(Equations(("x", 1, "if(t < 60, -x, x)")), [120]).Values[0][0], 1e-7);
        AssertRelative(1 / (1 + (1e20 * Math.Exp(-46))), Ode.Solve(Equations(("x", 1e-20, "x * (1 - x)")), [46]).Values[0][0], 1e-7);
        AssertRelative(Math.Exp(-100), Ode.Integrate((_, y, slope) => slope[0] = -y[0], [1], [100]).Values[0][0], 1e-7);
        Model seasons = Chain(100, (1, "if(t < 60, 0, N)"), (-1, "if(t < 60, N, 0)")).Build();
        AssertRelative(100, LinearNoise.Evolve(seasons, [120]).Mean[0][0], 1e-7);
    }

    [Fact]
    public void A_trough_that_cannot_be_followed_draws_a_warning()
    {
        OdeSolution result = Ode.Solve(Equations(("x", 1, "-x")), [600], new() { MaxSteps = 500 });
        Assert.Equal(0, result.Values[0][0], 1e-13);
        Assert.Contains("--atol", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Rates_that_are_undefined_at_zero_take_their_limit()
    {
        Assert.Equal(0, Ode.Solve(Equations(("x", 0, "-x * log(x)"), ("y", 0, "x * y / (x + y)")), [500]).Values[0][0]);
        Assert.Equal(0, Ode.Solve(Equations(("x", 1, "-sqrt(x)")), [3]).Values[0][0], 1e-10);
    }

    [Theory]
    [InlineData("x^2", 3, "blows up at t = 2,")]
    [InlineData("x^2", 2, "blows up at t = 2,")]
    [InlineData("-1 / x", 1, "past t = 0.125")]
    [InlineData("log(x - 1)", 1, "derivative of x is NaN")]
    public void A_solution_that_ends_names_the_time(string derivative, double time, string words) =>
        Assert.Contains(words, Assert.Throws<AccuracyException>(() => Ode.Solve(Equations(("x", 0.5, derivative)), [time])).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("1", "below zero")]
    [InlineData("N - 20", "negative")]
    public void Rates_that_no_process_could_have_are_refused(string rate, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Ode.Solve(Chain(5, (-1, rate)).Build(), [10])).Message, StringComparison.Ordinal);
}
