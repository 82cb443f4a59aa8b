using MasterEq.Execution;
using MasterEq.Formats.Results;
using MasterEq.Formats.Stores;

namespace MasterEq.Cli.Frame;

/// <summary>An analysis that is ready to run: plainly, into a store, as one shard, or from a store's finished shards.</summary>
internal sealed record Analysis(Call Call, Study Study, Destination Destination)
{
    public required int Threads { get; init; }

    public required string? Store { get; init; }

    public required Shard? Shard { get; init; }

    /// <summary>The run's description, for a number of shards.</summary>
    public required Func<int, RunDescription> Describe { get; init; }

    public int Run()
    {
        if (Store is null)
        {
            return Shard is null ? Destination.Deliver(Compute(null), Call.Terminal) : throw new InputException("--shard needs --store FOLDER, where the share is kept.");
        }

        RunDescription description = Register();
        if (Shard is not null && Destination.Paths.Any())
        {
            Call.Terminal.Warn($"A shard writes no output files. Give those options to 'mastereq merge {Store}'.");
        }

        Outcome outcome;
        using (RunStore store = RunStore.OpenShard(Store, description, Shard ?? Shard.Whole, Call.Terminal.Warn))
        {
            outcome = Resume(store);
            store.Finish();
        }

        return (Shard is null ? Destination : Destination.WithoutFiles()).Deliver(outcome, Call.Terminal);
    }

    public int Merge(RunStore store)
    {
        Outcome outcome = Compute(store);
        return store is { Found: > 0, Recalled: 0 }
            ? throw new InputException($"None of the store's units fits this run. It was made by mastereq {store.Description.Version}; merge it with that version.")
            : Destination.Deliver(outcome, Call.Terminal);
    }

    /// <summary>Refuses work that has no units to store.</summary>
    public void CheckStorable()
    {
        if (!Study.IsRandom && !Call.IsSweep)
        {
            throw new InputException("A store keeps the runs of an ensemble or the points of a sweep, and this command has neither. Add --sweep, or run it as it is.");
        }
    }

    /// <summary>Makes the store, or checks that it holds this run.</summary>
    public RunDescription Register()
    {
        CheckStorable();
        RunDescription description = RunStore.Register(Store!, Describe(Shard?.Count ?? 1), Study.IsRandom ? Call.Seed : null);
        if (description.Version != Tool.Version)
        {
            Call.Terminal.Warn($"The store was begun by mastereq {description.Version}, whose last digits may differ from those of {Tool.Version}.");
        }

        return description;
    }

    private Outcome Resume(RunStore store)
    {
        if (store.Found > 0)
        {
            Call.Terminal.Tell(Invariant($"Resuming from {store.Found} finished units in '{Store}'."));
        }

        TimeSpent start = TimeSpent.Now;
        try
        {
            Outcome outcome = Compute(store);
            if (Shard is null)
            {
                return outcome;
            }
        }
        catch (SharePendingException)
        {
            // The usual end of a shard: the result needs the others too.
        }
        catch (OperationCanceledException)
        {
            Call.Terminal.Tell($"The finished work is in '{Store}', and the same command resumes from it.");
            throw;
        }
        catch (InputException) when (Shard is null)
        {
            store.RemoveIfEmpty();
            throw;
        }

        return new(Study.Stamp(Settled(store), (TimeSpent.Now - start + store.Earlier).Wall, new Report
        {
            Fields = new() { { "shard", Shard!.Index }, { "shards", Shard.Count }, { "store", Store } },
            Summary = () => $"Shard {Shard} is done. When all are, 'mastereq merge {Store}' gives the result.",
        }));
    }

    private Call Settled(RunStore? store) => store is null ? Call : Call with { Seed = store.Description.Seed ?? Call.Seed, Earlier = store.Earlier };

    private Outcome Compute(RunStore? store) => ProgressBar.Around(Call.Terminal, progress => Study.Run(
        Settled(store),
        new RunControl { Threads = Threads, Cancellation = Call.Cancellation, Progress = progress, Ledger = store?.Ledger },
        keepsTables: store is not null || Destination.NeedsTables));
}
