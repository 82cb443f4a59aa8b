using System.Globalization;

namespace MasterEq.Cli.Frame;

/// <summary>Numbers as typed on the command line, the same in every locale. "place" names the option in messages.</summary>
internal static class TypedNumber
{
    /// <summary>A number, or "inf".</summary>
    public static double Parse(string text, string place)
    {
        string plain = Typography.Plain(text).Trim();
        if (plain.ToUpperInvariant() is "INF" or "INFINITY" or "∞")
        {
            return double.PositiveInfinity;
        }

        if (double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && !double.IsNaN(value))
        {
            bool underflows = value == 0 && plain.Split('e', 'E')[0].AsSpan().ContainsAnyInRange('1', '9');
            return double.IsFinite(value) && !underflows ? value : throw new InputException($"{place}: {Spelling.Quote(text)} is outside the range of a double.");
        }

        throw new InputException(text.Contains(',')
            ? $"{place}: {Spelling.Quote(text)} is ambiguous. Write one number, with a point for decimals and no separator for thousands."
            : $"{place}: {Spelling.Quote(text)} is not a number.");
    }

    public static double Finite(string text, string place) =>
        Parse(text, place) is var value && double.IsFinite(value) ? value : throw new InputException($"{place}: {Spelling.Quote(text)} is not a finite number.");

    public static long Whole(string text, string place, long least, long most)
    {
        if (!long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole))
        {
            double value = Finite(text, place);
            whole = !double.IsInteger(value) ? throw new InputException($"{place}: {Spelling.Quote(text)} is not a whole number.")
                : value >= long.MaxValue ? throw PastLimit()
                : (long)value;
        }

        return whole < least ? throw new InputException(Invariant($"{place} must be at least {least}, not {text}.")) : whole > most ? throw PastLimit() : whole;

        LimitException PastLimit() => new(Invariant($"{place}: {text} is past the limit of {most}."));
    }
}
