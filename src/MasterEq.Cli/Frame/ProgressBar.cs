using System.Text;
using Spectre.Console;

namespace MasterEq.Cli.Frame;

/// <summary>Shows progress on standard error once work has proved long: a bar on a terminal, and a few plain lines in a log.</summary>
internal sealed class ProgressBar : IProgress<double>
{
    private static readonly TimeSpan TerminalDelay = TimeSpan.FromSeconds(1), LogDelay = TimeSpan.FromSeconds(4), Refresh = TimeSpan.FromSeconds(0.1);

    private double done;

    public static T Around<T>(Terminal terminal, Func<IProgress<double>, T> work)
    {
        var bar = new ProgressBar();
        using var finished = new ManualResetEventSlim();
        var painter = new Thread(() =>
        {
            if (!finished.Wait(TerminalDelay) && (terminal.IsInteractive() || !finished.Wait(LogDelay)))
            {
                bar.Paint(terminal, finished);
            }
        });
        painter.Start();
        try
        {
            return work(bar);
        }
        finally
        {
            finished.Set();
            painter.Join();
        }
    }

    public void Report(double value) => Volatile.Write(ref done, value);

    private void Paint(Terminal terminal, ManualResetEventSlim finished)
    {
        bool interactive = terminal.IsInteractive();
        try
        {
            using var writer = new StreamWriter(terminal.Error, new UTF8Encoding(false), leaveOpen: true) { AutoFlush = true };
            IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = interactive ? AnsiSupport.Yes : AnsiSupport.No,
                Interactive = interactive ? InteractionSupport.Yes : InteractionSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            });
            console.Progress().AutoClear(true).AutoRefresh(false)
                .Columns(new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
                .Start(context =>
                {
                    ProgressTask task = context.AddTask("mastereq", maxValue: 1);
                    while (!finished.Wait(Refresh))
                    {
                        task.Value = Math.Min(0.999, Volatile.Read(ref done));
                        task.IsIndeterminate = task.Value == 0;
                        context.Refresh();
                    }
                });
        }
        catch (Exception fault) when (fault is IOException or OutOfMemoryException)
        {
            // The work matters more than its progress bar.
        }
    }
}
