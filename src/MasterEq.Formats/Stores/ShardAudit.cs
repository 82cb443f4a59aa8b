namespace MasterEq.Formats.Stores;

/// <summary>Names every shard that is missing, damaged, unfinished, repeated or foreign.</summary>
internal static class ShardAudit
{
    private const int MostNamed = 30;

    public static void Check(string folder, RunDescription description, IReadOnlyList<ShardFile> files)
    {
        byte[] fingerprint = description.Fingerprint();
        Dictionary<Shard, ShardFile> seen = [];
        List<string> faults = [];
        foreach (ShardFile file in files)
        {
            string name = Path.GetFileName(file.Path);
            string? fault = file.Shard is not { } shard ? $"'{name}' is damaged: it has no sound header."
                : !file.Fingerprint.SequenceEqual(fingerprint) ? $"'{name}' is foreign: it is shard {shard} of a run with another command, model, seed or number of shards."
                : !seen.TryAdd(shard, file) ? $"Shard {shard} is repeated, in '{Path.GetFileName(seen[shard].Path)}' and '{name}'."
                : !file.IsSound ? Invariant($"Shard {shard} ('{name}') is damaged or cut short after {file.Keys.Count} units.")
                : !file.IsFinished ? Invariant($"Shard {shard} ('{name}') is unfinished: it stopped after {file.Keys.Count} units.")
                : null;
            if (fault is not null)
            {
                faults.Add(fault);
            }
        }

        faults.AddRange(Enumerable.Range(1, Math.Min(description.Shards, Shard.MostShards)).Select(index => new Shard(index, description.Shards))
            .Where(shard => !seen.ContainsKey(shard)).Select(shard => $"Shard {shard} ('{shard.FileName}') is missing."));
        if (faults.Count > 0)
        {
            IEnumerable<string> named = faults.Count > MostNamed ? [.. faults.Take(MostNamed), Invariant($"There are {faults.Count - MostNamed} more faults.")] : faults;
            throw new InputException(
                $"Cannot merge '{folder}':\n  {string.Join("\n  ", named)}\nMove foreign and repeated files away. Run a shard's command again to make, finish or mend it.");
        }
    }
}
