using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MasterEq.Cli.Slurm;

/// <summary>Slurm's own programs, found on the PATH.</summary>
internal static partial class SlurmTools
{
    // MaxArraySize as Slurm ships it.
    private const int DefaultArraySize = 1001;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static void RequireSbatch() =>
        _ = Find("sbatch") ?? throw new InputException("sbatch is not on the PATH. Submit from a login node of the cluster, or see the scripts with --dry-run.");

    /// <summary>The most tasks that the cluster takes in one array whose indices start at 0.</summary>
    public static int LargestArray()
    {
        int[] limits = [.. ArrayLimit().Matches(Run("scontrol", ["show", "config"], Patience).Output).Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];
        return limits.DefaultIfEmpty(DefaultArraySize).Min() is > 0 and int least ? least : throw new InputException("This cluster takes no job arrays: its MaxArraySize is 0.");
    }

    /// <summary>Runs a program with no shell in between. One that is absent or overruns has a status other than 0.</summary>
    public static (int Status, string Output, string Error) Run(string program, IEnumerable<string> arguments, TimeSpan? limit = null)
    {
        if (Find(program) is not { } path)
        {
            return (-1, "", $"{program} is not on the PATH.");
        }

        using Process process = Process.Start(new ProcessStartInfo(path, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(limit ?? Timeout.InfiniteTimeSpan))
        {
            process.Kill();
            process.WaitForExit();
        }

        return (process.ExitCode, output.Result.Trim(), error.Result.Trim());
    }

    /// <summary>The id in what sbatch --parsable printed, or null.</summary>
    public static string? JobId(string output) => ParsableId().Match(output) is { Success: true } match ? match.Groups[1].Value : null;

    private static string? Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Select(folder => Path.Join(folder, program)).FirstOrDefault(File.Exists);

    [GeneratedRegex(@"(?:MaxArraySize|max_array_tasks)\s*=\s*(\d{1,9})")]
    private static partial Regex ArrayLimit();

    [GeneratedRegex(@"^(?:Submitted batch job )?(\d+)(;.*)?$", RegexOptions.Multiline)]
    private static partial Regex ParsableId();
}
