using System.Xml.Linq;
using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Sbml;

/// <summary>Expressions to MathML, which keeps numbers and truth values apart.</summary>
internal sealed class MathMLWriter(IReadOnlyDictionary<string, string> identifiers, XNamespace sbml)
{
    private static readonly XNamespace MathML = "http://www.w3.org/1998/Math/MathML";

    public XElement Number(Expr formula) => new(MathML + "math", AsNumber(formula));

    public XElement Condition(Expr formula) => new(MathML + "math", AsCondition(formula));

    private static bool IsCondition(Expr node) => node.Op is Op.Less or Op.LessOrEqual or Op.Equal or Op.NotEqual or Op.And or Op.Or or Op.Not;

    private static XElement Apply(string operation, params IEnumerable<XElement> args) => new(MathML + "apply", new XElement(MathML + operation), args);

    private static XElement Time() =>
        new(MathML + "csymbol", new XAttribute("encoding", "text"), new XAttribute("definitionURL", "http://www.sbml.org/sbml/symbols/time"), "time");

    private XElement AsCondition(Expr node) => node.Op switch
    {
        Op.And or Op.Or or Op.Not => Apply(node.Op switch { Op.And => "and", Op.Or => "or", _ => "not" }, node.Args.Select(AsCondition)),
        Op.Less => Apply("lt", node.Args.Select(AsNumber)),
        Op.LessOrEqual => Apply("leq", node.Args.Select(AsNumber)),
        Op.Equal => Apply("eq", node.Args.Select(AsNumber)),
        Op.NotEqual => Apply("neq", node.Args.Select(AsNumber)),
        _ => Apply("neq", AsNumber(node), Constant(0)),
    };

    private XElement AsNumber(Expr node) => node.Op switch
    {
        Op.Constant => Constant(node.Value),
        Op.Name => identifiers.TryGetValue(node.Name, out string? id) ? new(MathML + "ci", id) : node.Name == "t" ? Time() : new(MathML + "pi"),
        Op.Time => Time(),
        Op.Call => throw new InputException("A rate given as C# code cannot be written to a file."),
        Op.If => Piecewise(node.Args[0], node.Args[1], node.Args[2]),
        _ when IsCondition(node) => Piecewise(node, 1, 0),
        Op.Add when node.Args is [Expr first, { Op: Op.Negate } second] => Apply("minus", AsNumber(first), AsNumber(second.Args[0])),
        _ => Apply(Operation(node.Op), node.Args.Select(AsNumber)),
    };

    private static string Operation(Op op) => op switch
    {
        Op.Add => "plus",
        Op.Negate => "minus",
        Op.Multiply => "times",
        Op.Divide => "divide",
        Op.Power => "power",
        Op.Log => "ln",
        Op.Log10 => "log",
        Op.Sqrt => "root",
        Op.Ceil => "ceiling",
        _ => Operations.NameOf(op),
    };

    private XElement Piecewise(Expr condition, Expr then, Expr otherwise) =>
        new(
            MathML + "piecewise",
            new XElement(MathML + "piece", AsNumber(then), AsCondition(condition)),
            new XElement(MathML + "otherwise", AsNumber(otherwise)));

    private XElement Constant(double value)
    {
        var units = new XAttribute(sbml + "units", SbmlWriter.Unit);
        return double.IsNaN(value) ? new(MathML + "notanumber")
            : double.IsInfinity(value) ? value > 0 ? new(MathML + "infinity") : Apply("minus", new XElement(MathML + "infinity"))
            : NumberText.Format(value).Split('e') is [string significand, string exponent]
                ? new(MathML + "cn", units, new XAttribute("type", "e-notation"), significand, new XElement(MathML + "sep"), exponent)
            : new(MathML + "cn", units, NumberText.Format(value));
    }
}
