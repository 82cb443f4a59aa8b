using MasterEq.Formats.Toml;
using MasterEq.Models;

namespace MasterEq.Formats;

/// <summary>Reads model files.</summary>
public static class ModelFile
{
    /// <summary>Reads a model from a file.</summary>
    /// <exception cref="InputException">The file cannot be read, or does not hold a valid model.</exception>
    public static Model Load(string path, ModelFileOptions? options = null) =>
        new(TomlModelReader.Read(TextFile.Read(path, (options ?? new()).MaxFileBytes).Text, path));

    /// <summary>Reads a model from text.</summary>
    /// <exception cref="InputException">The text does not hold a valid model.</exception>
    public static Model Parse(string text) => new(TomlModelReader.Read(TextFile.Normalise(text), "model"));
}
