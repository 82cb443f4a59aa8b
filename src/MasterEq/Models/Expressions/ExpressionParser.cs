using System.Globalization;

namespace MasterEq.Models.Expressions;

/// <summary>Text to an expression whose names are not yet bound, by precedence climbing.</summary>
internal sealed class ExpressionParser
{
    public const int DeepestNesting = 200;

    private const int MostSubscripts = 3;

    private readonly string text;
    private readonly string place;
    private int position;
    private int nesting;

    private ExpressionParser(string text, string place) => (this.text, this.place) = (text, place);

    /// <summary>Parses text; an error starts with the place, such as "m.toml, line 3, rate of 'birth'".</summary>
    public static Expr Parse(string text, string place)
    {
        var parser = new ExpressionParser(Typography.Plain(text).Replace("≤", "<=").Replace("≥", ">=").Replace("≠", "!="), place);
        Expr result = parser.Either();
        return parser.Peek() == '\0' && parser.position == parser.text.Length ? result
            : throw parser.Unexpected(parser.Peek() == ',' ? "an operator (numbers take a decimal point)" : "an operator");
    }

    public static bool IsName(string text)
    {
        bool isName = text.Length > 0 && StartsName(text[0]);
        foreach (char c in text)
        {
            isName &= ContinuesName(c);
        }

        return isName;
    }

    public static bool StartsName(char c) => char.IsLetter(c) || c == '_';

    public static bool ContinuesName(char c) =>
        StartsName(c) || char.IsDigit(c) || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark || c is >= '₀' and <= '₉';

    private Expr Either()
    {
        Expr left = Both();
        while (Take("||"))
        {
            left = Expr.Apply(Op.Or, left, Both());
        }

        return left;
    }

    private Expr Both()
    {
        Expr left = Comparison();
        while (Take("&&"))
        {
            left = Expr.Apply(Op.And, left, Comparison());
        }

        return left;
    }

    private Expr Comparison()
    {
        Expr left = Sum();
        Expr result = Take("<=") ? Expr.Apply(Op.LessOrEqual, left, Sum())
            : Take(">=") ? Expr.Apply(Op.LessOrEqual, Sum(), left)
            : Take("==") ? Expr.Apply(Op.Equal, left, Sum())
            : Take("!=") ? Expr.Apply(Op.NotEqual, left, Sum())
            : Take("<") ? Expr.Apply(Op.Less, left, Sum())
            : Take(">") ? Expr.Apply(Op.Less, Sum(), left)
            : left;
        return Peek() is not ('<' or '>' or '=') ? result
            : throw Error(result == left ? "write == to compare" : "comparisons do not chain; write a < b && b < c");
    }

    private Expr Sum()
    {
        List<Expr> terms = [Product()];
        while (Peek() is '+' or '-')
        {
            terms.Add(text[position++] == '+' ? Product() : Expr.Apply(Op.Negate, Product()));
        }

        return terms.Count == 1 ? terms[0] : Expr.Apply(Op.Add, [.. terms]);
    }

    private Expr Product()
    {
        Expr left = Signed();
        while (Peek() is '*' or '/')
        {
            left = Expr.Apply(text[position++] == '*' ? Op.Multiply : Op.Divide, left, Signed());
        }

        return left;
    }

    private Expr Signed()
    {
        if (++nesting > DeepestNesting)
        {
            throw new LimitException(Invariant($"{place}: the expression is nested more than {DeepestNesting} deep. Name its parts under [definitions]."));
        }

        Expr result = Take("-") ? Expr.Apply(Op.Negate, Signed())
            : Take("+") ? Signed()
            : Take("!") ? Expr.Apply(Op.Not, Signed())
            : Power();
        nesting--;
        return result;
    }

    private Expr Power()
    {
        Expr basis = Atom();
        return Take("^") || Take("**") ? Expr.Apply(Op.Power, basis, Signed()) : basis;
    }

    private Expr Atom()
    {
        if (Take("("))
        {
            Expr inner = Either();
            return Take(")") ? inner : throw Unexpected("')'");
        }

        if (char.IsAsciiDigit(Peek()) || Peek() == '.')
        {
            return Number();
        }

        string name = StartsName(Peek()) ? Name() : throw Unexpected("a number, a name or '('");
        return Take("(") ? Function(name) : Take("[") ? Element(name) : Expr.Named(name);
    }

    private Expr Element(string family)
    {
        List<Expr> subscripts = Arguments("]");
        return subscripts.Count > MostSubscripts ? throw Error(Invariant($"a family has at most {MostSubscripts} indices"))
            : Peek() == '[' ? throw Error($"write {family}[i, j], with one pair of brackets")
            : Expr.Element(family, [.. subscripts]);
    }

    private List<Expr> Arguments(string closing)
    {
        List<Expr> args = [Either()];
        while (Take(","))
        {
            args.Add(Either());
        }

        return Take(closing) ? args : throw Unexpected($"',' or '{closing}'");
    }

    private Expr Number()
    {
        int start = position;
        while (position < text.Length
            && (text[position] is (>= '0' and <= '9') or '.' or 'e' or 'E' || (text[position] is '+' or '-' && text[position - 1] is 'e' or 'E')))
        {
            position++;
        }

        return NumberText.TryParse(text.AsSpan(start..position), out double value)
            ? value
            : throw Error($"{Spelling.Quote(text[start..position])} is not a finite number");
    }

    private Expr Function(string name)
    {
        if (name == "time" && Take(")"))
        {
            return Expr.Time;
        }

        if (name == "sum")
        {
            return Arguments(")") is [{ Op: Op.Name } index, Expr term]
                ? Expr.SumOver(index.Name, term)
                : throw Error("'sum' takes an index and a term, as in sum(j, N[j])");
        }

        if (!Operations.Functions.TryGetValue(name, out FunctionSignature? function))
        {
            string[] known = [.. Operations.Functions.Keys, "sum"];
            throw new InputException(
                $"{place}: unknown function {Spelling.Quote(name)} (a product needs '*').{Spelling.DidYouMean(name, known)}"
                + $" The functions are {string.Join(", ", known)}.");
        }

        List<Expr> args = Arguments(")");
        return function.Op is Op.Min or Op.Max && args.Count > 2 ? args.Aggregate((a, b) => Expr.Apply(function.Op, a, b))
            : args.Count == function.Arguments ? Expr.Apply(function.Op, [.. args])
            : throw Error(Invariant($"'{name}' takes {function.Arguments} argument(s), not {args.Count}"));
    }

    private char Peek()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            position++;
        }

        return position < text.Length ? text[position] : '\0';
    }

    // A token has one or two characters.
    private bool Take(string token)
    {
        bool found = Peek() == token[0] && (token.Length == 1 || (position + 1 < text.Length && text[position + 1] == token[1]));
        position += found ? token.Length : 0;
        return found;
    }

    private string Name()
    {
        int start = position;
        while (position < text.Length && ContinuesName(text[position]))
        {
            position++;
        }

        return text[start..position];
    }

    private InputException Unexpected(string wanted) =>
        Error($"expected {wanted}, but found {(position < text.Length ? Spelling.Quote(text[position..]) : "the end")}");

    private InputException Error(string cause) => new(Invariant($"{place}: {cause} (at character {position + 1} of {Spelling.Quote(text)})."));
}
