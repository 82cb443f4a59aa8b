using System.Runtime.ExceptionServices;

namespace MasterEq.Execution;

/// <summary>
/// The one runner behind ensembles, sweeps and bootstraps. Units are computed on any thread and merged in index order,
/// so that threads, shards and interruptions change nothing.
/// </summary>
internal static class Work
{
    // Bounds the finished units that wait for an earlier one, and with them the memory.
    private const int WaitingPerThread = 16;

    /// <summary>Computes units 0 to count − 1, or takes them from the ledger, and merges them in order.</summary>
    /// <remarks>How work is cut into units must not depend on the number of threads.</remarks>
    public static void Fold<T>(RunControl control, int count, Func<int, RunControl, T> compute, Action<T> merge)
        where T : class, IStorable<T>
    {
        if (control.Ledger is null)
        {
            InOrder(control, count, compute, merge);
            return;
        }

        bool whole = true;
        control.Ledger.Begin(count, ledger => InOrder(control, count, (unit, inner) => Recall(ledger, unit, () => compute(unit, inner)), result =>
        {
            whole &= result is not null;
            if (whole)
            {
                merge(result!);
            }
        }));
        if (!whole)
        {
            throw new SharePendingException();
        }
    }

    /// <summary>Runs independent stages, each with its own part of the ledger: in turn with all the threads, or side by side with a share each.</summary>
    public static T[] Stages<T>(RunControl control, int count, Func<int, RunControl, T> run, bool sideBySide = false)
    {
        var results = new T[count];
        bool whole = true;
        if (control.Ledger is null)
        {
            RunAll(null);
        }
        else
        {
            control.Ledger.Begin(count, RunAll);
        }

        return whole ? results : throw new SharePendingException();

        void RunAll(IWorkLedger? ledger)
        {
            if (sideBySide)
            {
                InOrder(control, count, (stage, inner) => RunOne(stage, inner with { Ledger = ledger?.Part(stage) }), done => whole &= done);
                return;
            }

            for (int stage = 0; stage < count; stage++)
            {
                int before = stage;
                whole &= RunOne(stage, control with { Ledger = ledger?.Part(stage), Progress = new ProgressRelay(done => control.Progress?.Report((before + done) / count)) });
                control.Checkpoint((stage + 1.0) / count);
            }
        }

        bool RunOne(int stage, RunControl inner)
        {
            try
            {
                results[stage] = run(stage, inner);
                return true;
            }
            catch (SharePendingException)
            {
                return false;
            }
        }
    }

    /// <summary>As <see cref="Fold"/>, for work that is never stored. The first failure in index order is the one thrown.</summary>
    public static void InOrder<T>(RunControl control, int count, Func<int, RunControl, T> compute, Action<T> merge)
    {
        int threads = Math.Clamp(count, 1, control.Threads);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(control.Cancellation);
        var inner = new RunControl { Threads = control.Threads / threads, Cancellation = stop.Token, Progress = count == 1 ? control.Progress : null };
        var waiting = new Dictionary<int, (T? Result, ExceptionDispatchInfo? Failure)>();
        ExceptionDispatchInfo? failure = null;
        int started = 0, merged = 0;

        Thread[] workers = [.. Enumerable.Range(1, threads - 1).Select(_ => new Thread(Serve, 16 << 20) { IsBackground = true })];
        Array.ForEach(workers, worker => worker.Start());
        Serve();
        Array.ForEach(workers, worker => worker.Join());
        failure?.Throw();

        void Serve()
        {
            while (Claim() is int unit)
            {
                T? result = default;
                ExceptionDispatchInfo? fault = Attempt(() => result = compute(unit, inner));
                lock (waiting)
                {
                    waiting[unit] = (result, fault);
                    MergeReady();
                    Monitor.PulseAll(waiting);
                }
            }
        }

        int? Claim()
        {
            lock (waiting)
            {
                while (failure is null && started - merged >= WaitingPerThread * threads)
                {
                    Monitor.Wait(waiting);
                }

                return failure is null && started < count ? started++ : null;
            }
        }

        void MergeReady()
        {
            while (failure is null && waiting.Remove(merged, out var next))
            {
                failure = next.Failure ?? Attempt(() =>
                {
                    merge(next.Result!);
                    control.Checkpoint((double)++merged / count);
                });
            }

            if (failure is not null)
            {
                stop.Cancel();
            }
        }
    }

    private static ExceptionDispatchInfo? Attempt(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception exception)
        {
            return ExceptionDispatchInfo.Capture(exception);
        }
    }

    private static T? Recall<T>(IWorkLedger ledger, int unit, Func<T> compute)
        where T : class, IStorable<T>
    {
        if (ledger.Find(unit) is { } stored)
        {
            using var reader = new BinaryReader(new MemoryStream(stored));
            T recalled = T.Read(reader);
            return reader.BaseStream.Position == stored.Length
                ? recalled
                : throw new InputException("A stored unit does not have the layout that this version of mastereq expects. Use the version that made the store.");
        }

        if (!ledger.Owns(unit))
        {
            return null;
        }

        T result = compute();
        if (!result.IsFinal)
        {
            return result;
        }

        using var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(bytes))
        {
            result.Write(writer);
        }

        ledger.Save(unit, bytes.ToArray());
        return result;
    }

    private sealed class ProgressRelay(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
