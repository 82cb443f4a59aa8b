using MasterEq.Execution;

namespace MasterEq.Formats.Stores;

/// <summary>A folder that holds a run's description and a file for each shard: open for one shard to add to, or whole to read.</summary>
internal sealed class RunStore : IDisposable
{
    private const string DescriptionFolder = "run";

    private readonly IReadOnlyList<ShardFile> files;
    private readonly ShardFile? own;
    private readonly Dictionary<string, ShardFile> holders = [];
    private int recalled;

    private RunStore(RunDescription description, IReadOnlyList<ShardFile> files, ShardFile? own)
    {
        (Description, this.files, this.own) = (description, files, own);
        foreach (ShardFile file in files)
        {
            Earlier += file.Earlier;
            foreach (string key in file.Keys)
            {
                holders.TryAdd(key, file);
            }
        }
    }

    public RunDescription Description { get; }

    /// <summary>What the units that were here on opening had cost.</summary>
    public TimeSpent Earlier { get; }

    /// <summary>The number of units that were here on opening.</summary>
    public int Found => holders.Count;

    /// <summary>The number of those that have been used.</summary>
    public int Recalled => recalled;

    public IWorkLedger Ledger => new StoreLedger(this, "", 0);

    /// <summary>Makes the folder the store of this run, or checks that it is. <paramref name="freshSeed"/> serves a new store where the run leaves its seed open.</summary>
    public static RunDescription Register(string folder, RunDescription asked, long? freshSeed)
    {
        string home = Path.Join(folder, DescriptionFolder);
        if (!Directory.Exists(home))
        {
            Create(folder, home, asked with { Seed = asked.Seed ?? freshSeed });
        }

        RunDescription stored = RunDescription.Read(home);
        return stored.Difference(asked) is { } difference
            ? throw new InputException($"The store '{folder}' holds another run: {difference}. Repeat that run, or give this one a new folder.")
            : stored;
    }

    /// <summary>Opens one shard of a registered run, to resume it or start it.</summary>
    public static RunStore OpenShard(string folder, RunDescription description, Shard shard, Action<string> warn)
    {
        ShardFile file = ShardFile.Open(Path.Join(folder, shard.FileName), write: true);
        try
        {
            if (file.Shard is not null && (file.Shard != shard || !file.Fingerprint.SequenceEqual(description.Fingerprint())))
            {
                throw new InputException($"'{file.Path}' is foreign: it is not shard {shard} of this run. Move it away.");
            }

            if (file.Length > 0 && !file.IsSound)
            {
                warn(Invariant($"'{file.Path}' is cut short or damaged after {file.Keys.Count} units. The rest is computed again."));
            }

            file.Resume(shard, description.Fingerprint());
            return new(description, [file], file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Opens all of a run's shards to read, if each is there once, sound and finished.</summary>
    public static RunStore OpenWhole(string folder)
    {
        string home = Path.Join(folder, DescriptionFolder);
        RunDescription description = Directory.Exists(home)
            ? RunDescription.Read(home)
            : throw new InputException($"'{folder}' is not a store: {(Directory.Exists(folder) ? $"it has no {DescriptionFolder}/{RunDescription.FileName}" : "there is no such folder")}.");
        List<ShardFile> files = [];
        try
        {
            foreach (string path in Directory.GetFiles(folder, $"*{ShardFile.Extension}*").Order(StringComparer.Ordinal))
            {
                files.Add(ShardFile.Open(path, write: false));
            }

            ShardAudit.Check(folder, description, files);
            return new(description, files, null);
        }
        catch
        {
            files.ForEach(file => file.Dispose());
            throw;
        }
    }

    /// <summary>Records that this process's shard has all its units.</summary>
    public void Finish() => own?.Finish();

    /// <summary>Undoes an unsharded run that was refused before it saved anything, so that the corrected command can have the folder.</summary>
    public void RemoveIfEmpty()
    {
        if (own is { Keys.Count: 0 })
        {
            own.Dispose();
            File.Delete(own.Path);
            Directory.Delete(Path.Join(Path.GetDirectoryName(own.Path), DescriptionFolder), recursive: true);
        }
    }

    public void Dispose()
    {
        foreach (ShardFile file in files)
        {
            file.Dispose();
        }
    }

    // Shards that start together each make a draft. Renaming a folder onto a full one fails, so exactly one wins, and its seed holds.
    private static void Create(string folder, string home, RunDescription description)
    {
        string draft = Path.Join(folder, $".mastereq-{Guid.NewGuid():N}.tmp");
        try
        {
            Directory.CreateDirectory(draft);
            description.Write(draft);
            Directory.Move(draft, home);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or InputException)
        {
            if (Directory.Exists(draft))
            {
                Directory.Delete(draft, recursive: true);
            }

            if (!Directory.Exists(home))
            {
                throw new InputException($"Cannot make the store '{folder}': {(File.Exists(folder) ? "it is a file." : (fault.InnerException ?? fault).Message)}", fault);
            }
        }
    }

    // A unit's key is its path through the nested calls. Units are dealt to the shards in turn, each part starting one shard on.
    private sealed class StoreLedger(RunStore store, string path, long offset) : IWorkLedger
    {
        private int calls, busy;

        public void Begin(int count, Action<IWorkLedger> work)
        {
            if (Interlocked.Exchange(ref busy, 1) == 1)
            {
                throw new InvalidOperationException("Two pieces of work share one ledger.");
            }

            try
            {
                work(new StoreLedger(store, Invariant($"{path}{calls}:{count}:"), offset + calls++));
            }
            finally
            {
                busy = 0;
            }
        }

        public IWorkLedger Part(int index) => new StoreLedger(store, Key(index) + "/", offset + index);

        // A merge computes whatever could not be shared out, because it needed the results of all the shards.
        public bool Owns(int unit) => store.own?.Shard is not { } shard || (offset + unit) % shard.Count == shard.Index - 1;

        public byte[]? Find(int unit)
        {
            if (!store.holders.TryGetValue(Key(unit), out ShardFile? file))
            {
                return null;
            }

            Interlocked.Increment(ref store.recalled);
            return file.Find(Key(unit));
        }

        public void Save(int unit, byte[] result) => store.own?.Save(Key(unit), result);

        private string Key(int unit) => Invariant($"{path}{unit}");
    }
}
