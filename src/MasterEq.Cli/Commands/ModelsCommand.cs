using System.CommandLine;
using MasterEq.Cli.Frame;
using MasterEq.Ecology;
using MasterEq.Formats;
using MasterEq.Formats.Results;

namespace MasterEq.Cli.Commands;

internal sealed class ModelsCommand : ToolCommand
{
    private readonly Argument<string> name;
    private readonly Option<bool> json;

    public ModelsCommand()
        : base("models", "List the built-in models, or print one as TOML to start from")
    {
        name = AddArgument("NAME", "The model to print", optional: true);
        json = AddFlag("--json", "Print one JSON object");
        Examples = ["mastereq models", "mastereq models niche-metacommunity"];
    }

    public override int Run(Call call)
    {
        string? chosen = call.Get(name);
        string? toml = chosen is null ? null : $"# {BuiltInModels.Describe(chosen)}\n{ModelFile.ToToml(BuiltInModels.Get(chosen))}";
        if (call.Get(json))
        {
            call.Terminal.PrintJson(chosen is null ? new() { { "models", BuiltInModels.Names.Select(Entry) } } : new() { Entry(chosen), { "toml", toml } });
        }
        else
        {
            call.Terminal.Print(toml ?? Readable.Lines(BuiltInModels.Names.Select(model => (model, (object?)BuiltInModels.Describe(model)))));
        }

        return ExitStatus.Done;
    }

    private static Fields Entry(string model) => new() { { "name", model }, { "description", BuiltInModels.Describe(model) } };
}
