using MasterEq.Ecology;
using MasterEq.Models;
using MasterEq.Tests.Cli;
using MasterEq.Validation;
using static MasterEq.Tests.Simulation.SimulationModels;

namespace MasterEq.Tests.Validation;

public class ValidatorTests
{
    private static readonly Dictionary<string, ModelBuilder> Kinds = new()
    {
        ["logistic"] = BirthDeath("1.2 * N", "error * N * (1 + N / 20)", 3),
        ["discrete"] = BirthDeath("0.1 * N * (N < 3)", "error * 0.2 * N", 2).DiscreteTime(),
        ["uncertain"] = BirthDeath("N * (8 - N)", "error * N * (8 - N)", 3),
        ["seasonal"] = BirthDeath("0", "error * N * (1 + sin(3 * t))", 6),
        ["stationary"] = BirthDeath("8", "error * N", 0),
    };

    static ValidatorTests()
    {
        foreach (ModelBuilder kind in Kinds.Values)
        {
            kind.Parameter("error", 1);
        }
    }

    [Theory]
    [InlineData("logistic", null)]
    [InlineData("logistic", 3.0)]
    [InlineData("discrete", null)]
    [InlineData("uncertain", null)]
    [InlineData("stationary", null)]
    public void A_right_simulator_fails_at_about_the_nominal_rate(string kind, double? maxTime)
    {
        // A p-value should be below 0.1 one time in ten. The checks overlap, so the family fails somewhat less often than its level allows.
        const int Trials = 200;
        var options = new ValidationOptions { Runs = 500, Level = 0.2, MaxTime = maxTime };
        var study = new ValidationStudy(Kinds[kind].Build(), options, OneThread);
        ValidationReport[] reports = [.. Enumerable.Range(0, Trials).Select(seed => Validator.Judge(study, study.Model, options with { Seed = seed }, OneThread))];
        Assert.InRange(reports.Count(report => !report.Passed), 0.06 * Trials, 0.27 * Trials);
        Assert.All(reports.SelectMany(report => report.Checks).GroupBy(check => check.Name), checks => Assert.InRange(checks.Count(check => check.PValue < 0.1), 0, 0.18 * Trials));
        Assert.InRange(reports.Count(report => report.Checks[0].PValue < 0.1), 0.04 * Trials, 0.18 * Trials);
    }

    [Theory]
    [InlineData("logistic")]
    [InlineData("discrete")]
    [InlineData("uncertain")]
    [InlineData("seasonal")]
    [InlineData("stationary")]
    public void A_rate_that_is_five_per_cent_off_fails(string kind)
    {
        var options = new ValidationOptions();
        var study = new ValidationStudy(Kinds[kind].Build(), options, OneThread);
        Assert.True(Validator.Judge(study, study.Model, options, OneThread).Passed);
        Assert.False(Validator.Judge(study, study.Model.With("error", 1.05), options, OneThread).Passed);
    }

    [Fact]
    public void A_linear_model_s_approximations_are_exact_and_its_limit_is_tested()
    {
        ValidationReport report = Validator.Run(Kinds["stationary"].Build(), new ValidationOptions { Runs = 1000, Times = [1, 30] });
        Assert.All(report.Comparisons, row => Assert.Equal(0, row.Error!.Value, 1e-5));
        Assert.Contains(report.Checks, check => check.Name.StartsWith("stationary", StringComparison.Ordinal));
    }

    [Fact]
    public void A_poor_approximation_is_reported_and_fails_nothing()
    {
        ValidationReport report = Validator.Compare(Kinds["logistic"].Build(), runs: 1000, seed: 1);
        Assert.True(report.Passed);
        Assert.Contains(report.Comparisons, row => row is { Method: Approximation.Ode, Grade: Grade.Poor });
    }

    [Fact]
    public void An_extinction_out_of_reach_is_said_to_be_so()
    {
        ValidationReport report = Validator.Compare(BuiltInModels.Get("logistic").With("K", 400).With("N", 400), runs: 200, seed: 1);
        Assert.Contains(report.Notes, note => note.Contains("cannot reach", StringComparison.Ordinal));
        Assert.DoesNotContain(report.Checks, check => check.Name.Contains("extinct", StringComparison.Ordinal));
        Assert.Equal(Grade.Good, report.Comparisons.First(row => row.Method == Approximation.Wkb).Grade);
    }

    [Fact]
    public void Past_the_limit_on_states_the_simulation_is_the_reference()
    {
        ValidationReport report = Validator.Run(Kinds["stationary"].Build(), new ValidationOptions { MaxStates = 3 });
        Assert.Empty(report.Checks);
        Assert.All(report.Comparisons, row => Assert.Equal((null, Grade.Good), (row.Exact, row.Grade)));
    }

    [Fact]
    public void The_errors_fall_as_the_system_grows()
    {
        ToolRun run = ToolRun.Of("validate logistic --sweep K=100,400 --times 1 --max-time 1 --runs 100 --seed 1 --json");
        double Error(int point, string quantity) =>
            Math.Abs(run.At($"sweep[{point}].comparisons").EnumerateArray().Single(row => row.GetProperty("quantity").GetString() == quantity).GetProperty("error").GetDouble());

        Assert.All(
            ["quasi-stationary mean of N", "quasi-stationary sd of N", "quasi-stationary lifetime"],
            quantity => Assert.InRange(Error(0, quantity) / Error(1, quantity), 3, 8));
    }

    [Fact]
    public void The_page_stands_alone_and_names_in_it_are_inert()
    {
        using var folder = new TemporaryFolder();
        string path = folder["page.html"];
        Model model = new ModelBuilder("<script>alert(1)</script>").Species("N", 3).Event("<b>death", "N", ("N", -1)).Build();
        MasterEq.Plotting.ValidationPage.Save(Validator.Compare(model, runs: 200, seed: 1), path);
        string page = File.ReadAllText(path);
        Assert.DoesNotMatch("<script|<b>|(src|href)=\"(?!data:)", page);
        Assert.Contains("1.8333333", page, StringComparison.Ordinal);
    }
}
