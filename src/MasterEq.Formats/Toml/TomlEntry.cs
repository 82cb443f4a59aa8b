using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace MasterEq.Formats.Toml;

/// <summary>A key of a TOML document with its value and line. Tables keep the file's order.</summary>
internal sealed class TomlEntry(string key, string file, int line)
{
    private readonly Dictionary<string, TomlEntry> byKey = [];
    private bool isDeclared;

    public string Key => key;

    public string Place => Invariant($"{file}, line {line}");

    /// <summary>A double, string or bool, or a list of values; null for a table.</summary>
    public object? Value { get; private set; }

    public List<TomlEntry> Entries { get; } = [];

    public TomlEntry? this[string name] => byKey.GetValueOrDefault(name);

    public static TomlEntry Parse(string text, string file)
    {
        DocumentSyntax document = SyntaxParser.Parse(TomlRepair.Apply(text, file), file, validate: false);
        if (document.HasErrors)
        {
            DiagnosticMessage first = document.Diagnostics[0];
            string[] lines = text.Split('\n');
            int at = Math.Clamp(first.Span.Start.Line, 0, lines.Length - 1);
            throw new InputException(Invariant($"{file}, line {at + 1}: {Spelling.Quote(lines[at].Trim())} is not valid TOML. {first.Message}"));
        }

        var root = new TomlEntry("", file, 1);
        root.Fill(document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            TomlEntry entry = root.Declare(table.Name!);
            entry.Fill(table is TableSyntax ? table.Items : throw entry.Error("write a table's name in single brackets, as in [events.birth]"));
        }

        return root;
    }

    public InputException Error(string cause) => new($"{Place}, {Spelling.Quote(key)}: {cause}.");

    /// <summary>This entry as a table. Given its keys, any other key is an error.</summary>
    public TomlEntry AsTable(params string[] keys)
    {
        TomlEntry? stray = keys.Length == 0 ? null : Entries.Find(entry => Array.IndexOf(keys, entry.Key) < 0);
        return Value is not null ? throw Error($"a table is expected here{(keys.Length == 0 ? "" : ", with the keys " + string.Join(", ", keys))}")
            : stray is null ? this
            : throw new InputException($"{stray.Place}: unknown {(stray.Value is null ? "table" : "key")} {Spelling.Quote(stray.Key)}."
                + $"{Spelling.DidYouMean(stray.Key, keys)} Known here: {string.Join(", ", keys)}.");
    }

    public string AsText() => Value as string ?? throw Error("text in double quotes is expected here");

    public bool AsFlag() => Value as bool? ?? throw Error("true or false is expected here");

    public TomlEntry Require(string name) => this[name] ?? throw Error($"'{name}' is missing");

    private void Fill(SyntaxList<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            Add(pair);
        }
    }

    private void Add(KeyValueSyntax pair)
    {
        TomlEntry entry = Declare(pair.Key!);
        if (pair.Value is InlineTableSyntax table)
        {
            foreach (InlineTableItemSyntax item in table.Items)
            {
                entry.Add(item.KeyValue!);
            }
        }
        else
        {
            entry.Value = entry.Entries.Count == 0 ? entry.Convert(pair.Value) : throw entry.Error("it is given twice");
        }
    }

    private object Convert(ValueSyntax? value) => value switch
    {
        StringValueSyntax text => text.Value ?? "",
        IntegerValueSyntax integer => (double)integer.Value,
        FloatValueSyntax real => real.Value,
        BooleanValueSyntax flag => flag.Value,
        ArraySyntax list => list.Items.Select(item => Convert(item.Value)).ToList(),
        _ => throw Error("a number, an expression in double quotes or a list of them is expected here"),
    };

    private TomlEntry Declare(KeySyntax path)
    {
        int at = path.Span.Start.Line + 1;
        TomlEntry entry = Child(path.Key, at);
        foreach (DottedKeyItemSyntax part in path.DotKeys)
        {
            entry = entry.Value is null ? entry.Child(part.Key, at) : throw Repeated(entry, at);
        }

        if (entry.isDeclared)
        {
            throw Repeated(entry, at);
        }

        entry.isDeclared = true;
        return entry;
    }

    private InputException Repeated(TomlEntry entry, int at) =>
        new(Invariant($"{file}, line {at}: {Spelling.Quote(entry.Key)} is given twice; first at {entry.Place}."));

    private TomlEntry Child(BareKeyOrStringValueSyntax? syntax, int at)
    {
        string name = (syntax as StringValueSyntax)?.Value ?? (syntax as BareKeySyntax)?.Key?.Text ?? "";
        if (!byKey.TryGetValue(name, out TomlEntry? child))
        {
            Entries.Add(byKey[name] = child = new TomlEntry(name, file, at));
        }

        return child;
    }
}
