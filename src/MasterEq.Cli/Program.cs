using System.Runtime.InteropServices;
using MasterEq.Cli;
using MasterEq.Cli.Frame;

ManagedHeap.UseHugePages();
using var interruption = new CancellationTokenSource();
using var registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    // Work stops at its next checkpoint. What has none soon is cut off, which is safe because every write is atomic.
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
    Task.Delay(TimeSpan.FromSeconds(2)).ContinueWith(_ => Environment.Exit(ExitStatus.Interrupted), TaskScheduler.Default);
});
using Stream output = Console.OpenStandardOutput(), error = Console.OpenStandardError();
return Tool.Run(args, new Terminal(output, error) { IsInteractive = () => !Console.IsErrorRedirected }, interruption.Token);
