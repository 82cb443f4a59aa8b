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
        OutOfMemoryException => (BadInput, "This needs more memory than the process may have (a limit set by ulimit or by a cluster counts too). "
            + "Use a smaller system, grid or number of threads, lower --max-memory where the command has it, or ask for more memory."),
        InsufficientExecutionStackException => (BadInput, "The input is nested past the limit of the stack. Split the deepest expression into definitions."),
        IOException or UnauthorizedAccessException => (BadInput, exception.Message),
        { InnerException: { } cause } => Explain(cause),
        _ => (Fault, $"A fault in mastereq itself, not in your input ({exception.GetType().Name}: {exception.Message}) Please report it with the command and its files."
            + (Environment.GetEnvironmentVariable("MASTEREQ_TRACE") is null ? "" : $"\n{exception}")),
    };
}
