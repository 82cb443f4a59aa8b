using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Tests.Models;

/// <summary>Evaluates a model's expressions in one state.</summary>
internal static class ModelProbe
{
    public static double[] RatesAt(this Model model, params double[] state)
    {
        var rates = new double[model.Structure.Events.Length];
        new EventRates(model).Evaluate(state, 0, rates);
        return rates;
    }

    public static double[] DriftAt(this Model model, params double[] state) => model.Structure.Events.Length == 0
        ? [.. model.Structure.Equations.Select(equation => model.ValueAt(equation, state))]
        : [.. state.Select((_, i) => model.Structure.Events.Sum(e => e.Change[i] * model.ValueAt(e.Rate, state)))];

    public static double ValueAt(this Model model, Expr formula, double[] state, double time = 0) => Tape.Evaluate(formula, model.ParameterValues, state, time);

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-12) =>
        Assert.Equal(expected, actual, (a, b) => a.Equals(b) || Math.Abs(a - b) <= tolerance * Math.Abs(a));

    /// <summary>Asserts that an action is refused with a message that holds each of the words.</summary>
    public static void AssertRefused(Func<object> action, params string[] words)
    {
        string message = Assert.ThrowsAny<InputException>(action).Message;
        Assert.All(words, word => Assert.Contains(word, message));
    }
}
