namespace MasterEq;

/// <summary>A computation ended without an answer that can be trusted. The message says how far it got.</summary>
/// <param name="message">What was reached, and why no more.</param>
public sealed class AccuracyException(string message) : Exception(message);
