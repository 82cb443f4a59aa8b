using System.Xml.Linq;
using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Sbml;

/// <summary>
/// SBML Level 2 and 3 core to a model in amounts. Whatever may change during a run becomes a species, whatever a rule derives
/// an output, and the rest parameters.
/// </summary>
internal sealed class SbmlReader
{
    private readonly SbmlDocument document;
    private readonly SbmlSymbols symbols;
    private readonly List<Declaration> parameters = [], species = [], definitions = [], outputs = [], caps = [];

    private SbmlReader(SbmlDocument document, long maxTerms) => (this.document, symbols) = (document, new(document, maxTerms));

    public static ModelSource Read(string text, string file, long maxTerms) => new SbmlReader(new(text, file), maxTerms).Read();

    private ModelSource Read()
    {
        XElement model = document.Model;
        SbmlSymbol[] states = [.. symbols.All.Where(symbol => symbol.IsState)];
        if (states.Length == 0)
        {
            throw document.Error(model, "nothing in the model can change: it has no species that reacts, no rate rule and no event");
        }

        var reactions = new SbmlReactions(document, symbols);
        XElement? rateRule = Array.Find(states, state => state.Rule is not null)?.Rule;
        string? obstacle = rateRule is null ? reactions.Obstacle : $"{document.Describe(rateRule)} gives a derivative, which has no noise.";
        bool hasEvents = obstacle is null && reactions.Events.Count > 0;
        if (!hasEvents)
        {
            reactions.MentionAll();
        }

        Declaration[] equations = hasEvents
            ? []
            : [.. states.Select(state => document.Declare(state.Name, Derivative(state, reactions), state.Rule ?? state.Element))];
        TriggerSource[] triggers = [.. document.Items(model, "listOfEvents").Select(Trigger).OfType<TriggerSource>()];
        DeclareSymbols();
        return new()
        {
            Name = model.Attribute("name")?.Value ?? model.Attribute("id")?.Value ?? "",
            IsDiscreteTime = document.Note(model, "time") == "discrete",
            ExtinctWhen = document.Note(model, "extinctWhen") is { } when
                ? document.Declare("extinct_when", ExpressionParser.Parse(when, document.Place(model)), model)
                : null,
            WhyDeterministic = obstacle,
            Parameters = parameters,
            Species = species,
            Definitions = definitions,
            Outputs = outputs,
            Caps = caps,
            Events = hasEvents ? reactions.Events : [],
            Equations = equations,
            Triggers = triggers,
        };
    }

    private void DeclareSymbols()
    {
        // Reactions and stoichiometries are declared only where a formula names them, and so come after every formula is read.
        foreach (SbmlSymbol symbol in symbols.All.OrderBy(symbol => symbol.Kind is "reaction" or "speciesReference"))
        {
            if (symbol.Kind == "reaction"
                ? symbol.IsMentioned
                : symbol.Kind != "speciesReference" || symbol.IsMentioned || symbol.Rule is not null || symbol.IsState)
            {
                Declare(symbol);
            }
        }
    }

    private void Declare(SbmlSymbol symbol)
    {
        XElement element = symbol.Element;
        string? role = document.Note(element, "role");
        if (symbol.IsDerived)
        {
            (symbol.Rule is null || role == "definition" ? definitions : outputs)
                .Add(document.Declare(symbol.Name, symbols.Derived(symbol), symbol.Rule ?? element));
        }
        else if (symbol.IsState || symbol.Kind == "species" || (symbols.HasValue(symbol) && (role != "container" || symbol.IsMentioned)))
        {
            Declaration start = document.Declare(symbol.Name, symbols.Start(symbol), symbol.InitialAssignment ?? element);
            string? capped = document.Note(element, "capOf");
            (symbol.IsState ? species : capped is null ? parameters : definitions).Add(start);
            if (capped is not null)
            {
                caps.Add(start with { Name = capped });
            }

            if (symbol is { Kind: "species", IsState: false })
            {
                outputs.Add(start with { Formula = Expr.Named(symbol.Name) });
            }
        }
    }

    private Expr Derivative(SbmlSymbol state, SbmlReactions reactions)
    {
        if (state.Rule is not { } rule)
        {
            return reactions.Derivative(state);
        }

        // For a concentration c in a volume V, the amount changes at V c′ + c V′.
        Expr own = symbols.Amount(state, symbols.Formula(rule)!, rule);
        return state.Volume switch
        {
            { IsDerived: true } =>
                throw document.Error(rule, "a rate rule for a concentration is not supported in a compartment whose size an assignment rule sets"),
            { Rule: { } growth } => own + (symbols.Value(state, rule) * symbols.Formula(growth)!),
            _ => own,
        };
    }

    private TriggerSource? Trigger(XElement element, int index)
    {
        if (symbols.Formula(document.Child(element, "delay")) is { } delay && !delay.Is(0))
        {
            throw document.Error(document.Child(element, "delay")!, "an event with a delay is not supported");
        }

        XElement? trigger = document.Child(element, "trigger");
        XElement[] assignments = [.. document.Items(element, "listOfEventAssignments").Where(MathMLReader.HasFormula)];
        SbmlSymbol[] targets = Array.ConvertAll(assignments, assignment => symbols.Find(document.Text(assignment, "variable"), assignment));
        if (Array.Find(targets, target => target.Volume is { } volume && targets.Contains(volume)) is { } both)
        {
            throw document.Error(element, $"an event that sets both the concentration of '{both.Name}' and the size of its compartment is not supported");
        }

        // SBML says that an event without a trigger never fires.
        string name = document.Note(element, "name") ?? element.Attribute("id")?.Value ?? Invariant($"event {index + 1}");
        return symbols.Formula(trigger) is not { } condition ? null : new(
            document.Declare(name, condition, trigger!),
            [.. targets.Zip(assignments, (target, at) => document.Declare(target.Name, symbols.Amount(target, symbols.Formula(at)!, at), at))],
            FiresAtStart: !document.Flag(trigger!, "initialValue", true));
    }
}
