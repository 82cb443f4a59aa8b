using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Toml;

/// <summary>Reads the tables of a model file.</summary>
internal static class TomlModelReader
{
    public const int FormatVersion = 1;

    public static ModelSource Read(string text, string file)
    {
        TomlEntry root = TomlEntry.Parse(text, file);
        if (root["format"] is { Value: not (double)FormatVersion } format)
        {
            throw format.Error(Invariant($"this release reads format {FormatVersion} only; a file in a later format needs a later MasterEq"));
        }

        root.AsTable("format", "name", "time", "extinct_when", "parameters", "species", "definitions", "outputs", "events", "equations", "caps", "triggers");
        return new()
        {
            Name = root["name"]?.AsText() ?? "",
            IsDiscreteTime = root["time"] is { } time && IsDiscrete(time),
            ExtinctWhen = root["extinct_when"] is { } when ? Declare(when, "condition") : null,
            Parameters = Table(root["parameters"], "parameter"),
            Species = Table(root["species"], "initial value of"),
            Definitions = Table(root["definitions"], "definition"),
            Outputs = Table(root["outputs"], "output"),
            Equations = Table(root["equations"], "equation of"),
            Caps = Table(root["caps"], "cap of"),
            Events = Entries(root["events"]).ConvertAll(Event),
            Triggers = Entries(root["triggers"]).ConvertAll(Trigger),
        };
    }

    private static bool IsDiscrete(TomlEntry time) => time.AsText() switch
    {
        "discrete" => true,
        "continuous" => false,
        string word => throw new InputException(
            $"{time.Place}: time is \"continuous\" or \"discrete\", not {Spelling.Quote(word)}.{Spelling.DidYouMean(word, ["continuous", "discrete"])}"),
    };

    private static EventSource Event(TomlEntry entry) =>
        new(Declare(entry.AsTable("change", "rate").Require("rate"), "rate of", entry.Key), Table(entry.Require("change"), "change of"));

    private static TriggerSource Trigger(TomlEntry entry)
    {
        entry.AsTable("at", "when", "set", "fires_at_start");
        TomlEntry? at = entry["at"], when = entry["when"];
        Declaration condition = (at is null) != (when is null)
            ? Declare(at ?? when!, "trigger", entry.Key)
            : throw entry.Error("a trigger has either 'at', a time, or 'when', a condition");
        return new(
            at is null ? condition : condition with { Formula = Expr.Apply(Op.LessOrEqual, condition.Formula, Expr.Time) },
            Table(entry.Require("set"), "new value of"),
            entry["fires_at_start"]?.AsFlag() ?? true);
    }

    private static List<TomlEntry> Entries(TomlEntry? table) => table?.AsTable().Entries ?? [];

    private static List<Declaration> Table(TomlEntry? table, string role) => Entries(table).ConvertAll(entry => Declare(entry, role));

    private static Declaration Declare(TomlEntry entry, string role, string? name = null)
    {
        var declaration = new Declaration(name ?? entry.Key, Expr.Zero, entry.Place);
        return declaration with
        {
            Formula = entry.Value switch
            {
                double number => number,
                string text => ExpressionParser.Parse(text, NameScope.Describe(declaration, role)),
                _ => throw entry.Error("a number, or an expression in double quotes, is expected here"),
            },
        };
    }
}
