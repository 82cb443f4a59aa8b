using System.Xml;
using System.Xml.Linq;
using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Sbml;

/// <summary>Prints a model, with its families written out, as SBML Level 3 Version 2.</summary>
internal sealed class SbmlWriter
{
    /// <summary>A model states no units, so every quantity has this one.</summary>
    public const string Unit = "dimensionless";

    private static readonly XNamespace Core = "http://www.sbml.org/sbml/level3/version2/core";

    private readonly ModelSource source;
    private readonly Declaration[] outputs;
    private readonly Dictionary<string, string> identifiers = [], capIdentifiers = [];
    private readonly HashSet<string> taken = [], speciesNames;
    private readonly Dictionary<string, Expr> definitions = [];
    private readonly MathMLWriter math;
    private readonly string compartment;

    private SbmlWriter(ModelSource source)
    {
        this.source = source;
        outputs = [.. source.Outputs.Where(output => !output.IsEcho)];
        speciesNames = [.. source.Species.Select(entry => entry.Name)];

        // Names that are already identifiers keep them.
        foreach (Declaration entry in source.Species.Concat(source.Parameters).Concat(source.Definitions)
            .Concat(outputs).OrderBy(entry => Spelt(entry.Name) != entry.Name))
        {
            identifiers[entry.Name] = Fresh(entry.Name);
        }

        foreach (Declaration entry in source.Definitions.Concat(outputs))
        {
            definitions[entry.Name] = entry.Formula;
        }

        foreach (Declaration cap in source.Caps)
        {
            string id = capIdentifiers[cap.Name] = Fresh(cap.Name + "_cap");
            identifiers[id] = id;
        }

        compartment = Fresh("habitat");
        math = new(identifiers, Core);
    }

    public static string Write(ModelSource source)
    {
        // An element takes the last declaration that fits its namespace, so the one with a prefix comes first.
        var root = new XElement(
            Core + "sbml",
            new XAttribute(XNamespace.Xmlns + "sbml", Core),
            Attributes(("xmlns", Core.NamespaceName), ("level", "3"), ("version", "2")),
            new SbmlWriter(source).Model());
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root.ToString().ReplaceLineEndings("\n")}\n";
    }

    private static string Spelt(string name)
    {
        string id = string.Concat(name.TrimEnd(']').Select(c => char.IsAsciiLetterOrDigit(c) ? $"{c}" : char.IsLetter(c) ? Invariant($"u{(int)c:X4}") : "_"));
        return id.Length == 0 || char.IsAsciiDigit(id[0]) ? "_" + id : id;
    }

    private static IEnumerable<XAttribute> Attributes(params (string Name, string? Value)[] attributes) => attributes
        .Where(attribute => attribute.Value is not null)
        .Select(attribute => new XAttribute(attribute.Name, string.Concat(attribute.Value!.Where(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c)))));

    private static XElement? Notes(params (string Name, string? Value)[] notes) => Array.TrueForAll(notes, note => note.Value is null) ? null
        : new(
            Core + "annotation",
            new XElement(SbmlDocument.Annotation, new XAttribute(XNamespace.Xmlns + "mastereq", SbmlDocument.Annotation.Namespace), Attributes(notes)));

    private static XElement? List(string name, IEnumerable<XElement> items) => items.ToArray() is [_, ..] all ? new(Core + name, all) : null;

    private static XElement Named(string kind, string id, string name, (string, string?)[] attributes, (string, string?) note = default) =>
        new(Core + kind, Attributes([("id", id), ("name", id == name ? null : name), .. attributes]), Notes(("name", id == name ? null : name), note));

    private static string? Stated(Declaration entry) =>
        entry.Formula.Op == Op.Constant && double.IsFinite(entry.Formula.Value) ? NumberText.Format(entry.Formula.Value) : null;

    private string Fresh(string name)
    {
        string id = Spelt(name);
        while (!taken.Add(id))
        {
            id += "_";
        }

        return id;
    }

    private XElement Model()
    {
        Declaration[] caps = [.. source.Caps.Select(cap => cap with { Name = capIdentifiers[cap.Name] })];
        HashSet<string> reported = [.. source.Outputs.Select(output => output.Name)];
        string? extinctWhen = source.ExtinctWhen is { } when ? ExpressionPrinter.Print(when.Formula, source.TimeName) : null;
        return new(
            Core + "model",
            Attributes(("name", source.Name.Length > 0 ? source.Name : null), ("substanceUnits", Unit), ("timeUnits", Unit), ("extentUnits", Unit)),
            Notes(("time", source.IsDiscreteTime ? "discrete" : null), ("extinctWhen", extinctWhen)),
            List("listOfCompartments", [Named(
                "compartment",
                compartment,
                compartment,
                [("spatialDimensions", "3"), ("size", "1"), ("units", Unit), ("constant", "true")],
                ("role", "container"))]),
            List("listOfSpecies", source.Species.Select(entry => Species(entry, isConstant: false))
                .Concat(source.Parameters.Where(entry => reported.Contains(entry.Name)).Select(entry => Species(entry, isConstant: true)))),
            List("listOfParameters", source.Parameters.Where(entry => !reported.Contains(entry.Name)).Select(entry => Parameter(entry, isConstant: true))
                .Concat(caps.Zip(source.Caps, (cap, written) => Parameter(cap, isConstant: true, ("capOf", written.Name))))
                .Concat(source.Definitions.Concat(outputs)
                    .Select(entry => Parameter(entry, isConstant: false, ("role", reported.Contains(entry.Name) ? null : "definition"))))),
            List("listOfInitialAssignments", source.Parameters.Concat(caps).Concat(source.Species).Where(entry => Stated(entry) is null)
                .Select(entry => Assignment("initialAssignment", "symbol", entry))),
            List("listOfRules", source.Definitions.Concat(outputs).Select(entry => Assignment("assignmentRule", "variable", entry))
                .Concat(source.Equations.Select(entry => Assignment("rateRule", "variable", entry)))),
            List("listOfReactions", source.Events.Select(Reaction)),
            List("listOfEvents", source.Triggers.Select(Event)));
    }

    private XElement Species(Declaration entry, bool isConstant) => Named("species", identifiers[entry.Name], entry.Name,
    [
        ("compartment", compartment), ("initialAmount", Stated(entry)), ("hasOnlySubstanceUnits", "true"),
        ("boundaryCondition", XmlConvert.ToString(isConstant)), ("constant", XmlConvert.ToString(isConstant)),
    ]);

    private XElement Parameter(Declaration entry, bool isConstant, (string, string?) note = default) => Named(
        "parameter", identifiers[entry.Name], entry.Name,
        [("value", isConstant ? Stated(entry) : null), ("units", Unit), ("constant", XmlConvert.ToString(isConstant))], note);

    private XElement Assignment(string kind, string target, Declaration entry) =>
        new(Core + kind, Attributes((target, identifiers[entry.Name])), math.Number(entry.Formula));

    private XElement Reaction(EventSource entry)
    {
        (string Species, double Size)[] jumps = [.. entry.Changes.GroupBy(jump => jump.Name, (species, all) => (species, all.Sum(jump => jump.Formula.Value)))];
        Expr[] withinCaps = [.. jumps.Where(jump => jump.Size > 0 && capIdentifiers.ContainsKey(jump.Species))
            .Select(jump => Expr.Apply(Op.LessOrEqual, Expr.Named(jump.Species) + jump.Size, Expr.Named(capIdentifiers[jump.Species])))];
        Expr rate = withinCaps.Length == 0
            ? entry.Rate.Formula
            : Expr.Apply(Op.If, withinCaps.Aggregate((a, b) => Expr.Apply(Op.And, a, b)), entry.Rate.Formula, 0);
        XElement reaction = Named(
            "reaction", Fresh(entry.Rate.Name), entry.Rate.Name, [("reversible", "false")], ("capped", withinCaps.Length > 0 ? "true" : null));
        reaction.Add(
            List("listOfReactants", jumps.Where(jump => jump.Size < 0).Select(Reference)),
            List("listOfProducts", jumps.Where(jump => jump.Size > 0).Select(Reference)),
            List("listOfModifiers", SpeciesIn(rate).Except(jumps.Where(jump => jump.Size != 0).Select(jump => jump.Species))
                .Select(species => new XElement(Core + "modifierSpeciesReference", Attributes(("species", identifiers[species]))))),
            new XElement(Core + "kineticLaw", math.Number(rate)));
        return reaction;

        XElement Reference((string Species, double Size) jump) =>
            new(
                Core + "speciesReference",
                Attributes(("species", identifiers[jump.Species]), ("stoichiometry", NumberText.Format(Math.Abs(jump.Size))), ("constant", "true")));
    }

    // SBML wants every species that a rate names listed, and simulators update a rate only when a listed species changes.
    private List<string> SpeciesIn(Expr rate)
    {
        HashSet<string> seen = [];
        List<string> found = [];
        for (var pending = new Queue<Expr>([rate]); pending.TryDequeue(out Expr? formula);)
        {
            foreach (string name in formula.Names().Where(seen.Add))
            {
                if (definitions.TryGetValue(name, out Expr? definition))
                {
                    pending.Enqueue(definition);
                }
                else if (speciesNames.Contains(name) || source.Outputs.Any(output => output.Name == name))
                {
                    found.Add(name);
                }
            }
        }

        return found;
    }

    private XElement Event(TriggerSource entry)
    {
        XElement element = Named("event", Fresh(entry.Condition.Name), entry.Condition.Name, [("useValuesFromTriggerTime", "true")]);
        element.Add(
            new XElement(
                Core + "trigger",
                Attributes(("initialValue", XmlConvert.ToString(!entry.FiresAtStart)), ("persistent", "true")),
                math.Condition(entry.Condition.Formula)),
            List("listOfEventAssignments", entry.Assignments.Select(assignment => Assignment("eventAssignment", "variable", assignment))));
        return element;
    }
}
