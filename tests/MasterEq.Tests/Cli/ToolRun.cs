using System.CommandLine.Parsing;
using System.Text;
using System.Text.Json;
using MasterEq.Cli;
using MasterEq.Cli.Frame;

namespace MasterEq.Tests.Cli;

/// <summary>A finished run of the mastereq command inside the test process.</summary>
internal sealed record ToolRun(int Status, string Output, string Error)
{
    /// <summary>The root of the repository.</summary>
    public static string Root { get; } = FindRoot();

    /// <summary>The output of a run with --json.</summary>
    public JsonElement Json => Output.Length > 0 ? JsonElement.Parse(Output) : throw new InvalidOperationException($"Exit {Status} and no output: {Error}");

    /// <summary>The JSON number at a path such as "mean.N[2]".</summary>
    public double this[string path] => At(path).GetDouble();

    /// <summary>Runs a command line, without the leading "mastereq". Double quotes hold an argument together.</summary>
    public static ToolRun Of(string line) => Of([.. CommandLineParser.SplitCommandLine(line)]);

    public static ToolRun Of(IReadOnlyList<string> arguments)
    {
        using MemoryStream output = new(), error = new();
        int status = Tool.Run(arguments, new Terminal(output, error));
        return new(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    public JsonElement At(string path) => path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries)
        .Aggregate(Json, (element, step) => int.TryParse(step, out int index) ? element[index] : element.GetProperty(step));

    /// <summary>Asserts exit status 2 and a message that holds all the words.</summary>
    public void AssertRefused(params string[] words)
    {
        Assert.True(Status == ExitStatus.BadInput, $"Exit {Status}: {Error}");
        Assert.All(words, word => Assert.Contains(word, Error, StringComparison.Ordinal));
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "MasterEq.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run inside the repository.");
        }

        return folder.FullName;
    }
}
