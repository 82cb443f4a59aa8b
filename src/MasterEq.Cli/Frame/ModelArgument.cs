using MasterEq.Ecology;
using MasterEq.Formats;
using MasterEq.Formats.Files;
using MasterEq.Models;

namespace MasterEq.Cli.Frame;

/// <summary>MODEL on the command line: a file if there is one of that name, and otherwise a built-in model.</summary>
internal static class ModelArgument
{
    public static Model Load(string name, long maxFileBytes)
    {
        if (InputFiles.Exists(name) || name.AsSpan().ContainsAny('.', '/', '\\'))
        {
            return ModelFile.Load(name, new() { MaxFileBytes = maxFileBytes });
        }

        return BuiltInModels.Names.Contains(name) ? BuiltInModels.Get(name) : throw new InputException(
            $"{Spelling.Quote(name)} is neither a file nor a built-in model.{Spelling.DidYouMean(name, BuiltInModels.Names)} 'mastereq models' lists the built-in ones.");
    }
}
