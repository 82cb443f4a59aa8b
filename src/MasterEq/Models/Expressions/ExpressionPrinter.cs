using System.Text;

namespace MasterEq.Models.Expressions;

/// <summary>An expression whose names are not yet bound, as text that parses back to the same operations in the same order.</summary>
internal sealed class ExpressionPrinter
{
    private readonly StringBuilder text = new();
    private readonly string time;

    private ExpressionPrinter(string time) => this.time = time;

    private enum Precedence
    {
        Or,
        And,
        Comparison,
        Sum,
        Product,
        Sign,
        Power,
        Atom,
    }

    /// <summary>Prints an expression; <paramref name="time"/> is how to write the time where the model has a 't' of its own.</summary>
    public static string Print(Expr formula, string time = "t")
    {
        var printer = new ExpressionPrinter(time);
        printer.Write(formula, Precedence.Or);
        return printer.text.ToString();
    }

    private static Precedence PrecedenceOf(Expr node) => node.Op switch
    {
        Op.Or => Precedence.Or,
        Op.And => Precedence.And,
        Op.Less or Op.LessOrEqual or Op.Equal or Op.NotEqual => Precedence.Comparison,
        Op.Add => Precedence.Sum,
        Op.Multiply or Op.Divide => Precedence.Product,
        Op.Constant when !double.IsFinite(node.Value) => Precedence.Product,
        Op.Negate or Op.Not => Precedence.Sign,
        Op.Constant when double.IsNegative(node.Value) => Precedence.Sign,
        Op.Power => Precedence.Power,
        _ => Precedence.Atom,
    };

    private void Write(Expr node, Precedence least)
    {
        Precedence own = PrecedenceOf(node);
        text.Append(own < least ? "(" : "");
        WriteBare(node, own);
        text.Append(own < least ? ")" : "");
    }

    private void WriteBare(Expr node, Precedence own)
    {
        Expr[] args = node.Args;
        switch (node.Op)
        {
            case Op.Constant:
                text.Append(double.IsFinite(node.Value) ? NumberText.Format(node.Value) : node.Value > 0 ? "1 / 0" : node.Value < 0 ? "-1 / 0" : "0 / 0");
                break;
            case Op.Name or Op.Time:
                text.Append(node.Op == Op.Time ? time : node.Name);
                break;
            case Op.Call:
                throw new InputException("A rate given as C# code cannot be written to a file.");
            case Op.Element:
                WriteList(node.Name + "[", args, "]");
                break;
            case Op.SumOver:
                WriteList($"sum({node.Name}, ", args, ")");
                break;
            case Op.Add:
                WriteSum(args);
                break;
            case Op.Negate or Op.Not:
                text.Append(node.Op == Op.Not ? '!' : '-');
                Write(args[0], Precedence.Power);
                break;
            case Op.Less or Op.LessOrEqual when args[0].Op == Op.Constant:
                WritePair(args[1], Precedence.Sum, node.Op == Op.Less ? " > " : " >= ", args[0], Precedence.Sum);
                break;
            case Op.Power:
                WritePair(args[0], Precedence.Atom, "^", args[1], Precedence.Sign);
                break;
            case var _ when own == Precedence.Atom:
                WriteList(Operations.NameOf(node.Op) + "(", args, ")");
                break;
            default:
                WritePair(args[0], own == Precedence.Comparison ? Precedence.Sum : own, Symbol(node.Op), args[1], own + 1);
                break;
        }
    }

    private static string Symbol(Op op) => op switch
    {
        Op.Or => " || ",
        Op.And => " && ",
        Op.Less => " < ",
        Op.LessOrEqual => " <= ",
        Op.Equal => " == ",
        Op.NotEqual => " != ",
        Op.Multiply => " * ",
        _ => " / ",
    };

    private void WriteSum(Expr[] terms)
    {
        Write(terms[0], Precedence.Sum);
        foreach (Expr term in terms.AsSpan(1))
        {
            bool isSubtracted = term is { Op: Op.Negate } or { Op: Op.Constant, Value: < 0 };
            text.Append(isSubtracted ? " - " : " + ");
            Write(isSubtracted ? -term : term, Precedence.Product);
        }
    }

    private void WritePair(Expr left, Precedence leftLeast, string symbol, Expr right, Precedence rightLeast)
    {
        Write(left, leftLeast);
        text.Append(symbol);
        Write(right, rightLeast);
    }

    private void WriteList(string opening, Expr[] items, string closing)
    {
        for (int i = 0; i < items.Length; i++)
        {
            text.Append(i == 0 ? opening : ", ");
            Write(items[i], Precedence.Or);
        }

        text.Append(closing);
    }
}
