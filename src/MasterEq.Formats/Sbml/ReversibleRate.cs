using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Sbml;

/// <summary>
/// Splits the net rate of a reversible reaction into its two directions. A split is taken only if it is the one way to read a
/// factor of the rate as a difference whose sides each stop when a species that they use up is absent.
/// </summary>
internal sealed class ReversibleRate(Func<string, Expr?> definitionOf)
{
    // Bounds the work and the depth on rules that refer to each other, perhaps in a circle.
    private const int MostRules = 64, DeepestRate = 600;

    /// <summary>
    /// The forward rate and, if there is one, the backward rate; null where the net rate does not settle them.
    /// <paramref name="reactants"/> and <paramref name="products"/> hold the stoichiometry of each species that can change.
    /// </summary>
    public Expr[]? Split(Expr net, Dictionary<string, double> reactants, Dictionary<string, double> products)
    {
        if (WithRulesWrittenOut(net) is not { } rate)
        {
            return null;
        }

        List<Expr[]> splits = [.. Differences(rate).Where(sides => Fits(sides[0], reactants, products) && Fits(sides[1], products, reactants))];
        bool canReverse = Expr.Nodes([rate]).Exists(node => node is { Op: Op.Negate or Op.Log or Op.Log10 } or { Op: Op.Constant, Value: < 0 })
            && rate.Names().Any(name => products.GetValueOrDefault(name) > reactants.GetValueOrDefault(name));
        return splits.Count == 1 ? splits[0] : splits.Count == 0 && !canReverse ? [net] : null;
    }

    private static bool Fits(Expr rate, Dictionary<string, double> taken, Dictionary<string, double> made) =>
        taken.All(species => species.Value <= made.GetValueOrDefault(species.Key) || Vanishes(rate, species.Key))
        && made.Keys.All(species => taken.ContainsKey(species) || !Vanishes(rate, species));

    private static bool Vanishes(Expr rate, string species) => rate.Op switch
    {
        Op.Name => rate.Name == species,
        Op.Multiply => Array.Exists(rate.Args, factor => Vanishes(factor, species)),
        Op.Add => Array.TrueForAll(rate.Args, term => Vanishes(term, species)),
        Op.Divide or Op.Power or Op.Negate or Op.Sqrt or Op.Abs or Op.Tanh => Vanishes(rate.Args[0], species),
        _ => false,
    };

    // Each way to write the rate as sides[0] − sides[1] by opening one of its factors.
    private static List<Expr[]> Differences(Expr rate)
    {
        Expr[] args = rate.Args;
        switch (rate.Op)
        {
            case Op.Multiply:
                return [.. Scaled(args[0], side => side * args[1]), .. Scaled(args[1], side => args[0] * side)];
            case Op.Divide:
                return Scaled(args[0], side => side / args[1]);
            case Op.Negate:
                return Differences(args[0]).ConvertAll(sides => (Expr[])[sides[1], sides[0]]);
            case Op.Add:
                ILookup<bool, Expr> terms = Terms(rate).ToLookup(IsNegative);
                return terms.Count == 2 ? [[Expr.Sum(terms[false]), Expr.Sum(terms[true].Select(term => -term))]] : [];
            default:
                return [];
        }

        static List<Expr[]> Scaled(Expr factor, Converter<Expr, Expr> scale) => Differences(factor).ConvertAll(sides => Array.ConvertAll(sides, scale));
    }

    private static List<Expr> Terms(Expr sum) => sum switch
    {
        { Op: Op.Add } => [.. sum.Args.SelectMany(Terms)],
        { Op: Op.Negate } => Terms(sum.Args[0]).ConvertAll(term => -term),
        _ => [sum],
    };

    private static bool IsNegative(Expr term) => term.Op switch
    {
        Op.Constant => term.Value < 0,
        Op.Negate => !IsNegative(term.Args[0]),
        Op.Multiply or Op.Divide => IsNegative(term.Args[0]) != IsNegative(term.Args[1]),
        _ => false,
    };

    private Expr? WithRulesWrittenOut(Expr rate)
    {
        const int LargestRate = 100_000;
        for (int round = 0; round < MostRules && rate is { Depth: <= DeepestRate, Size: <= LargestRate }; round++)
        {
            if (!rate.Names().Any(name => definitionOf(name) is not null))
            {
                return rate;
            }

            rate = rate.Substitute(leaf => (leaf.Op == Op.Name ? definitionOf(leaf.Name) : null) ?? leaf);
        }

        return null;
    }
}
