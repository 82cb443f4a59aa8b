using System.Text;
using System.Text.Unicode;
using MasterEq.Formats.Files;

namespace MasterEq.Formats;

/// <summary>A user's text file, however it was saved: the text has no byte-order mark, and each line ends in '\n'.</summary>
internal sealed record TextFile(string Text, string EncodingName)
{
    public const long DefaultMaxBytes = 64L << 20;

    // The longest string that .NET holds is just over this.
    private const long LargestReadable = 1_000_000_000;
    private const int SniffedBytes = 4096;

    /// <summary>Whether the bytes were not Unicode, so that the letters beyond ASCII rest on a guess at the code page.</summary>
    public bool IsGuessed => !EncodingName.StartsWith("utf", StringComparison.Ordinal);

    public static TextFile Read(string path, long maxBytes = DefaultMaxBytes) => Decode(ReadBytes(path, maxBytes), path);

    /// <summary>A file's bytes. The limit holds for pipes and devices too, whose length is not known beforehand.</summary>
    public static byte[] ReadBytes(string path, long maxBytes = DefaultMaxBytes) => InputFiles.Read(path, () => ReadFromDisk(path, maxBytes));

    private static byte[] ReadFromDisk(string path, long maxBytes)
    {
        maxBytes = Math.Min(maxBytes, LargestReadable);
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            using var content = new MemoryStream();
            var block = new byte[1 << 16];
            bool tooLong = file.CanSeek && file.Length > maxBytes;
            while (!tooLong && file.Read(block) is > 0 and int count)
            {
                content.Write(block, 0, count);
                tooLong = content.Length > maxBytes;
            }

            return !tooLong ? content.ToArray()
                : throw new LimitException(Invariant($"{path} is larger than the limit of {maxBytes / 1048576.0:G4} MB. Raise it with --max-file-size."));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(path) ? "it is a folder, not a file."
                : failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "there is no such file."
                : failure.Message;
            throw new InputException($"Cannot read '{path}': {cause}", failure);
        }
    }

    /// <summary>Decodes by the byte-order mark; without one, as UTF-16 or UTF-8 where the bytes show it, and otherwise as Windows-1252.</summary>
    public static TextFile Decode(ReadOnlySpan<byte> bytes, string name)
    {
        Encoding encoding = WideEncoding(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8
            : bytes.StartsWith(Encoding.UTF8.Preamble)
                ? throw new InputException($"{name} is marked as UTF-8, but holds bytes that are not. Save it again as UTF-8.")
            : CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        string text = encoding.GetString(bytes);
        return text.Contains('\0') || bytes.StartsWith("PK\u0003\u0004"u8)
            ? throw new InputException($"{name} is not a text file. If it is a workbook, a document or an archive, save its content as plain text.")
            : new(Normalise(text), encoding.WebName);
    }

    /// <summary>Drops byte-order marks and the end-of-file mark of DOS, and ends every line in '\n'.</summary>
    public static string Normalise(string text) => text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');

    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => MostlyZero(bytes, 1) ? Encoding.Unicode : MostlyZero(bytes, 0) ? Encoding.BigEndianUnicode : null,
    };

    // In UTF-16, one byte of each ASCII character is zero.
    private static bool MostlyZero(ReadOnlySpan<byte> bytes, int parity)
    {
        int length = Math.Min(bytes.Length, SniffedBytes), zeros = 0;
        for (int i = parity; i < length; i += 2)
        {
            zeros += bytes[i] == 0 ? 1 : 0;
        }

        return 4 * zeros > length;
    }
}
