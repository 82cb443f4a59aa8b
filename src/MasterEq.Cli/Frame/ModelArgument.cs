using MasterEq.Ecology;
using MasterEq.Formats;
using MasterEq.Formats.Files;
using MasterEq.Models;

namespace MasterEq.Cli.Frame;

/// <summary>MODEL on the command line: a file if there is one of that name, and otherwise a built-in model.</summary>
internal static class ModelArgument
{
    public const string Description = "A TOML or SBML file, or the name of a built-in model ('mastereq models' lists them)";
    public const string MaxTermsDescription = "The most terms in the model once its families are written out [default: 1e7]";

    public static ModelFileOptions Options(Call call, long? maxFileBytes, long? maxTerms) =>
        new() { MaxFileBytes = maxFileBytes ?? TextFile.DefaultMaxBytes, MaxTerms = maxTerms ?? ModelSource.DefaultMaxTerms, Warn = call.Terminal.Warn };

    public static Model With(Model model, IReadOnlyList<Setting> settings) =>
        settings.Count == 0 ? model : model.With(settings.Select(setting => KeyValuePair.Create(setting.Name, setting.Value)));

    public static Model Load(string name, ModelFileOptions limits)
    {
        if (InputFiles.Exists(name) || name.AsSpan().ContainsAny('.', '/', '\\'))
        {
            return ModelFile.Load(name, limits);
        }

        return BuiltInModels.Names.Contains(name) ? BuiltInModels.Get(name).WithLimits(limits.MaxTerms, limits.MaxBreaks) : throw new InputException(
            $"{Spelling.Quote(name)} is neither a file nor a built-in model.{Spelling.DidYouMean(name, BuiltInModels.Names)} 'mastereq models' lists the built-in ones.");
    }
}
