using System.CommandLine;
using System.CommandLine.Help;
using MasterEq.Cli.Frame;

namespace MasterEq.Cli;

/// <summary>The mastereq command: arguments in, output and an exit status out. No failure leaves it as an exception.</summary>
internal static class Tool
{
    public static string Version { get; } = typeof(Tool).Assembly.GetName().Version!.ToString(3);

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal, CancellationToken cancellation = default)
    {
        try
        {
            if (arguments is ["--version"])
            {
                terminal.Print(Version);
                return ExitStatus.Done;
            }

            ParseResult parsed = Parse(arguments is [] ? ["--help"] : arguments is ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments);
            return parsed.Action is HelpAction
                ? Usage.PrintHelp(parsed, terminal)
                : Usage.CommandOf(parsed).Run(new Call(arguments, parsed, terminal, cancellation));
        }
        catch (Exception exception)
        {
            (int status, string message) = ExitStatus.Explain(exception);
            terminal.Tell($"mastereq: {message}");
            return status;
        }
    }

    public static ParseResult Parse(IReadOnlyList<string> arguments)
    {
        var root = new CommandGroup("mastereq", "Stochastic population models: exact answers, approximations and simulation from one list of events.", CommandList.Create())
        {
            Examples =
            [
                "mastereq models",
                "mastereq extinction logistic --set K=200 --times log:1:1e8:50 --plot curve.png",
                "mastereq validate logistic --set K=30",
                "mastereq extinction --help",
            ],
        };
        root.Options.Add(new HelpOption("--help", "-h"));
        root.Options.Add(new Option<bool>("--version") { Description = "Show the version" });
        return root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
    }
}
