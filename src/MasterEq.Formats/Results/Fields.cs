using System.Collections;

namespace MasterEq.Formats.Results;

/// <summary>
/// An ordered JSON object. A value is null, a number, a bool, a string, another <see cref="Fields"/>, a double[,], or a
/// sequence of any of these. Numbers that are not finite are written as null.
/// </summary>
internal sealed class Fields : IEnumerable<KeyValuePair<string, object?>>
{
    private readonly List<KeyValuePair<string, object?>> entries = [];

    /// <summary>One value for each name, as in <c>mean.X</c>.</summary>
    public static NamedValues ByName(IReadOnlyList<string> names, Func<int, object?> value)
    {
        var values = new object?[names.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = value(i);
        }

        return new(names, values);
    }

    /// <summary>
    /// Adds a field. A <see cref="WideDouble"/>, a list of them, or <see cref="ByName"/> of either, also adds its log10_
    /// twin, and is itself null where it overflows or underflows.
    /// </summary>
    public void Add(string key, object? value)
    {
        if (IsWide(value))
        {
            entries.Add(new(key, Narrow(value, wide => wide.FitsDouble ? wide.ToDouble() : double.NaN)));
            entries.Add(new("log10_" + key, Narrow(value, wide => wide.Log10)));
        }
        else
        {
            entries.Add(new(key, value));
        }
    }

    /// <summary>Adds all the fields of another object.</summary>
    public void Add(Fields others) => entries.AddRange(others.entries);

    public bool Has(string key) => entries.Exists(entry => entry.Key == key);

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static bool IsWide(object? value) =>
        value is WideDouble or IReadOnlyList<WideDouble> || (value is NamedValues { Values: [var first, ..] } && IsWide(first));

    private static object? Narrow(object? value, Func<WideDouble, double> narrow) => value switch
    {
        WideDouble wide => narrow(wide),
        IReadOnlyList<WideDouble> list => list.Select(narrow).ToArray(),
        NamedValues named => named with { Values = Array.ConvertAll(named.Values, item => Narrow(item, narrow)) },
        _ => value,
    };
}

/// <summary>A JSON object whose keys are a user's names.</summary>
internal sealed record NamedValues(IReadOnlyList<string> Names, object?[] Values);

/// <summary>A value that is already JSON.</summary>
internal sealed record RawJson(byte[] Utf8);
