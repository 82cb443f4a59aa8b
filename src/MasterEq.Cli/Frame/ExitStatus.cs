namespace MasterEq.Cli.Frame;

/// <summary>The exit statuses, and what each kind of failure tells the user.</summary>
internal static class ExitStatus
{
    public const int Done = 0, FellShort = 1, BadInput = 2, Fault = 70, Interrupted = 130;

    public static (int Status, string Message) Explain(Exception exception) => exception switch
    {
        InputException => (BadInput, exception.Message),
        AccuracyException => (FellShort, exception.Message),
        OperationCanceledException => (Interrupted, "Interrupted."),
        OutOfMemoryException => (BadInput, Invariant(
            $"This needs more memory than the limit of {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e9:0.#} GB that the process has. ")
            + "Use a smaller system, grid or number of threads, or a machine with more memory."),
        InsufficientExecutionStackException => (BadInput, "The input is nested past the limit of the stack. Split the deepest expression into definitions."),
        IOException or UnauthorizedAccessException => (BadInput, exception.Message),
        { InnerException: { } cause } => Explain(cause),
        _ => (Fault, $"A fault in mastereq itself, not in your input ({exception.GetType().Name}: {exception.Message}) Please report it with the command and its files."
            + (Environment.GetEnvironmentVariable("MASTEREQ_TRACE") is null ? "" : $"\n{exception}")),
    };
}
