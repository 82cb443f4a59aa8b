using MasterEq.Models.Expressions;
using MasterEq.Models.Families;

namespace MasterEq.Models;

/// <summary>Writes new values into a model's parameters and initial counts.</summary>
internal static class ModelEdits
{
    /// <summary>The source with numbers in place of some formulas. A family's name sets all its members, but for those named singly.</summary>
    public static ModelSource Set(ModelSource source, IReadOnlyDictionary<string, double> values) =>
        values.Count == 0 ? source : source with { Parameters = Set(source.Parameters, values), Species = Set(source.Species, values) };

    /// <summary>The source with a list in place of all the declarations of a family.</summary>
    public static ModelSource SetList(ModelSource source, string family, Expr list)
    {
        return source with { Parameters = Replace(source.Parameters, _ => family), Species = Replace(source.Species, entry => entry.Name) };

        List<Declaration> Replace(IReadOnlyList<Declaration> entries, Func<Declaration, string> key)
        {
            Declaration? kept = entries.FirstOrDefault(entry => IsFamily(entry, family));
            return [.. entries.Where(entry => ReferenceEquals(entry, kept) || Pattern.FamilyOf(entry.Name) != family)
                .Select(entry => ReferenceEquals(entry, kept) ? new(key(entry), list, "") : entry)];
        }
    }

    /// <summary>Whether the parameters or species include a family of this name.</summary>
    public static bool HasFamily(ModelSource source, string family) => source.Parameters.Concat(source.Species).Any(entry => IsFamily(entry, family));

    private static bool IsFamily(Declaration entry, string family) =>
        Pattern.FamilyOf(entry.Name) == family && (entry.Formula.Op == Op.List || entry.Name[family.Length..].Any(ExpressionParser.StartsName));

    private static List<Declaration> Set(IReadOnlyList<Declaration> entries, IReadOnlyDictionary<string, double> values)
    {
        List<Declaration> edited = [.. entries.Select(entry =>
            values.TryGetValue(entry.Name, out double value) || values.TryGetValue(Pattern.FamilyOf(entry.Name), out value)
                ? entry with { Formula = Filled(entry.Formula, value) }
                : entry)];
        foreach (string member in values.Keys.Where(name => name.Contains('[')).Order(StringComparer.Ordinal))
        {
            if (!entries.Any(entry => entry.Name == member) && entries.Any(entry => Pattern.FamilyOf(entry.Name) == Pattern.FamilyOf(member)))
            {
                edited.Add(new(member, values[member], ""));
            }
        }

        return edited;
    }

    private static Expr Filled(Expr formula, Expr value) =>
        formula.Op == Op.List ? Expr.List(Array.ConvertAll(formula.Args, entry => Filled(entry, value))) : value;
}
