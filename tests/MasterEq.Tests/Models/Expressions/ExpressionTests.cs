using CsCheck;
using MasterEq.Models.Expressions;
using static MasterEq.Tests.Models.ModelProbe;

namespace MasterEq.Tests.Models.Expressions;

public class ExpressionTests
{
    private static readonly Gen<Expr> Formulas = Gen.Recursive<Expr>((depth, inner) => Gen.Frequency(
        (2, Any<Expr>(Expr.Named("x"), Expr.Named("y"), Expr.Time, 0.1, -2, 3, 1e-7)),
        (depth < 5 ? 1 : 0, Gen.Select(Any(Op.Negate, Op.Not, Op.Abs, Op.Sin, Op.Floor), inner, (op, a) => Expr.Apply(op, a))),
        (depth < 5 ? 4 : 0, Gen.Select(
            Any(
                Op.Add,
                Op.Multiply,
                Op.Divide,
                Op.Power,
                Op.Less,
                Op.LessOrEqual,
                Op.Equal,
                Op.NotEqual,
                Op.And,
                Op.Or,
                Op.Min), inner, inner, (op, a, b) => Expr.Apply(op, a, b))),
        (depth < 5 ? 1 : 0, Gen.Select(Any(Op.If, Op.Add), inner, inner, inner, (op, a, b, c) => Expr.Apply(op, a, b, c)))));

    [Theory]
    [InlineData("-x^2", -9)]
    [InlineData("2^x^2", 512)]
    [InlineData("2 ** -y", 0.25)]
    [InlineData("1/2 * x", 1.5)]
    [InlineData("12 / x / y", 2)]
    [InlineData("x - y - 1", 0)]
    [InlineData("x^8 - x^7", 4374)]
    [InlineData("x > y || x < y && 0", 1)]
    [InlineData("!(x == 3) + (y != 2) + (x >= 3) + (x <= y)", 1)]
    [InlineData("if(x < y, 1 / 0, 7)", 7)]
    [InlineData("min(x, y, 2.5) + max(x, y, 2.5)", 5)]
    [InlineData("log(exp(x)) + log10(100) + sqrt(8 * y) + abs(-x)", 12)]
    [InlineData("floor(-x / y) + ceil(x / y) + cos(0) + sin(0) + tanh(0)", 1)]
    [InlineData(".5 + 1.e1 + 25E-2", 10.75)]
    [InlineData("x\u00A0− y × 4 + (x ≥ y)", -4)]
    [InlineData("time() * y", 1)]
    [InlineData("0.3 - 0.1 - 0.2", 0)]
    [InlineData("0.1 * x - 0.3", 0)]
    public void An_expression_means_what_the_manual_says(string text, double expected) =>
        AssertClose([expected], [Value(ExpressionParser.Parse(text, "here"))], 1e-15);

    [Theory]
    [InlineData("2 x", "expected an operator")]
    [InlineData("0,5 * x", "decimal point")]
    [InlineData("(x + y", "')'")]
    [InlineData("x +", "the end")]
    [InlineData("x = 0", "==")]
    [InlineData("0 < x < 1", "do not chain")]
    [InlineData("sqr(x)", "Did you mean 'sqrt'")]
    [InlineData("exp(x, y)", "takes 1")]
    [InlineData("1e999", "finite")]
    [InlineData("a[i][j]", "a[i, j]")]
    [InlineData("sum(N[j])", "sum(j, N[j])")]
    [InlineData("x\0y", "expected an operator")]
    public void A_fault_is_named_with_its_place(string text, string words) => AssertRefused(() => ExpressionParser.Parse(text, "here"), "here", words);

    [Theory]
    [InlineData("(")]
    [InlineData("-")]
    [InlineData("x^")]
    [InlineData("exp(")]
    [InlineData("N[")]
    public void Deep_nesting_is_refused_before_the_stack_overflows(string opening) =>
        Assert.Throws<LimitException>(() => ExpressionParser.Parse(string.Concat(Enumerable.Repeat(opening, 100_000)) + "x", "here"));

    [Fact]
    public void Printing_and_parsing_keep_the_value_to_the_last_bit() => Formulas.Holds(
        2000,
        formula => Assert.Equal(Value(formula), Value(ExpressionParser.Parse(ExpressionPrinter.Print(formula), "here"))),
        print: formula => ExpressionPrinter.Print(formula));

    [Fact]
    public void A_tape_agrees_with_folding_the_constants() => Formulas.Holds(
        2000,
        formula => AssertClose([formula.Substitute(leaf => leaf.Op == Op.Constant ? leaf : Value(leaf)).Value], [Value(formula)], 1e-6),
        print: formula => ExpressionPrinter.Print(formula));

    [Fact]
    public void A_tape_computes_shared_parts_once_and_fixed_parts_first()
    {
        var tape = new Tape([Bound(ExpressionParser.Parse("exp(x * x) * y + 1", "")), Bound(ExpressionParser.Parse("exp(x * x) * y - 2", ""))]);

        int exponential = Array.IndexOf(tape.Instructions, Assert.Single(tape.Instructions, step => step.Op == Op.Exp));
        Assert.InRange(exponential, 0, tape.FixedCount - 1);
        Assert.Equal(2, tape.Instructions.Count(step => step.Op == Op.Multiply));
    }

    private static Gen<T> Any<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static Expr Bound(Expr formula) =>
        formula.Substitute(leaf => leaf.Name switch { "x" => Expr.Parameter(0), "y" => Expr.Species(0), "t" => Expr.Time, _ => leaf });

    private static double Value(Expr formula) => Tape.Evaluate(Bound(formula), [3], [2], 0.5);
}
