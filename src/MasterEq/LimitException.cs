namespace MasterEq;

/// <summary>The input is valid but too large. The message names the limit and what to do instead.</summary>
/// <param name="message">The limit that was passed, and the way round it.</param>
public sealed class LimitException(string message) : InputException(message);
