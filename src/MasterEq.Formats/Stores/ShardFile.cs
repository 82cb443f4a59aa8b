using System.Buffers.Binary;
using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;

namespace MasterEq.Formats.Stores;

/// <summary>
/// One shard's finished units: a signature, then records that are only ever appended. A record is its length, its body and
/// a checksum, so it counts whole or not at all. The first names the run and the shard; the last says that the shard is finished.
/// </summary>
internal sealed class ShardFile : IDisposable
{
    public const string Extension = ".units";

    private const int ChecksumBytes = 8;
    private const double SyncSeconds = 5;
    private const string FinishedKey = "finished";

    private readonly SafeFileHandle handle;
    private readonly Dictionary<string, long> offsets = [];
    private readonly Lock gate = new();
    private TimeSpent opened = TimeSpent.Now;
    private double lastSync = TimeSpent.Now.Wall;
    private long end;

    private ShardFile(string path, SafeFileHandle handle)
    {
        (Path, this.handle) = (path, handle);
        var signature = new byte[Signature.Length];
        RandomAccess.Read(handle, signature, 0);
        end = Signature.Length;
        if (Signature.SequenceEqual(signature) && ReadRecord(end) is { } header)
        {
            end += Framed(header.BaseStream.Length);
            (Shard, Fingerprint) = (new(header.ReadInt32(), header.ReadInt32()), header.ReadBytes(SHA256.HashSizeInBytes));
            IndexUnits();
        }
    }

    public string Path { get; }

    /// <summary>Which shard the file says that it is; null if it has no sound header.</summary>
    public Shard? Shard { get; private set; }

    public byte[] Fingerprint { get; private set; } = [];

    public long Length => RandomAccess.GetLength(handle);

    /// <summary>Whether sound records reach the end of the file.</summary>
    public bool IsSound => Shard is not null && end == Length;

    public bool IsFinished { get; private set; }

    /// <summary>What the units that were here on opening had cost.</summary>
    public TimeSpent Earlier { get; private set; }

    public IReadOnlyCollection<string> Keys => offsets.Keys;

    private static ReadOnlySpan<byte> Signature => "mastereq units 1\n"u8;

    /// <summary>Opens a file to read, or to add to. A writer holds it alone.</summary>
    public static ShardFile Open(string path, bool write)
    {
        try
        {
            return new(path, write ? File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None) : File.OpenHandle(path));
        }
        catch (IOException fault) when (File.Exists(path))
        {
            throw new InputException($"Cannot open the shard '{path}'; is it still running in another process? {fault.Message}", fault);
        }
    }

    /// <summary>Readies the file for more units: gives a new one its header, and cuts off whatever follows the last sound record.</summary>
    public void Resume(Shard shard, byte[] fingerprint)
    {
        if (Shard is null)
        {
            (Shard, Fingerprint, end) = (shard, fingerprint, 0);
            Append(Signature, writer =>
            {
                writer.Write(shard.Index);
                writer.Write(shard.Count);
                writer.Write(fingerprint);
            });
        }

        RandomAccess.SetLength(handle, end);
        opened = TimeSpent.Now;
    }

    public byte[]? Find(string key)
    {
        long offset;
        lock (gate)
        {
            if (!offsets.TryGetValue(key, out offset))
            {
                return null;
            }
        }

        using BinaryReader record = ReadRecord(offset) ?? throw new InputException($"The shard '{Path}' was damaged while it was being read.");
        ReadLabel(record);
        return record.ReadBytes((int)(record.BaseStream.Length - record.BaseStream.Position));
    }

    public void Save(string key, byte[] result)
    {
        lock (gate)
        {
            long offset = end;
            TimeSpent now = TimeSpent.Now, spent = Earlier + (now - opened);
            Append([], writer =>
            {
                writer.Write(key);
                writer.Write(spent.Wall);
                writer.Write(spent.Processor);
                writer.Write(result);
            });
            Note(key, offset);

            // The system has each record at once, which outlasts a killed process. Only a power cut needs the disk itself.
            if (IsFinished || now.Wall - lastSync > SyncSeconds)
            {
                RandomAccess.FlushToDisk(handle);
                lastSync = now.Wall;
            }
        }
    }

    public void Finish()
    {
        if (!IsFinished)
        {
            Save(FinishedKey, []);
        }
    }

    public void Dispose() => handle.Dispose();

    private static long Framed(long bodyLength) => sizeof(int) + bodyLength + ChecksumBytes;

    private static ReadOnlySpan<byte> Checksum(ReadOnlySpan<byte> body) => SHA256.HashData(body).AsSpan(0, ChecksumBytes);

    private static (string Key, TimeSpent Spent) ReadLabel(BinaryReader record) => (record.ReadString(), new(record.ReadDouble(), record.ReadDouble()));

    private void IndexUnits()
    {
        while (ReadRecord(end) is { } record)
        {
            (string key, Earlier) = ReadLabel(record);
            Note(key, end);
            end += Framed(record.BaseStream.Length);
        }
    }

    private void Note(string key, long offset)
    {
        IsFinished = key == FinishedKey;
        if (!IsFinished)
        {
            offsets[key] = offset;
        }
    }

    // The body of the record at an offset, or null if it is cut short or fails its checksum.
    private BinaryReader? ReadRecord(long offset)
    {
        Span<byte> prefix = stackalloc byte[sizeof(int)];
        int length = RandomAccess.Read(handle, prefix, offset) == prefix.Length ? BinaryPrimitives.ReadInt32LittleEndian(prefix) : -1;
        if (length <= 0 || length > Array.MaxLength - ChecksumBytes || offset + Framed(length) > Length)
        {
            return null;
        }

        var bytes = new byte[length + ChecksumBytes];
        for (int filled = 0, read = 1; filled < bytes.Length && read > 0; filled += read)
        {
            read = RandomAccess.Read(handle, bytes.AsSpan(filled), offset + prefix.Length + filled);
        }

        return Checksum(bytes.AsSpan(0, length)).SequenceEqual(bytes.AsSpan(length)) ? new(new MemoryStream(bytes, 0, length)) : null;
    }

    private void Append(ReadOnlySpan<byte> before, Action<BinaryWriter> writeBody)
    {
        using var body = new MemoryStream();
        using var writer = new BinaryWriter(body);
        writeBody(writer);
        ReadOnlySpan<byte> bytes = body.GetBuffer().AsSpan(0, (int)body.Length);
        Span<byte> prefix = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(prefix, bytes.Length);
        byte[] record = [.. before, .. prefix, .. bytes, .. Checksum(bytes)];
        try
        {
            RandomAccess.Write(handle, record, end);
        }
        catch (Exception fault) when (fault is IOException or ArgumentOutOfRangeException)
        {
            // .NET reports a limit on the size of files as an argument out of range.
            string cause = fault is IOException ? fault.Message.Split(" : ")[0] : "the file is as large as the system allows";
            throw new InputException($"Cannot write to '{Path}': {cause}. The work saved so far is safe: make room, and the same command resumes.", fault);
        }

        end += record.Length;
    }
}
