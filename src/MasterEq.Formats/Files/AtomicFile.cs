using System.Text;

namespace MasterEq.Formats.Files;

/// <summary>Writes files whole or not at all: into a neighbour first, which then takes the file's name.</summary>
internal static class AtomicFile
{
    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write) => WithDraft(path, (draft, target) =>
    {
        using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Read, 1 << 16))
        {
            write(stream);
            stream.Flush(flushToDisk: true);
        }

        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        }

        File.Move(draft, target, overwrite: true);
    });

    /// <summary>Refuses a path that <see cref="Write"/> would refuse, and changes nothing.</summary>
    public static void CheckWritable(string path) => WithDraft(path, (draft, _) => File.WriteAllBytes(draft, [0]));

    private static void WithDraft(string path, Action<string, string> use)
    {
        string? draft = null;
        try
        {
            string target = Target(path);
            draft = Path.Join(Path.GetDirectoryName(target), $".mastereq-{Guid.NewGuid():N}.tmp");
            use(draft, target);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string cause = fault is UnauthorizedAccessException ? "permission is denied"
                : fault is FileNotFoundException ? "its folder takes no new files"
                : fault.Message.Split(" : ")[0].TrimEnd('.');
            throw new InputException($"Cannot write '{path}': {cause}.", fault);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    // A link stays a link: the file that it points to is the one replaced.
    private static string Target(string path)
    {
        var file = new FileInfo(path.Length > 0 ? path : throw new IOException("the name is empty"));
        string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(target))
        {
            throw new IOException("it is a folder");
        }

        if (!Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw new IOException($"the folder '{Path.GetDirectoryName(target)}' does not exist");
        }

        if (Path.GetDirectoryName(target) == "/dev" || file.DirectoryName is "/dev" or "/dev/fd")
        {
            throw new IOException("it is a device, not a file");
        }

        if (File.Exists(target))
        {
            File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        return target;
    }
}
