using System.Diagnostics;
using MasterEq.Cli;

namespace MasterEq.Tests.Cli;

/// <summary>The mastereq command as a process of its own, for what cannot be tried inside the tests' process.</summary>
internal static class ToolProcess
{
    public static Process Start(IEnumerable<string> arguments, Action<ProcessStartInfo>? prepare = null)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [typeof(Tool).Assembly.Location, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
        prepare?.Invoke(start);
        return Process.Start(start)!;
    }

    public static ToolRun Finish(Process process)
    {
        using (process)
        {
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, error.Result);
        }
    }
}
