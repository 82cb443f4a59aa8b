namespace MasterEq.Formats.Files;

/// <summary>The one way to a user's files, so that a stored run can keep copies of them and be replayed without them.</summary>
internal static class InputFiles
{
    private static readonly AsyncLocal<Scope?> Current = new();

    public static bool Exists(string path) => Current.Value is { IsReplay: true } scope ? scope.Files.ContainsKey(path) : File.Exists(path);

    /// <summary>The file's bytes. <paramref name="read"/> fetches them from the disk, unless a stored run is being replayed.</summary>
    public static byte[] Read(string path, Func<byte[]> read)
    {
        if (Current.Value is not { } scope)
        {
            return read();
        }

        if (!scope.Files.TryGetValue(path, out byte[]? bytes))
        {
            scope.Files[path] = bytes = scope.IsReplay ? throw new InputException($"The store holds no copy of '{path}'.") : read();
        }

        return bytes;
    }

    /// <summary>Runs an action, and adds each file that it reads to <paramref name="files"/>.</summary>
    public static T Recording<T>(OrderedDictionary<string, byte[]> files, Func<T> action) => Within(new(files, IsReplay: false), action);

    /// <summary>Runs an action that sees <paramref name="files"/> in place of the disk.</summary>
    public static T Replaying<T>(OrderedDictionary<string, byte[]> files, Func<T> action) => Within(new(files, IsReplay: true), action);

    private static T Within<T>(Scope scope, Func<T> action)
    {
        Current.Value = scope;
        try
        {
            return action();
        }
        finally
        {
            Current.Value = null;
        }
    }

    private sealed record Scope(OrderedDictionary<string, byte[]> Files, bool IsReplay);
}
