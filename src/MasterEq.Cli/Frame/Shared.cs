namespace MasterEq.Cli.Frame;

/// <summary>The shared options that a command honours. Every analysis has --json, --out and --threads.</summary>
[Flags]
internal enum Shared
{
    None = 0,

    /// <summary>--set and --sweep, with --store and --shard. Commands on models or named parameters have it already.</summary>
    Settings = 1,

    Times = 2,
    When = 4,
    Tolerance = 8,
    Runs = 16,

    /// <summary>--seed, with --store and --shard: the result is random.</summary>
    Seed = 32,

    Plot = 64,

    /// <summary>--max-file-size, for a command that reads a user's files.</summary>
    Files = 128,

    /// <summary>--out names a folder, and is needed.</summary>
    Folder = 256,
}
