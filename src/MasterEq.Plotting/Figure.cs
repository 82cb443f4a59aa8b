using System.Text;
using MasterEq.Formats.Files;
using MasterEq.Plotting.Rendering;

namespace MasterEq.Plotting;

/// <summary>A figure of one or more panels. It needs no fonts from the system.</summary>
public sealed class Figure
{
    internal Figure(params IEnumerable<Panel> panels) => Panels = [.. panels];

    internal static IReadOnlyList<string> Extensions { get; } = [".svg", ".png", ".pdf"];

    internal IReadOnlyList<Panel> Panels { get; }

    /// <summary>Above all the panels.</summary>
    internal string Title { get; init; } = "";

    /// <summary>A footnote, wrapped below the panels.</summary>
    internal string Caption { get; init; } = "";

    /// <summary>Panels in a row; 0 chooses a grid that is near square.</summary>
    internal int Columns { get; init; }

    /// <summary>Writes the figure, whole or not at all.</summary>
    /// <param name="path">A file whose name ends in .svg, .png or .pdf.</param>
    /// <exception cref="InputException">The name has another ending, or the file cannot be written.</exception>
    public void Save(string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (!Extensions.Contains(extension))
        {
            throw new InputException($"Cannot draw '{path}': the name must end in .svg, .png or .pdf.");
        }

        AtomicFile.Write(path, stream => FigureExporter.Export(this, extension, stream));
    }

    /// <summary>The figure as an svg element, to stand inside an HTML page.</summary>
    public string ToSvg()
    {
        using var stream = new MemoryStream();
        FigureExporter.Export(this, ".svg", stream);
        string document = Encoding.UTF8.GetString(stream.ToArray());
        return document[document.IndexOf("<svg", StringComparison.Ordinal)..];
    }

    /// <summary>This figure with a sentence added to its caption.</summary>
    internal Figure WithNote(string note) => new(Panels) { Title = Title, Columns = Columns, Caption = $"{Caption} {note}".Trim() };
}
