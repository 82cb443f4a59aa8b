using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Models.Functions;

namespace MasterEq.Tests.Models.Functions;

public class VectorFunctionTests
{
    private const int Species = 13;

    private static readonly Model Wide = Enumerable.Range(0, Species)
        .Aggregate(new ModelBuilder().Parameter("c", 0.3), (builder, i) => builder.Species(Invariant($"x{i}"), 0.4 + (0.17 * i)).Equation(Invariant($"x{i}"), "0")).Build();

    [Theory]
    [InlineData("x0 * x1 / (c + x2) - x0^3 + x1^x2 + c^x0 + x2^0.5 * t")]
    [InlineData("exp(-x0 * x1) + log(x2) * log10(x1) + sqrt(x0 + x1) + abs(x0 - x2)")]
    [InlineData("sin(x0) * cos(x1 * x2) + tanh(x2 - x0) + floor(x5) * ceil(x1) * x2")]
    [InlineData("min(x0, x1^2) + max(x2, x0 * x1) + if(x0 < x1 && !(x2 == 3), x0 * x2, log(-x1))")]
    public void Compiled_values_and_symbolic_derivatives_match_the_interpreter_and_its_differences(string formula) => AssertAgrees(formula);

    [Theory]
    [InlineData("#*x#", "+", "$")]
    [InlineData("x#*c/(1+#)", "-", "exp($)")]
    [InlineData("0.1*#*x#*x3", "+", "x3 - $")]
    [InlineData("sin(x1)*(x#*c^#)", "+", "$")]
    [InlineData("c*(x# + #*x0)", "+", "1 / ($)")]
    public void A_linear_combination_becomes_a_matrix_row_however_it_is_written(string term, string sign, string outer)
    {
        string sum = string.Join(sign, Enumerable.Range(0, Species).Select(j => term.Replace("#", Invariant($"{j}"), StringComparison.Ordinal)));
        VectorFunction function = AssertAgrees(outer.Replace("$", sum, StringComparison.Ordinal));
        Assert.NotNull(function.Forms);
        Assert.InRange(function.Values.Tape.Instructions.Length, 1, 8);
    }

    [Fact]
    public void A_long_program_is_cut_into_kernels_that_agree() =>
        AssertAgrees(string.Join('+', Enumerable.Range(0, 400).Select(k => Invariant($"sin({k} * x{k % Species} / 100 + x{k % 7})"))));

    [Theory]
    [InlineData("c * @ - x# * (1 + x#^2) / (x3 + t)", true)]
    [InlineData("-exp(x#) + if(x# < x4, min(x#, c), x2^c) - @", true)]
    [InlineData("(x# - x#) / (x0 - x0)", true)]
    [InlineData("x#^@", true)]
    [InlineData("x# * !", false)]
    public void Expressions_of_one_shape_are_evaluated_as_arrays(string pattern, bool isAlike)
    {
        Expr[] family = [.. Enumerable.Range(0, 19).Select(k => Wide.Bind(
            pattern.Replace("#", Invariant($"{k % Species}"), StringComparison.Ordinal).Replace("@", Invariant($"{k + 9}"), StringComparison.Ordinal)
                .Replace("!", k == 7 ? "sin(t)" : "t", StringComparison.Ordinal),
            "test"))];
        var function = new VectorFunction(family, Species);
        Assert.Equal(isAlike, function.Arrays is not null);
        Assert.Equal(
            family.Select(member => Tape.Evaluate(member, Wide.ParameterValues, Wide.InitialValues, 0.7)),
            new Evaluator(function, Wide, Evaluation.Fast).Evaluate(0.7, Wide.InitialValues));
    }

    [Fact]
    public void A_delegate_is_differentiated_by_differences()
    {
        var function = new VectorFunction([Expr.Call((x, p, _) => p[0] * x[0] * x[0] * x.Length, usesTime: false)], Species);
        var jacobian = new double[Species];
        new Evaluator(function, Wide, Evaluation.Fast).Jacobian(0, Wide.InitialValues, jacobian);
        Assert.Equal(2 * 0.3 * 0.4 * Species, jacobian[0], 1e-8);
    }

    private static VectorFunction AssertAgrees(string formula)
    {
        Expr expression = Wide.Bind(formula, "test");
        var function = new VectorFunction([expression], Species);
        var evaluator = new Evaluator(function, Wide, Evaluation.Fast);
        var jacobian = new double[Species];
        evaluator.Jacobian(0.7, Wide.InitialValues, jacobian);
        Assert.Equal(Moved(0, 0), evaluator.Evaluate(0.7, Wide.InitialValues)[0], 1e-11);
        for (int j = 0; j < Species; j++)
        {
            Assert.Equal((Moved(j, 1e-6) - Moved(j, -1e-6)) / 2e-6, jacobian[j], 1e-6);
        }

        return function;

        double Moved(int j, double by) => Tape.Evaluate(expression, Wide.ParameterValues, Wide.InitialValues.Select((x, i) => i == j ? x + by : x).ToArray(), 0.7);
    }
}
