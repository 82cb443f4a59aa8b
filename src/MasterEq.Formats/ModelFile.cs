using MasterEq.Formats.Sbml;
using MasterEq.Formats.Toml;
using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Models.Families;

namespace MasterEq.Formats;

/// <summary>Reads and writes models as TOML and SBML.</summary>
public static class ModelFile
{
    /// <summary>Reads a model from a file, whose content shows whether it is TOML or SBML.</summary>
    /// <exception cref="InputException">The file cannot be read, or does not hold a valid model.</exception>
    public static Model Load(string path, ModelFileOptions? options = null)
    {
        options ??= new();
        TextFile file = TextFile.Read(path, options.MaxFileBytes);
        if (file.IsGuessed)
        {
            options.Warn?.Invoke($"{path} is not Unicode, so it was read as {file.EncodingName}. If a name looks wrong, save the file as UTF-8.");
        }

        return Read(file.Text, path, options);
    }

    /// <summary>Reads a model from TOML or SBML text. Any CSV file that it names is sought from the current folder.</summary>
    /// <exception cref="InputException">The text does not hold a valid model.</exception>
    public static Model Parse(string text, ModelFileOptions? options = null) => Read(TextFile.Normalise(text), "model", options ?? new());

    /// <summary>The model with its present values, as TOML that needs no other file.</summary>
    /// <exception cref="InputException">A rate is C# code.</exception>
    public static string ToToml(Model model) => TomlModelWriter.Write(model.Written);

    /// <summary>The model with its present values and its families written out, as SBML Level 3 Version 2.</summary>
    /// <exception cref="InputException">A rate is C# code.</exception>
    public static string ToSbml(Model model) => SbmlWriter.Write(FamilyExpander.Expand(model.Written, shapedBy: []));

    private static Model Read(string text, string file, ModelFileOptions options)
    {
        ModelSource source = text.AsSpan().TrimStart().StartsWith('<')
            ? SbmlReader.Read(text.TrimStart(), file, options.MaxTerms)
            : TomlModelReader.Read(text, file, options);
        var model = new Model(source with { File = file, MaxTerms = options.MaxTerms, MaxBreaks = options.MaxBreaks });
        if (options.Warn is { } warn)
        {
            WarnOfLongLists(model.Written, warn);
        }

        return model;
    }

    // A list that outruns every index may hide a size that was not updated, or decimal commas: [0,5, 0,7].
    private static void WarnOfLongLists(ModelSource source, Action<string> warn)
    {
        List<Declaration> lists = [.. source.Parameters.Concat(source.Species).Where(entry => entry.Formula.Op == Op.List)];
        int? reach = lists.Count > 0 ? new FamilyScope(source).LargestSize() : null;
        foreach (Declaration list in lists)
        {
            int length = Math.Max(list.Formula.Args.Length, list.Formula.Args[0] is { Op: Op.List } row ? row.Args.Length : 0);
            if (length > reach)
            {
                warn(Invariant($"{NameScope.Describe(list, "list")}: it runs to {length}, but no index goes past {reach}."));
            }
        }
    }
}
