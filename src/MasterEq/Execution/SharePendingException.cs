namespace MasterEq.Execution;

/// <summary>This process has done its share of some work, whose result needs the other shares too.</summary>
internal sealed class SharePendingException() : Exception("Other shards hold the rest of this work.");
