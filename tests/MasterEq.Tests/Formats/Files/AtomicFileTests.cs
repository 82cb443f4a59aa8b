using MasterEq.Formats.Files;

namespace MasterEq.Tests.Formats.Files;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        string path = folder.Write("table.csv", "old");

        InputException fault = Assert.Throws<InputException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write(new byte[200_000]);
            throw new IOException("No space left on device");
        }));

        Assert.Equal($"Cannot write '{path}': No space left on device.", fault.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [UnixFact]
    public void A_link_stays_a_link()
    {
        File.CreateSymbolicLink(folder["link.csv"], folder.Write("table.csv", "old"));

        AtomicFile.WriteText(folder["link.csv"], "new");

        Assert.Equal("new", File.ReadAllText(folder["table.csv"]));
        Assert.NotNull(new FileInfo(folder["link.csv"]).LinkTarget);
    }
}
