using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Toml;

/// <summary>Reads the tables of a model file.</summary>
internal sealed class TomlModelReader(string folder, ModelFileOptions options)
{
    public const int FormatVersion = 1;

    public static ModelSource Read(string text, string file, ModelFileOptions options) =>
        new TomlModelReader(Path.GetDirectoryName(file) ?? "", options).Read(TomlEntry.Parse(text, file));

    private ModelSource Read(TomlEntry root)
    {
        if (root["format"] is { Value: not (double)FormatVersion } format)
        {
            throw format.Error(Invariant($"this release reads format {FormatVersion} only; a file in a later format needs a later MasterEq"));
        }

        root.AsTable(
            "format", "name", "time", "extinct_when", "parameters", "indices", "species", "definitions", "outputs", "events", "equations", "caps", "triggers");
        return new()
        {
            Name = root["name"]?.AsText() ?? "",
            IsDiscreteTime = root["time"] is { } time && IsDiscrete(time),
            ExtinctWhen = root["extinct_when"] is { } when ? Declare(when, "condition") : null,
            Parameters = Table(root["parameters"], "parameter"),
            Indices = Table(root["indices"], "index"),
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

    private EventSource Event(TomlEntry entry) =>
        new(Declare(entry.AsTable("change", "rate", "where").Require("rate"), "rate of", entry.Key), Table(entry.Require("change"), "change of"))
        {
            Where = entry["where"] is { } where ? Declare(where, "condition of", entry.Key) : null,
        };

    private TriggerSource Trigger(TomlEntry entry)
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

    private List<Declaration> Table(TomlEntry? table, string role) => Entries(table).ConvertAll(entry => Declare(entry, role));

    private Declaration Declare(TomlEntry entry, string role, string? name = null)
    {
        var declaration = new Declaration(name ?? entry.Key, Expr.Zero, entry.Place);
        string place = NameScope.Describe(declaration, role);
        return declaration with { Formula = entry.Value is null && entry.Entries.Count > 0 ? FromFile(entry) : Formula(entry.Value, place) };
    }

    private static Expr Formula(object? value, string place) => value switch
    {
        double number => number,
        string text => ExpressionParser.Parse(text, place),
        List<object> { Count: > 0 } list => List(list.ConvertAll(item => Formula(item, place)), place),
        _ => throw new InputException($"{place}: a number, or an expression in double quotes, is expected here."),
    };

    private static Expr List(List<Expr> items, string place)
    {
        int uneven = items.FindIndex(item => Width(item) != Width(items[0]));
        return uneven >= 0
            ? throw new InputException(Invariant($"{place}: row {uneven + 1} has {Width(items[uneven])} values, but the first has {Width(items[0])}."))
            : items.Exists(item => item is { Op: Op.List, Args: [{ Op: Op.List }, ..] })
                ? throw new InputException($"{place}: lists are nested two deep at most.")
            : Expr.List([.. items]);

        static int Width(Expr item) => item.Op == Op.List ? item.Args.Length : 0;
    }

    private Expr FromFile(TomlEntry entry)
    {
        string name = entry.AsTable("csv", "header", "row_names").Require("csv").AsText();
        try
        {
            var layout = new MatrixLayout { HasHeader = entry["header"]?.AsFlag(), HasRowNames = entry["row_names"]?.AsFlag() };
            return Expr.Matrix(MatrixFile.Read(Path.Combine(folder, name.Replace('\\', '/')), layout, options.MaxFileBytes));
        }
        catch (InputException fault) when (fault is not LimitException)
        {
            throw new InputException($"{entry.Place}, {Spelling.Quote(entry.Key)}: {fault.Message}", fault);
        }
    }
}
