using System.Xml.Linq;
using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Sbml;

/// <summary>SBML's subset of MathML to expressions, with calls of function definitions written out.</summary>
internal sealed class MathMLReader(SbmlDocument document, long maxTerms)
{
    private const double Avogadro = 6.02214179e23;
    private const int DeepestNesting = 600, LargestFactorial = 170;

    private readonly Dictionary<string, XElement> functions = document.Items(document.Model, "listOfFunctionDefinitions")
        .GroupBy(function => document.Text(function, "id"))
        .ToDictionary(same => same.Key, same => same.Count() == 1 ? same.First() : throw document.Error(same.Last(), "it is declared twice"));

    private readonly HashSet<string> calling = [];
    private double terms;
    private int nesting;

    public static bool HasFormula(XElement owner) => owner.Elements().Any(child => child.Name.LocalName == "math" && child.HasElements);

    /// <summary>The formula under an element, or null if it has none. <paramref name="meaning"/> turns each identifier into an expression.</summary>
    public Expr? Read(XElement? owner, Func<string, XElement, Expr> meaning) =>
        Body(owner) is { } body ? Spend(Visit(body, meaning), body) : null;

    /// <summary>Counts a formula, written out in full, against the limit on the model's size.</summary>
    public Expr Spend(Expr formula, XElement origin)
    {
        terms += NameScope.RequireShallow(formula, document.Describe(origin)).Size;
        return terms <= maxTerms ? formula : throw TooLarge(origin);
    }

    private static Expr Apply(Op op, params Expr[] args) => Expr.Apply(op, args);

    private static Expr Truncated(Expr x) => Apply(Op.If, Apply(Op.Less, x, 0), Apply(Op.Ceil, x), Apply(Op.Floor, x));

    private static Expr Sinh(Expr x) => Apply(Op.Tanh, x) * Cosh(x);

    private static Expr Cosh(Expr x) => (Apply(Op.Exp, x) + Apply(Op.Exp, -x)) / 2;

    private static Expr Ratio(Expr a, Expr b) => Apply(Op.Divide, a, b);

    private static Expr Fold(Op op, Expr[] args, double empty) => args.Length == 0 ? empty : args.Aggregate((a, b) => Apply(op, a, b));

    private static Expr Chain(Op op, Expr[] args) => Fold(Op.And, [.. args.Zip(args.Skip(1), (a, b) => Apply(op, a, b))], 1);

    private static Expr? Operation(string name, Expr[] args) => (name, args) switch
    {
        ("plus", _) => args.Length > 1 ? Apply(Op.Add, args) : Expr.Sum(args),
        ("minus", [Expr a, Expr b]) => Apply(Op.Add, a, Apply(Op.Negate, b)),
        ("times", _) => Fold(Op.Multiply, args, 1),
        ("divide", [Expr a, Expr b]) => Ratio(a, b),
        ("power", [Expr a, Expr b]) => Apply(Op.Power, a, b),
        ("quotient", [Expr a, Expr b]) => Truncated(Ratio(a, b)),
        ("rem", [Expr a, Expr b]) => a - (b * Truncated(Ratio(a, b))),
        ("min", [_, ..]) => Fold(Op.Min, args, 0),
        ("max", [_, ..]) => Fold(Op.Max, args, 0),
        ("and", _) => Fold(Op.And, args, 1),
        ("or", _) => Fold(Op.Or, args, 0),
        ("xor", _) => Fold(Op.NotEqual, Array.ConvertAll(args, arg => Apply(Op.NotEqual, arg, 0)), 0),
        ("implies", [Expr a, Expr b]) => Apply(Op.Or, Apply(Op.Not, a), b),
        ("neq", [Expr a, Expr b]) => Apply(Op.NotEqual, a, b),
        ("eq", [_, _, ..]) => Chain(Op.Equal, args),
        ("lt", [_, _, ..]) => Chain(Op.Less, args),
        ("leq", [_, _, ..]) => Chain(Op.LessOrEqual, args),
        ("gt", [_, _, ..]) => Chain(Op.Less, [.. Enumerable.Reverse(args)]),
        ("geq", [_, _, ..]) => Chain(Op.LessOrEqual, [.. Enumerable.Reverse(args)]),
        (_, [Expr x]) => Unary(name, x),
        _ => null,
    };

    private static Expr? Unary(string name, Expr x) => name switch
    {
        "minus" => Apply(Op.Negate, x),
        "not" => Apply(Op.Not, x),
        "ln" => Apply(Op.Log, x),
        "ceiling" => Apply(Op.Ceil, x),
        "abs" or "exp" or "floor" or "sin" or "cos" or "tanh" => Apply(Operations.Functions[name].Op, x),
        "tan" => Ratio(Apply(Op.Sin, x), Apply(Op.Cos, x)),
        "cot" => Ratio(Apply(Op.Cos, x), Apply(Op.Sin, x)),
        "sec" => Ratio(1, Apply(Op.Cos, x)),
        "csc" => Ratio(1, Apply(Op.Sin, x)),
        "sinh" => Sinh(x),
        "cosh" => Cosh(x),
        "coth" => Ratio(1, Apply(Op.Tanh, x)),
        "sech" => Ratio(1, Cosh(x)),
        "csch" => Ratio(1, Sinh(x)),
        "factorial" when x is { Op: Op.Constant, Value: >= 0 and <= LargestFactorial }
            && double.IsInteger(x.Value) => MathNet.Numerics.SpecialFunctions.Factorial((int)x.Value),
        _ => null,
    };

    private LimitException TooLarge(XElement origin) =>
        new(Invariant($"{document.Describe(origin)}: with its functions written out, the model has more than {maxTerms} terms. Raise --max-terms."));

    private XElement? Body(XElement? owner) =>
        owner?.Elements().Where(child => child.Name.LocalName == "math").SelectMany(math => math.Elements()).ToArray() switch
        {
            null or [] => null,
            [XElement body] => body,
            [_, XElement second, ..] => throw document.Error(second, "<math> holds one formula"),
        };

    private Expr Visit(XElement element, Func<string, XElement, Expr> meaning)
    {
        if (++terms > maxTerms || ++nesting > DeepestNesting)
        {
            throw terms > maxTerms ? TooLarge(element)
                : new LimitException(
                    Invariant($"{document.Describe(element)}: with its functions written out, the formula is nested more than {DeepestNesting} deep."));
        }

        Expr result = element.Name.LocalName switch
        {
            "ci" => meaning(element.Value.Trim(), element),
            "cn" => Number(element),
            "csymbol" => Symbol(element) switch { "time" => Expr.Time, "avogadro" => Avogadro, string other => throw NotSupported(element, other) },
            "apply" => Application(element, meaning),
            "piecewise" => Piecewise(element, meaning),
            "semantics" when element.HasElements => Visit(element.Elements().First(), meaning),
            "true" => 1,
            "false" => 0,
            "pi" => Math.PI,
            "exponentiale" => Math.E,
            "infinity" => double.PositiveInfinity,
            "notanumber" => double.NaN,
            string other => throw NotSupported(element, other),
        };
        nesting--;
        return result;
    }

    private string Symbol(XElement element) => document.Text(element, "definitionURL").Split('/')[^1];

    private InputException NotSupported(XElement element, string name) => document.Error(element, $"the MathML {Spelling.Quote(name)} is not supported");

    private double Number(XElement element)
    {
        string[] parts = [.. element.Nodes().OfType<XText>().Select(part => part.Value.Trim()).Where(part => part.Length > 0)];
        string type = element.Attribute("base")?.Value.Trim() is null or "10"
            ? element.Attribute("type")?.Value.Trim() ?? "real"
            : throw NotSupported(element, "base");
        return (type, parts) switch
        {
            ("real" or "integer" or "double", [string number]) => Parse(number),
            ("e-notation", [string significand, string exponent]) => Parse($"{significand}e{exponent}"),
            ("rational", [string numerator, string denominator]) => Parse(numerator) / Parse(denominator),
            _ => throw document.Error(element, $"{Spelling.Quote(string.Join(' ', parts))} is not a number of the type {Spelling.Quote(type)}"),
        };

        double Parse(string text) => NumberText.TryParse(text, out double value)
            ? value
            : throw document.Error(element, $"{Spelling.Quote(text)} is not a finite number");
    }

    private Expr Piecewise(XElement element, Func<string, XElement, Expr> meaning)
    {
        Expr? result = null;
        foreach (XElement part in element.Elements().Reverse())
        {
            result = (part.Name.LocalName, part.Elements().Select(child => Visit(child, meaning)).ToArray()) switch
            {
                ("otherwise", [Expr value]) when result is null => value,
                ("piece", [Expr value, Expr condition]) => Apply(Op.If, condition, value, result ?? double.NaN),
                _ => throw document.Error(part, "<piecewise> holds pieces, each a value and a condition, and then at most one <otherwise>"),
            };
        }

        return result ?? double.NaN;
    }

    private Expr Application(XElement element, Func<string, XElement, Expr> meaning)
    {
        XElement head = element.Elements().FirstOrDefault() ?? throw document.Error(element, "<apply> is empty");
        string name = head.Name.LocalName == "csymbol" ? throw NotSupported(head, Symbol(head)) : head.Name.LocalName;
        XElement? qualifier = element.Element(head.Name.Namespace + (name == "log" ? "logbase" : "degree"));
        Expr? order = name is "log" or "root" && qualifier?.Elements().ToArray() is [XElement only] ? Visit(only, meaning) : null;
        Expr[] args = [.. head.ElementsAfterSelf().Where(arg => order is null || arg != qualifier).Select(arg => Visit(arg, meaning))];
        return (name, args) switch
        {
            ("ci", _) => Call(head, args),
            ("log", [Expr x]) => order is null || order.Is(10) ? Apply(Op.Log10, x) : Ratio(Apply(Op.Log, x), Apply(Op.Log, order)),
            ("root", [Expr x]) when order is { Op: Op.Constant } && double.IsOddInteger(order.Value) =>
                Apply(Op.If, Apply(Op.Less, x, 0), -Apply(Op.Power, -x, Ratio(1, order)), Apply(Op.Power, x, Ratio(1, order))),
            ("root", [Expr x]) => order is null || order.Is(2) ? Apply(Op.Sqrt, x) : Apply(Op.Power, x, Ratio(1, order)),
            _ => Operation(name, args)
                ?? throw document.Error(head, Invariant($"the MathML {Spelling.Quote(name)} with {args.Length} argument(s) is not supported")),
        };
    }

    private Expr Call(XElement head, Expr[] args)
    {
        string name = head.Value.Trim();
        XElement function = functions.GetValueOrDefault(name)
            ?? throw document.Error(head, $"unknown function {Spelling.Quote(name)}", Spelling.DidYouMean(name, functions.Keys));
        XElement? lambda = Body(function)?.DescendantsAndSelf().FirstOrDefault(node => node.Name.LocalName == "lambda");
        string[] variables = [.. lambda?.Elements().Where(child => child.Name.LocalName == "bvar").Select(variable => variable.Value.Trim()) ?? []];
        XElement body = lambda?.Elements().ElementAtOrDefault(variables.Length) ?? throw document.Error(function, "it has no formula");
        if (variables.Length != args.Length || !calling.Add(name))
        {
            throw document.Error(head, variables.Length == args.Length
                ? $"the function '{name}' calls itself"
                : Invariant($"'{name}' takes {variables.Length} argument(s), not {args.Length}"));
        }

        Expr result = Visit(body, (id, at) => Array.IndexOf(variables, id) is >= 0 and int k
            ? args[k]
            : throw document.Error(at, $"{Spelling.Quote(id)} is not one of its arguments"));
        calling.Remove(name);
        return result;
    }
}
