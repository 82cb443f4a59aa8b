using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using MasterEq.Formats.Files;

namespace MasterEq.Formats.Stores;

/// <summary>All that settles a stored run's result: the command, the files that it read, and the seed (null if it is not random).</summary>
internal sealed record RunDescription(string Version, IReadOnlyList<string> Arguments, OrderedDictionary<string, byte[]> Inputs, long? Seed, int Shards)
{
    /// <summary>The version of the store's layout and of every unit's bytes. Any change to either raises it, and keeps a reader for the old.</summary>
    public const int Format = 1;

    public const string FileName = "description.json";

    public const string LimitPrefix = "--max-";

    /// <summary>The command's options that only limit the work, which may change between the processes of one run. Not stored.</summary>
    public IReadOnlyList<string> Limits { get; init; } = [];

    /// <summary>The arguments without some options that each take one value.</summary>
    public static IEnumerable<string> Without(IReadOnlyList<string> arguments, IEnumerable<string> options) =>
        arguments.Where((argument, i) => !options.Contains(argument) && (i == 0 || !options.Contains(arguments[i - 1])));

    /// <summary>Ties shard files to this run. It depends on nothing else, so that shards made on separate machines agree.</summary>
    public byte[] Fingerprint()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (string item in Arguments.Concat(Inputs.Values.Select(Hash)).Append(Invariant($"{Seed} {Shards}")))
        {
            writer.Write(item);
        }

        return SHA256.HashData(bytes.ToArray());
    }

    public static RunDescription Read(string folder)
    {
        string path = Path.Join(folder, FileName);
        try
        {
            JsonElement root = JsonElement.Parse(File.ReadAllBytes(path));
            if (root.GetProperty("format").GetInt32() is var format and not Format)
            {
                throw new InputException(Invariant($"'{path}' is in store format {format}, and this version of mastereq reads format {Format}. Use a newer one."));
            }

            var description = new RunDescription(
                root.GetProperty("version").GetString()!,
                [.. root.GetProperty("arguments").EnumerateArray().Select(argument => argument.GetString()!)],
                new(root.GetProperty("inputs").EnumerateArray().Select((input, index) => ReadInput(folder, input, index))),
                root.GetProperty("seed") is { ValueKind: JsonValueKind.Number } seed ? seed.GetInt64() : null,
                root.GetProperty("shards").GetInt32());
            return Convert.ToHexStringLower(description.Fingerprint()) == root.GetProperty("fingerprint").GetString()
                ? description
                : throw new InputException($"'{path}' is damaged: it no longer matches its fingerprint.");
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException or IOException)
        {
            throw new InputException($"'{path}' is damaged: {fault.Message}", fault);
        }
    }

    public void Write(string folder)
    {
        var inputs = new JsonArray();
        foreach ((string path, byte[] content) in Inputs)
        {
            string copy = CopyName(inputs.Count, path);
            AtomicFile.Write(Path.Join(folder, copy), stream => stream.Write(content));
            inputs.Add((JsonNode)new JsonObject { ["path"] = path, ["copy"] = copy, ["sha256"] = Hash(content) });
        }

        var root = new JsonObject
        {
            ["format"] = Format,
            ["version"] = Version,
            ["arguments"] = new JsonArray([.. Arguments.Select(argument => (JsonNode)argument)]),
            ["inputs"] = inputs,
            ["seed"] = Seed,
            ["shards"] = Shards,
            ["fingerprint"] = Convert.ToHexStringLower(Fingerprint()),
        };
        AtomicFile.WriteText(Path.Join(folder, FileName), root.ToJsonString(new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }) + "\n");
    }

    /// <summary>How this stored run differs from one that is asked for, or null. A file may have moved, a limit changed, and the seed be left open.</summary>
    public string? Difference(RunDescription asked) =>
        !Essentials(asked.Limits).SequenceEqual(asked.Essentials(asked.Limits)) ? $"it was made by 'mastereq {string.Join(' ', Arguments)}'"
        : asked.Inputs.Where((input, i) => i >= Inputs.Count || !input.Value.AsSpan().SequenceEqual(Inputs.GetAt(i).Value)).Select(input => input.Key).FirstOrDefault() is { } changed
            ? $"'{changed}' has changed since it was made"
        : asked.Seed is not null && asked.Seed != Seed ? Invariant($"its seed is {Seed}, not {asked.Seed}")
        : asked.Shards != Shards ? Shards == 1 ? "it was made without --shard" : Invariant($"it was made with --shard I/{Shards}")
        : null;

    private static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    private static string CopyName(int index, string path) =>
        Invariant($"input-{index + 1}") + (Path.GetExtension(path) is { Length: > 1 and < 8 } extension && extension[1..].All(char.IsAsciiLetterOrDigit) ? extension : "");

    private static KeyValuePair<string, byte[]> ReadInput(string folder, JsonElement input, int index)
    {
        string path = input.GetProperty("path").GetString() ?? "", copy = Path.Join(folder, CopyName(index, path));
        byte[] content = File.Exists(copy) ? File.ReadAllBytes(copy) : throw new InputException($"'{copy}', the store's copy of '{path}', is missing.");
        return Hash(content) == input.GetProperty("sha256").GetString() ? new(path, content) : throw new InputException($"'{copy}', the store's copy of '{path}', is damaged.");
    }

    private IEnumerable<string> Essentials(IEnumerable<string> limits) => Without(Arguments, limits).Select(argument => Inputs.ContainsKey(argument) ? "" : argument);
}
