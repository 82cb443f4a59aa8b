using System.Xml.Linq;
using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Sbml;

/// <summary>The identifiers of an SBML model, and formulas in terms of them.</summary>
internal sealed class SbmlSymbols
{
    private const int DeepestChain = 1000;

    private readonly SbmlDocument document;
    private readonly MathMLReader math;
    private readonly Dictionary<string, SbmlSymbol> byId = [], byName = [];
    private readonly Dictionary<XElement, Dictionary<string, SbmlSymbol>> locals = [];
    private readonly Dictionary<SbmlSymbol, Expr> derived = [];
    private readonly Dictionary<SbmlSymbol, Expr?> starts = [], fixedStarts = [];
    private int chain;

    public SbmlSymbols(SbmlDocument document, long maxTerms)
    {
        (this.document, math) = (document, new(document, maxTerms));
        XElement[] reactions = [.. document.Items(document.Model, "listOfReactions")];
        IEnumerable<XElement> references = reactions.SelectMany(
            reaction => document.Items(reaction, "listOfReactants").Concat(document.Items(reaction, "listOfProducts")));
        foreach (XElement element in ((string[])["listOfSpecies", "listOfCompartments", "listOfParameters"])
            .SelectMany(list => document.Items(document.Model, list))
            .Concat(reactions).Concat(references.Where(reference => reference.Attribute("id") is not null)))
        {
            // The name that a reaction's annotation holds is its event's, which a species may share.
            string id = document.Text(element, "id");
            SbmlSymbol symbol = Add(element, (element.Name.LocalName == "reaction" ? null : document.Note(element, "name")) ?? id);
            Register(byId, id, symbol);
        }

        Array.ForEach(reactions, AddLocals);
        Classify();
    }

    public List<SbmlSymbol> All { get; } = [];

    public SbmlSymbol Find(string id, XElement at) =>
        byId.GetValueOrDefault(id) ?? throw document.Error(at, $"unknown identifier {Spelling.Quote(id)}", Spelling.DidYouMean(id, byId.Keys));

    /// <summary>The formula of the assignment rule that defines a name, if one does.</summary>
    public Expr? DefinitionOf(string name) => byName.GetValueOrDefault(name) is { IsDerived: true } symbol ? Derived(symbol) : null;

    /// <summary>The formula under an element, in the model's names; null if it has none.</summary>
    public Expr? Formula(XElement? owner) => math.Read(owner, (id, at) => Value(locals.GetValueOrDefault(owner!)?.GetValueOrDefault(id) ?? Find(id, at), at));

    /// <summary>What a symbol means in a formula.</summary>
    public Expr Value(SbmlSymbol symbol, XElement at)
    {
        symbol.IsMentioned = true;
        Expr name = HasValue(symbol)
            ? Expr.Named(symbol.Name)
            : throw document.Error(at, $"it needs the {symbol.Kind} '{symbol.Name}', which has no {(symbol.Kind == "compartment" ? "size" : "value")}");
        return symbol.Volume is null ? name : name / Value(symbol.Volume, at);
    }

    /// <summary>The amount that goes with a value of the symbol.</summary>
    public Expr Amount(SbmlSymbol symbol, Expr value, XElement at) => symbol.Volume is null ? value : value * Value(symbol.Volume, at);

    public bool HasValue(SbmlSymbol symbol) => symbol.IsDerived || symbol.InitialAssignment is not null || Stated(symbol) is not null;

    /// <summary>A derived symbol's formula.</summary>
    public Expr Derived(SbmlSymbol symbol)
    {
        XElement owner = symbol.Rule ?? document.Child(symbol.Element, "kineticLaw") ?? symbol.Element;
        return derived.TryGetValue(symbol, out Expr? known) ? known
            : derived[symbol] = Amount(symbol, Formula(owner) ?? throw document.Error(owner, "it has no kinetic law"), owner);
    }

    /// <summary>A symbol's value at time 0. Only that of a species of the model may name other species.</summary>
    public Expr Start(SbmlSymbol symbol) => Start(symbol, keepsStates: symbol.IsState);

    private Expr Start(SbmlSymbol symbol, bool keepsStates)
    {
        Dictionary<SbmlSymbol, Expr?> known = keepsStates ? starts : fixedStarts;
        if (!known.TryAdd(symbol, null))
        {
            return known[symbol] ?? throw document.Error(symbol.Element, "its initial value depends on itself");
        }

        Expr formula = symbol.IsDerived ? Derived(symbol) : Initial(symbol);
        chain += formula.Depth + 2;
        Expr start = chain > DeepestChain
            ? throw new LimitException($"{document.Describe(symbol.Element)}: its initial value depends on too long a chain of others.")
            : formula.Substitute(leaf => leaf.Op == Op.Time ? 0
                : leaf.Op == Op.Name && byName[leaf.Name] is var other && (other.IsDerived || (other.IsState && !keepsStates)) ? Start(other, keepsStates)
                : leaf);
        chain -= formula.Depth + 2;
        return known[symbol] = math.Spend(start, symbol.Element);
    }

    private Expr Initial(SbmlSymbol symbol)
    {
        XElement element = symbol.Element;
        if (symbol.InitialAssignment is { } assignment)
        {
            return Amount(symbol, Formula(assignment)!, assignment);
        }

        double value = Stated(symbol) ?? throw document.Error(element, "it has no initial value");
        return symbol.Kind != "species" || document.Number(element, "initialAmount") is not null ? value : value * Value(CompartmentOf(element), element);
    }

    private double? Stated(SbmlSymbol symbol) => symbol.Kind switch
    {
        "species" => document.Number(symbol.Element, "initialAmount") ?? document.Number(symbol.Element, "initialConcentration"),
        "compartment" => document.Number(symbol.Element, "size"),
        "speciesReference" => document.Number(symbol.Element, "stoichiometry") ?? 1,
        _ => document.Number(symbol.Element, "value"),
    };

    private SbmlSymbol CompartmentOf(XElement species) =>
        Find(document.Text(species, "compartment"), species) is { Kind: "compartment" } compartment
            ? compartment
            : throw document.Error(species, "what it names as its compartment is not one");

    private SbmlSymbol Add(XElement element, string name)
    {
        var symbol = new SbmlSymbol(element, name);
        Register(byName, name, symbol);
        All.Add(symbol);
        return symbol;
    }

    private void Register(Dictionary<string, SbmlSymbol> table, string key, SbmlSymbol symbol)
    {
        if (!table.TryAdd(key, symbol))
        {
            throw document.Error(symbol.Element, "it is declared twice");
        }
    }

    // A local parameter becomes a global one, named after its reaction, so that --set can reach it.
    private void AddLocals(XElement reaction)
    {
        XElement? law = document.Child(reaction, "kineticLaw");
        foreach (XElement parameter in document.Items(law, "listOfParameters").Concat(document.Items(law, "listOfLocalParameters")))
        {
            string id = document.Text(parameter, "id"), name = $"{document.Text(reaction, "id")}_{id}";
            while (byName.ContainsKey(name))
            {
                name += "_";
            }

            locals.TryAdd(law!, []);
            Register(locals[law!], id, Add(parameter, name));
        }
    }

    private void Classify()
    {
        foreach (XElement rule in document.Items(document.Model, "listOfRules").Where(MathMLReader.HasFormula))
        {
            SbmlSymbol target = Target(rule, "variable");
            target.Rule = target.Rule is null ? rule : throw document.Error(rule, "its variable has two rules");
        }

        foreach (XElement assignment in document.Items(document.Model, "listOfInitialAssignments").Where(MathMLReader.HasFormula))
        {
            SbmlSymbol target = Target(assignment, "symbol");
            target.InitialAssignment = target is { InitialAssignment: null, IsDerived: false }
                ? assignment
                : throw document.Error(assignment, "its symbol is assigned twice");
        }

        foreach (XElement assignment in document.Items(document.Model, "listOfEvents").SelectMany(e => document.Items(e, "listOfEventAssignments")))
        {
            SbmlSymbol target = Target(assignment, "variable");
            if (target.IsDerived)
            {
                throw document.Error(assignment, "an assignment rule already sets its variable");
            }

            target.IsSetByEvent = true;
        }

        foreach (SbmlSymbol species in All.Where(symbol => symbol.Kind == "species"))
        {
            SbmlSymbol compartment = CompartmentOf(species.Element);
            bool isAmount = document.Flag(species.Element, "hasOnlySubstanceUnits", false) || document.Number(compartment.Element, "spatialDimensions") == 0;
            species.Volume = isAmount ? null : compartment;
            species.Reacts = species.Rule is null && !document.Flag(species.Element, "boundaryCondition", false)
                && !document.Flag(species.Element, "constant", false);
        }
    }

    private SbmlSymbol Target(XElement assignment, string attribute) =>
        Find(document.Text(assignment, attribute), assignment) is { Kind: not "reaction" } target
            ? target
            : throw document.Error(assignment, "a reaction cannot be assigned to");
}
