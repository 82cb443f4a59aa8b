using System.Xml.Linq;
using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Sbml;

/// <summary>An SBML model's reactions, both as events and as terms of each species' derivative.</summary>
internal sealed class SbmlReactions
{
    private readonly SbmlDocument document;
    private readonly SbmlSymbols symbols;
    private readonly Dictionary<SbmlSymbol, List<Expr>> flows = [];
    private readonly List<SbmlSymbol> active = [];
    private readonly HashSet<string> names;

    public SbmlReactions(SbmlDocument document, SbmlSymbols symbols)
    {
        (this.document, this.symbols) = (document, symbols);
        SbmlSymbol[] reactions = [.. symbols.All.Where(symbol => symbol.Kind == "reaction")];
        names = [.. reactions.Select(reaction => reaction.Name)];
        Array.ForEach(reactions, Read);
    }

    public List<EventSource> Events { get; } = [];

    /// <summary>Why some reaction cannot be made into events; null if all can.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>The part of a species' derivative that the reactions make, in terms of their names.</summary>
    public Expr Derivative(SbmlSymbol species) => Expr.Sum(flows.GetValueOrDefault(species) ?? []);

    /// <summary>Marks the reactions that <see cref="Derivative"/> names, so that each gets a definition.</summary>
    public void MentionAll() => active.ForEach(reaction => reaction.IsMentioned = true);

    private void Read(SbmlSymbol reaction)
    {
        XElement element = reaction.Element;
        if (document.Flag(element, "fast", false))
        {
            throw document.Error(element, "a fast reaction is not supported; give it a kinetic law with large rate constants");
        }

        Expr rate = symbols.Derived(reaction);
        OrderedDictionary<SbmlSymbol, Expr> reactants = Side(element, "listOfReactants"), products = Side(element, "listOfProducts");
        List<Declaration> change = [];
        foreach (SbmlSymbol species in reactants.Keys.Union(products.Keys))
        {
            Expr jump = (products.GetValueOrDefault(species) ?? 0) - (reactants.GetValueOrDefault(species) ?? 0);
            if (!jump.Is(0))
            {
                change.Add(document.Declare(species.Name, jump, element));
                (flows.TryGetValue(species, out List<Expr>? terms) ? terms : flows[species] = []).Add(jump * Expr.Named(reaction.Name));
            }
        }

        if (change.Count == 0)
        {
            return;
        }

        active.Add(reaction);
        if (change.Find(jump => jump.Formula.Op != Op.Constant || !double.IsInteger(jump.Formula.Value)) is { } odd)
        {
            Obstacle ??= $"{document.Describe(element)} changes '{odd.Name}' by {ExpressionPrinter.Print(odd.Formula)}, which is not a fixed whole number.";
        }
        else if (Directions(element, rate, reactants, products) is { } rates)
        {
            AddEvents(reaction, rates, change);
        }
        else
        {
            Obstacle ??= $"{document.Describe(element)} is reversible, and its net rate does not show how much of it runs each way, which decides the noise. "
                + "Write it as two irreversible reactions, or set reversible=\"false\" if it runs one way.";
        }
    }

    private Expr[]? Directions(XElement reaction, Expr rate, OrderedDictionary<SbmlSymbol, Expr> reactants, OrderedDictionary<SbmlSymbol, Expr> products)
    {
        // The writer wraps the rate in a test of the caps, which the model's own caps now replace.
        Expr own = document.Note(reaction, "capped") == "true" && rate is { Op: Op.If, Args: [_, Expr inner, Expr off] } && off.Is(0) ? inner : rate;
        return document.Flag(reaction, "reversible", true) ? new ReversibleRate(symbols.DefinitionOf).Split(own, Counts(reactants), Counts(products)) : [own];

        static Dictionary<string, double> Counts(OrderedDictionary<SbmlSymbol, Expr> side) =>
            side.ToDictionary(entry => entry.Key.Name, entry => entry.Value.Value);
    }

    private void AddEvents(SbmlSymbol reaction, Expr[] rates, List<Declaration> change)
    {
        XElement law = document.Child(reaction.Element, "kineticLaw")!;
        string name = document.Note(reaction.Element, "name") ?? reaction.Name;
        Events.Add(new(document.Declare(name, rates[0], law), change));
        if (rates.Length > 1)
        {
            for (name += "_reverse"; !names.Add(name);)
            {
                name += "_";
            }

            Events.Add(new(document.Declare(name, rates[1], law), change.ConvertAll(jump => jump with { Formula = -jump.Formula })));
        }
    }

    private OrderedDictionary<SbmlSymbol, Expr> Side(XElement reaction, string list)
    {
        OrderedDictionary<SbmlSymbol, Expr> side = [];
        foreach (XElement reference in document.Items(reaction, list))
        {
            SbmlSymbol species = symbols.Find(document.Text(reference, "species"), reference);
            if (species.Kind != "species" || (species.Rule is not null && !document.Flag(species.Element, "boundaryCondition", false)))
            {
                throw document.Error(
                    reference,
                    species.Kind != "species" ? $"'{species.Name}' is not a species" : $"a rule sets '{species.Name}', so it must be a boundary species");
            }

            if (species.Reacts)
            {
                XAttribute? factor = species.Element.Attribute("conversionFactor") ?? document.Model.Attribute("conversionFactor");
                Expr count = Stoichiometry(reference) * (factor is null ? 1 : symbols.Value(symbols.Find(factor.Value.Trim(), reference), reference));
                side[species] = (side.GetValueOrDefault(species) ?? 0) + count;
            }
        }

        return side;
    }

    private Expr Stoichiometry(XElement reference)
    {
        SbmlSymbol? named = reference.Attribute("id") is null ? null : symbols.Find(document.Text(reference, "id"), reference);
        return named is not null && (named.IsDerived || named.IsState) ? symbols.Value(named, reference)
            : named?.InitialAssignment is not null ? symbols.Start(named)
            : symbols.Formula(document.Child(reference, "stoichiometryMath")) ?? document.Number(reference, "stoichiometry") ?? 1;
    }
}
