using System.CommandLine;
using System.CommandLine.Parsing;
using MasterEq.Cli;
using MasterEq.Cli.Frame;

namespace MasterEq.Tests.Cli;

public sealed class FrameTests : IDisposable
{
    private const string Decay = "[parameters]\nk = 1\n[species]\nx = 3\n[equations]\nx = '-k * x'\n";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("extintion logistic", "Did you mean 'extinction'?")]
    [InlineData("extinction logistc", "Did you mean 'logistic'?")]
    [InlineData("extinction --tolerence 1e-3 logistic", "Did you mean '--tolerance'?")]
    [InlineData("extinction logistic --runs 5", "has no option '--runs'")]
    [InlineData("--json extinction logistic", "must come after")]
    [InlineData("extinction logistic --out curve.png", "drawn by --plot")]
    [InlineData("extinction", "MODEL is missing")]
    [InlineData("extinction logistic --times", "--times needs a value")]
    [InlineData("extinction logistic --set K=1,5", "'1,5' is ambiguous")]
    [InlineData("extinction logistic --set K=5 b=2", "its own --set")]
    [InlineData("extinction logistic --set K", "NAME=VALUE")]
    [InlineData("extinction logistic --set K=5 --sweep K=1,2", "both --set and --sweep")]
    [InlineData("extinction logistic --sweep K=1,2 --sweep b=1,2 --sweep d=1,2", "twice, for a plane")]
    [InlineData("extinction logistic --sweep K=1:1:2000 --sweep b=1:1:2000", "--max-points")]
    [InlineData("extinction logistic --sweep N=1,2.5", "At N = 2.5")]
    [InlineData("extinction logistic --times 0,5,2", "must ascend")]
    [InlineData("extinction logistic --tolerance 0", "between 0 and 1")]
    [InlineData("extinction logistic --threads 0", "at least 1")]
    [InlineData("extinction logistic --plot curve.jpg", ".svg")]
    [InlineData("extinction logistic --shard 0/4", "I from 1 to N")]
    [InlineData("extinction logistic --sweep K=5,6 --shard 1/4", "needs --store")]
    [InlineData("community", "lottery")]
    [InlineData("community lottery --set cycels=5", "Did you mean 'cycles'?")]
    [InlineData("reproduce he", "--out FOLDER")]
    public void A_bad_command_line_is_refused_with_its_cause(string line, string cause)
    {
        ToolRun run = ToolRun.Of(line);

        run.AssertRefused(cause);
        Assert.Empty(run.Output);
    }

    [Fact]
    public void Every_command_has_help_with_examples_that_parse()
    {
        static IEnumerable<string[]> Paths(Command command) => command.Subcommands.SelectMany(Paths, (child, rest) => (string[])[child.Name, .. rest]).Prepend([]);

        foreach (string[] path in Paths(Tool.Parse([]).CommandResult.Command))
        {
            string[] examples = ToolRun.Of([.. path, "--help"]).Output.Split("Examples:\n")[1].Split('\n', StringSplitOptions.RemoveEmptyEntries);

            Assert.NotEmpty(examples);
            Assert.All(examples, example => Usage.CommandOf(Tool.Parse([.. CommandLineParser.SplitCommandLine(example).Skip(1).TakeWhile(word => word != ">")])));
        }
    }

    [Fact]
    public void In_a_plane_the_last_sweep_varies_fastest()
    {
        ToolRun run = ToolRun.Of(["ode", folder.Write("é m.toml", Decay), "--times", "2", "--sweep", "k=1,2", "--sweep", "x=1:1:3", "--json", "--out", folder["t.csv"], "--plot", folder["p.svg"]]);

        for (int i = 0; i < 6; i++)
        {
            (int k, int x) = (1 + (i / 3), 1 + (i % 3));
            Assert.Equal((k, x), (run[$"sweep[{i}].set.k"], run[$"sweep[{i}].set.x"]));
            Assert.Equal(x * Math.Exp(-2 * k), run[$"sweep[{i}].value.x[0]"], 1e-6);
        }

        Assert.True(run["seconds"] > 0);
        Assert.Equal(ToolRun.Of("--version").Output.Trim(), run.At("version").GetString());
        Assert.Equal(7, File.ReadAllLines(folder["t.csv"]).Length);
        Assert.Contains("<image", File.ReadAllText(folder["p.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_point_with_no_answer_is_named_and_the_others_are_kept()
    {
        string model = folder.Write("m.toml", "[species]\nx = 1\n[equations]\nx = 'x^2'\n");

        ToolRun run = ToolRun.Of(["ode", model, "--times", "1", "--sweep", "x=2,0.5", "--json"]);

        Assert.Equal(ExitStatus.FellShort, run.Status);
        Assert.Contains("At x = 2", run.Error, StringComparison.Ordinal);
        Assert.NotEmpty(run.At("sweep[0].shortfall").GetString()!);
        Assert.Equal(1, run["sweep[1].value.x[0]"], 1e-5);
    }

    [Fact]
    public void A_point_past_a_limit_does_not_lose_the_others()
    {
        string model = folder.Write("m.toml", "[species]\nN = 1\n[events.death]\nchange = { N = -1 }\nrate = 'N'\n");

        ToolRun run = ToolRun.Of(["extinction", model, "--sweep", "N=5000,2", "--max-states", "1000", "--json"]);

        run.AssertRefused("At N = 5000", "--max-states");
        Assert.Equal(1.5, run["sweep[1].mean_time"], 1e-12);
    }

    [Fact]
    public void A_run_without_a_seed_reports_one_that_repeats_it()
    {
        const string Line = "simulate logistic --times 1 --runs 50 --json";
        ToolRun first = ToolRun.Of(Line);

        Assert.Equal(first["events"], ToolRun.Of($"{Line} --seed {first.At("seed")}")["events"]);
    }

    [Theory]
    [InlineData("--out", "absent/table.csv", "does not exist")]
    [InlineData("--plot", "folder.png", "is a folder")]
    public void An_unwritable_path_is_found_before_the_work(string option, string name, string cause)
    {
        Directory.CreateDirectory(folder["folder.png"]);

        ToolRun.Of(["simulate", "logistic", "--times", "1000", "--runs", "2e9", option, folder[name]]).AssertRefused(name, cause);
    }

    [Fact]
    public void An_input_is_never_written_over()
    {
        const string Census = "species,count\na,5\nb,2\nc,1\n";

        ToolRun.Of(["neutral", "fit", folder.Write("census.csv", Census), "--out", Path.Join(folder.Root, ".", "census.csv")]).AssertRefused("is an input");

        Assert.Equal(Census, File.ReadAllText(folder["census.csv"]));
    }

    [Fact]
    public void Control_characters_never_reach_the_terminal()
    {
        ToolRun run = ToolRun.Of(["ode", "logistic", "--times", "1", "--set", "\u001b[2J\u009b\u202e=1"]);

        run.AssertRefused("[2J");
        Assert.DoesNotContain(run.Error, c => c is '\u001b' or '\u009b' or '\u202e');
    }

    [Fact]
    public void Running_out_of_memory_is_a_limit()
    {
        Exception fault = Assert.ThrowsAny<Exception>(() => new double[int.MaxValue]);

        (int status, string message) = ExitStatus.Explain(new AggregateException(fault));

        Assert.Equal(ExitStatus.BadInput, status);
        Assert.Contains("memory", message, StringComparison.Ordinal);
    }
}
