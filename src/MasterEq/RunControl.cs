using MasterEq.Execution;

namespace MasterEq;

/// <summary>How a long call runs. Nothing here changes its result.</summary>
public sealed record RunControl
{
    internal static RunControl Default { get; } = new();

    /// <summary>The most threads to use; by default, one for each processor.</summary>
    public int Threads
    {
        get;
        init => field = value >= 1 ? value : throw new InputException(Invariant($"threads must be at least 1, not {value}."));
    } = Environment.ProcessorCount;

    /// <summary>Stops the call with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Receives the share of the work that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Where finished units of work are kept, if anywhere.</summary>
    internal IWorkLedger? Ledger { get; init; }

    /// <summary>Reports progress, and stops here if the caller has cancelled.</summary>
    internal void Checkpoint(double done)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(done);
    }
}
