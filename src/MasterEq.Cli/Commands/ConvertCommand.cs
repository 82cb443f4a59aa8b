using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Formats;
using MasterEq.Formats.Files;
using MasterEq.Models;

namespace MasterEq.Cli.Commands;

internal sealed class ConvertCommand : ToolCommand
{
    private const string Toml = "toml", Sbml = "sbml";

    private readonly Argument<string> input, output;
    private readonly Option<string?> outputOption, format;
    private readonly Option<string[]> set;
    private readonly Option<long?> fileSize, maxTerms;

    public ConvertCommand()
        : base("convert", "Write a model as SBML or as TOML")
    {
        input = AddArgument("MODEL", ModelArgument.Description);
        output = AddArgument("FILE", "Where to write it: .toml, or .xml or .sbml [default: standard output]", optional: true);
        outputOption = AddText("--out", "FILE", "Another way to give FILE");
        format = AddChoice("--to", [Toml, Sbml], "The format, where FILE's name does not show it");
        set = AddRepeatable("--set", "NAME=VALUE", "Give a parameter or an initial count a value; repeatable");
        fileSize = AddFileSizeLimit();
        maxTerms = AddLargeCount("--max-terms", ModelArgument.MaxTermsDescription);
        Examples =
            ["mastereq convert logistic logistic.xml", "mastereq convert logistic.xml --to toml", "mastereq convert lotka-volterra --set S=10 --to sbml"];
    }

    public override int Run(Call call)
    {
        string name = call.Get(input)!;
        string? path = call.Get(output) is { } given && call.Get(outputOption) is not null
            ? throw new InputException($"Give the output once: as {Spelling.Quote(given)} or with --out.")
            : call.Get(output) ?? call.Get(outputOption);
        string target = call.Get(format) ?? Path.GetExtension(path)?.ToUpperInvariant() switch
        {
            ".TOML" => Toml,
            ".XML" or ".SBML" => Sbml,
            _ => throw new InputException("Name an output file that ends in .toml, .xml or .sbml, or give --to toml or --to sbml."),
        };
        if (path is [_, ..] && File.Exists(name) && Path.GetFullPath(path) == Path.GetFullPath(name))
        {
            throw new InputException($"'{path}' is the model itself, whose comments and annotations would be lost. Write to another file.");
        }

        ModelFileOptions limits = ModelArgument.Options(call, call.Get(fileSize), call.Get(maxTerms));
        Model model = ModelArgument.With(ModelArgument.Load(name, limits), Array.ConvertAll(call.Get(set) ?? [], Setting.Parse));
        string text = target == Toml ? ModelFile.ToToml(model) : ModelFile.ToSbml(model);
        Warn(model, target, call.Terminal);
        if (path is null)
        {
            call.Terminal.Print(text);
        }
        else
        {
            AtomicFile.WriteText(path, text);
        }

        return ExitStatus.Done;
    }

    private static void Warn(Model model, string target, Terminal terminal)
    {
        if (target == Sbml && model.IsDiscreteTime)
        {
            terminal.Warn("SBML has no discrete time. An annotation keeps it for mastereq, but other tools will take each probability per step as a rate.");
        }

        if (model.Structure.Source.WhyDeterministic is { } why)
        {
            terminal.Warn($"The model is written as equations, because {why}");
        }
    }
}
