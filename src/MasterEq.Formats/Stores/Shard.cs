namespace MasterEq.Formats.Stores;

/// <summary>Share Index, from 1, of Count.</summary>
internal sealed record Shard(int Index, int Count)
{
    public const int MostShards = 1_000_000;

    public static Shard Whole { get; } = new(1, 1);

    public string FileName => Invariant($"shard-{Index}-of-{Count}{ShardFile.Extension}");

    public override string ToString() => Invariant($"{Index}/{Count}");
}
