using MasterEq.Models.Expressions;

namespace MasterEq.Models;

/// <summary>The times at which an integrator must stop, so that it never steps over a jump, a kink or a narrow pulse.</summary>
internal static class TimeBreaks
{
    /// <summary>
    /// The breaks of the model's rates, equations and trigger conditions in (start, end], ascending. A jump's break is the
    /// first double with the new value, so the piece before it ends at <c>Math.BitDecrement(break)</c>.
    /// </summary>
    /// <exception cref="LimitException">There are more breaks than the limit, which is by default the model's own.</exception>
    public static double[] Find(Model model, double start, double end, int? limit = null)
    {
        ModelStructure structure = model.Structure;
        IEnumerable<Expr> conditions = structure.Triggers.Select(trigger => Expr.Apply(Op.NotEqual, trigger.Condition, 0));
        return Find(model, [.. structure.Events.Select(e => e.Rate), .. structure.Equations, .. conditions], start, end, limit);
    }

    /// <summary>The same for any expressions of the model, such as a stopping condition.</summary>
    public static double[] Find(Model model, Expr[] expressions, double start, double end, int? limit = null)
    {
        List<Expr> timed = Expr.Nodes(expressions.Where(expression => expression.UsesTime)).FindAll(node => node.UsesTime);
        if (timed.Count == 0 || !(end > start))
        {
            return [];
        }

        int most = limit ?? model.Structure.Written.MaxBreaks;
        List<double> jumps = JumpSearch.Find(timed, model.ParameterValues, start, end, most);
        return [.. new PulseSearch(timed, model, most).AddTo(jumps, start, end)];
    }

    public static LimitException TooMany(int limit, double time) => new(Invariant(
        $"The model jumps, kinks or pulses more than {limit:N0} times before t = {time:G6}. Ask for a shorter time, use a smooth forcing, or raise --max-breaks."));
}
