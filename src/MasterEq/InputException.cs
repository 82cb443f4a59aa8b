namespace MasterEq;

/// <summary>The input is wrong, or past a limit. The message names the place and the cause.</summary>
/// <param name="message">What is wrong, and where.</param>
/// <param name="cause">The failure that revealed it, if any.</param>
public class InputException(string message, Exception? cause = null) : Exception(message, cause);
