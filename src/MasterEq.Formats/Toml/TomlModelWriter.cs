using System.Text;
using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Toml;

/// <summary>Prints a model as strict TOML that needs no other file.</summary>
internal sealed class TomlModelWriter
{
    private readonly StringBuilder text = new();
    private readonly string time;

    private TomlModelWriter(ModelSource source) => time = source.TimeName;

    public static string Write(ModelSource source)
    {
        var writer = new TomlModelWriter(source);
        writer.Pair("format", Invariant($"{TomlModelReader.FormatVersion}"));
        writer.Pair("name", source.Name.Length > 0 ? Quoted(source.Name) : null);
        writer.Pair("time", source.IsDiscreteTime ? Quoted("discrete") : null);
        writer.Pair("extinct_when", writer.Value(source.ExtinctWhen?.Formula));
        writer.Table("parameters", source.Parameters);
        writer.Table("indices", source.Indices);
        writer.Table("species", source.Species);
        writer.Table("definitions", source.Definitions);
        writer.Table("outputs", source.Outputs);
        writer.Table("equations", source.Equations);
        foreach (EventSource entry in source.Events)
        {
            writer.Event(entry);
        }

        writer.Table("caps", source.Caps);
        foreach (TriggerSource entry in source.Triggers)
        {
            writer.Trigger(entry);
        }

        return writer.text.ToString();
    }

    private static string Key(string name) => name.Length > 0 && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-') ? name : Quoted(name);

    private static string Quoted(string value)
    {
        var quoted = new StringBuilder("\"");
        foreach (char c in value)
        {
            quoted.Append(c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? Invariant($"\\u{(int)c:X4}") : $"{c}");
        }

        return quoted.Append('"').ToString();
    }

    private void Event(EventSource entry)
    {
        text.Append("\n[events.").Append(Key(entry.Rate.Name)).Append("]\n");
        Pair("where", Value(entry.Where?.Formula));

        // Code may name a species twice in one event, but a table may not.
        Pair("change", Inline(
            [.. entry.Changes.GroupBy(jump => jump.Name).Select(jumps => jumps.First() with { Formula = Expr.Sum(jumps.Select(jump => jump.Formula)) })]));
        Pair("rate", Value(entry.Rate.Formula));
    }

    private void Trigger(TriggerSource entry)
    {
        text.Append("\n[triggers.").Append(Key(entry.Condition.Name)).Append("]\n");
        Expr? moment = entry.Condition.Formula is { Op: Op.LessOrEqual, Args: [Expr at, { Op: Op.Time }] } ? at : null;
        Pair(moment is null ? "when" : "at", Value(moment ?? entry.Condition.Formula));
        Pair("set", Inline(entry.Assignments));
        Pair("fires_at_start", entry.FiresAtStart ? null : "false");
    }

    private void Table(string name, IReadOnlyList<Declaration> entries)
    {
        text.Append(entries.Count > 0 ? $"\n[{name}]\n" : "");
        foreach (Declaration entry in entries)
        {
            Pair(Key(entry.Name), Value(entry.Formula));
        }
    }

    private string Inline(IReadOnlyList<Declaration> entries) =>
        $"{{ {string.Join(", ", entries.Select(entry => $"{Key(entry.Name)} = {Value(entry.Formula)}"))} }}";

    private string? Value(Expr? formula) => formula switch
    {
        null => null,
        { Op: Op.Constant } when double.IsFinite(formula.Value) => NumberText.Format(formula.Value),
        { Op: Op.List, Args: [{ Op: Op.List }, ..] } => $"[\n{string.Concat(formula.Args.Select(row => $"  {Value(row)},\n"))}]",
        { Op: Op.List } => $"[{string.Join(", ", formula.Args.Select(Value))}]",
        _ => Quoted(ExpressionPrinter.Print(formula, time)),
    };

    private void Pair(string key, string? value)
    {
        if (value is not null)
        {
            text.Append(key).Append(" = ").Append(value).Append('\n');
        }
    }
}
