using System.Text;
using MasterEq.Formats.Results;

namespace MasterEq.Cli.Frame;

/// <summary>Standard output and standard error. All text passes through here, so that no name in a user's file can steer a terminal.</summary>
internal sealed class Terminal(Stream output, Stream error)
{
    /// <summary>Whether a person is watching standard error.</summary>
    public Func<bool> IsInteractive { get; init; } = () => false;

    public Stream Error => error;

    /// <summary>Writes lines to standard output.</summary>
    public void Print(string text) => Write(output, text);

    public void PrintJson(Fields fields) => JsonOutput.Write(output, fields);

    /// <summary>Writes lines to standard error.</summary>
    public void Tell(string text)
    {
        try
        {
            Write(error, text);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A log on a full disk must not end the work, and there is nowhere left to say so.
        }
    }

    public void Warn(string text) => Tell($"warning: {text}");

    private static void Write(Stream stream, string text)
    {
        stream.Write(Encoding.UTF8.GetBytes(Readable.Inert(text.Replace("\r\n", "\n", StringComparison.Ordinal).TrimEnd('\n')) + "\n"));
        stream.Flush();
    }
}
