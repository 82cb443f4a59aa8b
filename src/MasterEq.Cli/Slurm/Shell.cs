using MasterEq.Formats.Results;

namespace MasterEq.Cli.Slurm;

/// <summary>Arguments as words of a bash script.</summary>
internal static class Shell
{
    public static string Join(IEnumerable<string> arguments) => string.Join(' ', arguments.Select(Quote));

    /// <summary>A word that bash reads back as exactly this text. It never holds a line break or a control character.</summary>
    public static string Quote(string text) =>
        text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || "-_=+.,:/%@".Contains(c)) ? text
        : text.Contains('\n') || Readable.Inert(text) != text ? $"$'{string.Concat(System.Text.Encoding.UTF8.GetBytes(text).Select(Escape))}'"
        : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string Escape(byte code) => code is >= 32 and < 127 and not ((byte)'\'' or (byte)'\\') ? ((char)code).ToString() : Invariant($"\\x{code:x2}");
}
