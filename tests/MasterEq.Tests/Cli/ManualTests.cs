using System.Reflection;
using System.Text.RegularExpressions;
using MasterEq.Formats;

namespace MasterEq.Tests.Cli;

/// <summary>Runs the manual's commands and the example models. It changes the current folder, so no other test runs beside it.</summary>
[Collection(nameof(ManualTests))]
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
public sealed partial class ManualTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly string home = Environment.CurrentDirectory;

    public ManualTests()
    {
        foreach (string name in Files("examples", "*"))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(folder[name])!);
            File.Copy(Path.Join(ToolRun.Root, name), folder[name]);
        }

        Environment.CurrentDirectory = folder.Root;
    }

    public static TheoryData<string> Pages => [.. Files("docs", "*.md").Prepend("README.md").Where(page => Commands(page).Any())];

    public static TheoryData<string> Models => [.. Files("examples", "*.toml").Concat(Files("examples", "*.xml"))];

    public void Dispose()
    {
        Environment.CurrentDirectory = home;
        folder.Dispose();
    }

    // A page's commands share a folder, so that one may use what another wrote. "# exits 2" after a command expects that status.
    [Theory]
    [MemberData(nameof(Pages))]
    public void The_commands_of_a_page_run(string page)
    {
        foreach (string line in Commands(page))
        {
            string[] words = [.. Word().Matches(line).Select(word => word.Value).Skip(1).TakeWhile(word => word is not ("|" or ['#', ..]))];
            ToolRun run = ToolRun.Of([.. words.TakeWhile(word => word != ">").Select(word => Quoted().Replace(word, "$1$2"))]);

            Assert.True(line.Contains($"# exits {run.Status}", StringComparison.Ordinal) || (run.Status == 0 && !line.Contains("# exits", StringComparison.Ordinal)),
                $"{line}\nexits {run.Status}: {run.Error}");
            if (words is [.., ">", var file])
            {
                File.WriteAllText(file, run.Output);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void An_example_model_runs(string path)
    {
        ToolRun run = ToolRun.Of(ModelFile.Load(path).Structure.Events is [] ? ["ode", path, "--times", "1"] : ["simulate", path, "--times", "1", "--runs", "2", "--seed", "1"]);

        Assert.True(run.Status == 0, run.Error);
    }

    [Fact]
    public void The_example_program_runs()
    {
        object? status = Assembly.Load("LibraryUse").EntryPoint!.Invoke(null, [Array.Empty<string>()]);

        Assert.Equal(0, status);
        Assert.True(File.Exists("extinction.png"));
    }

    private static IEnumerable<string> Files(string top, string pattern) => Directory.EnumerateFiles(Path.Join(ToolRun.Root, top), pattern, SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(ToolRun.Root, path))
        .Where(path => !path.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"))
        .Order(StringComparer.Ordinal);

    private static IEnumerable<string> Commands(string page) => ShellBlock().Matches(File.ReadAllText(Path.Join(ToolRun.Root, page)).ReplaceLineEndings("\n"))
        .SelectMany(block => block.Groups[1].Value.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n', StringSplitOptions.TrimEntries))
        .Where(line => line.StartsWith("mastereq ", StringComparison.Ordinal));

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex("""(?:"[^"]*"|'[^']*'|\S)+""")]
    private static partial Regex Word();

    [GeneratedRegex("\"([^\"]*)\"|'([^']*)'")]
    private static partial Regex Quoted();
}
