using System.Xml;
using System.Xml.Linq;
using MasterEq.Models;
using MasterEq.Models.Expressions;

namespace MasterEq.Formats.Sbml;

/// <summary>An SBML file as XML, checked to hold nothing that the reader would pass over.</summary>
internal sealed class SbmlDocument
{
    /// <summary>The annotation that carries what SBML has no place for: caps, discrete time, and names that are not identifiers.</summary>
    public static readonly XName Annotation = XName.Get("info", "urn:mastereq:sbml:1");

    private const int DeepestNesting = 500;

    // Each element of SBML core that is understood: its attributes, then its children.
    private static readonly Dictionary<string, string> Known = new()
    {
        ["sbml"] = "level version|model",
        ["model"] = "substanceUnits timeUnits volumeUnits areaUnits lengthUnits extentUnits conversionFactor|listOfFunctionDefinitions "
            + "listOfCompartments listOfSpecies listOfParameters listOfInitialAssignments listOfRules listOfConstraints listOfReactions listOfEvents",
        ["listOfFunctionDefinitions"] = "|functionDefinition",
        ["functionDefinition"] = "|",
        ["listOfCompartments"] = "|compartment",
        ["compartment"] = "spatialDimensions size units constant outside compartmentType|",
        ["listOfSpecies"] = "|species",
        ["species"] = "compartment initialAmount initialConcentration substanceUnits spatialSizeUnits hasOnlySubstanceUnits "
            + "boundaryCondition charge constant conversionFactor speciesType|",
        ["listOfParameters"] = "|parameter",
        ["parameter"] = "value units constant|",
        ["listOfLocalParameters"] = "|localParameter",
        ["localParameter"] = "value units|",
        ["listOfInitialAssignments"] = "|initialAssignment",
        ["initialAssignment"] = "symbol|",
        ["listOfRules"] = "|assignmentRule rateRule",
        ["assignmentRule"] = "variable|",
        ["rateRule"] = "variable|",
        ["listOfConstraints"] = "|",
        ["listOfReactions"] = "|reaction",
        ["reaction"] = "reversible fast compartment|listOfReactants listOfProducts listOfModifiers kineticLaw",
        ["listOfReactants"] = "|speciesReference",
        ["listOfProducts"] = "|speciesReference",
        ["listOfModifiers"] = "|modifierSpeciesReference",
        ["speciesReference"] = "species stoichiometry constant|stoichiometryMath",
        ["modifierSpeciesReference"] = "species|",
        ["stoichiometryMath"] = "|",
        ["kineticLaw"] = "timeUnits substanceUnits|listOfParameters listOfLocalParameters",
        ["listOfEvents"] = "|event",
        ["event"] = "useValuesFromTriggerTime timeUnits|trigger delay listOfEventAssignments",
        ["trigger"] = "initialValue persistent|",
        ["delay"] = "|",
        ["listOfEventAssignments"] = "|eventAssignment",
        ["eventAssignment"] = "variable|",
    };

    // These do not bear on the dynamics.
    private static readonly string[] Inert = ["notes", "annotation", "listOfUnitDefinitions", "listOfCompartmentTypes", "listOfSpeciesTypes"];

    private static readonly Dictionary<string, string> Unsupported = new()
    {
        ["algebraicRule"] = "an algebraic rule (algebraicRule) is not supported; solve it for its variable and write an assignment rule",
        ["constraint"] = "a constraint is not supported; remove it, since it does not change the dynamics",
        ["priority"] = "an event's priority is not supported",
    };

    private readonly string file;
    private readonly XNamespace core;

    public SbmlDocument(string text, string file)
    {
        this.file = file;
        XElement root = Load(text);
        core = root.Name.Namespace;
        string level = root.Name.LocalName == "sbml" ? Text(root, "level") : throw Error(root, "this XML is not SBML, whose outer element is <sbml>");
        if (level is not ("2" or "3"))
        {
            throw Error(root, $"SBML Level {Spelling.Quote(level)} is not supported, only Levels 2 and 3");
        }

        foreach (XAttribute required in root.Attributes().Where(attribute => attribute.Name.LocalName == "required" && attribute.Value.Trim() is "true" or "1"))
        {
            if (!required.Name.NamespaceName.Contains("/l3v2extendedmath/"))
            {
                string package = root.GetPrefixOfNamespace(required.Name.Namespace) ?? "";
                throw Error(root, $"the required package {Spelling.Quote(package)} ({required.Name.NamespaceName}) is not supported, only SBML core");
            }
        }

        Check(root);
        Model = Child(root, "model") ?? throw Error(root, "it holds no <model>");
    }

    public XElement Model { get; }

    public XElement? Child(XElement? parent, string name) => parent?.Element(core + name);

    /// <summary>The members of one of a parent's lists.</summary>
    public IEnumerable<XElement> Items(XElement? parent, string list) =>
        Child(parent, list)?.Elements().Where(item => item.Name.Namespace == core && !Inert.Contains(item.Name.LocalName)) ?? [];

    /// <summary>An attribute of this project's annotation on an element.</summary>
    public string? Note(XElement element, string name) => Child(element, "annotation")?.Element(Annotation)?.Attribute(name)?.Value;

    public string Place(XElement element) => Invariant($"{file}, line {((IXmlLineInfo)element).LineNumber}");

    public Declaration Declare(string name, Expr formula, XElement element) => new(name, formula, Place(element));

    /// <summary>The start of a message: "m.xml, line 3, reaction 'R1'".</summary>
    public string Describe(XElement element)
    {
        XElement? named = element.AncestorsAndSelf().FirstOrDefault(ancestor => NameOf(ancestor) is not null && ancestor.Name.LocalName != "model");
        return Place(element) + (named is null ? "" : $", {named.Name.LocalName} {Spelling.Quote(NameOf(named)!)}");

        static string? NameOf(XElement item) => (item.Attribute("id") ?? item.Attribute("variable") ?? item.Attribute("symbol"))?.Value;
    }

    public InputException Error(XElement element, string cause, string hint = "") => new($"{Describe(element)}: {cause}.{hint}");

    public string Text(XElement element, string attribute) =>
        element.Attribute(attribute)?.Value.Trim() ?? throw Error(element, $"<{element.Name.LocalName}> needs the attribute '{attribute}'");

    public bool Flag(XElement element, string attribute, bool otherwise) => element.Attribute(attribute)?.Value.Trim() switch
    {
        null => otherwise,
        "true" or "1" => true,
        "false" or "0" => false,
        string other => throw Error(element, $"'{attribute}' is true or false, not {Spelling.Quote(other)}"),
    };

    /// <summary>A finite number; null where the attribute is absent or NaN, which SBML uses for "not known".</summary>
    public double? Number(XElement element, string attribute) => element.Attribute(attribute)?.Value.Trim() is not { } text || text == "NaN" ? null
        : NumberText.TryParse(text, out double value) ? value
        : throw Error(element, $"'{attribute}' is {Spelling.Quote(text)}, which is not a finite number");

    private XElement Load(string text)
    {
        var settings =
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, IgnoreComments = true, IgnoreProcessingInstructions = true };
        try
        {
            using (var scan = XmlReader.Create(new StringReader(text), settings))
            {
                while (scan.Read())
                {
                    if (scan.Depth > DeepestNesting)
                    {
                        throw new LimitException(
                            Invariant($"{file}, line {((IXmlLineInfo)scan).LineNumber}: the XML is nested more than {DeepestNesting} deep."));
                    }
                }
            }

            using var reader = XmlReader.Create(new StringReader(text), settings);
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException fault)
        {
            throw new InputException(
                text.Contains("<!DOCTYPE") ? $"{file} has a DOCTYPE. SBML needs no DTD or entity, and none is read: remove it."
                : Invariant($"{file}, line {Math.Max(1, fault.LineNumber)}: this is not well-formed XML. {fault.Message}"),
                fault);
        }
    }

    private void Check(XElement element)
    {
        string[] known = Known[element.Name.LocalName].Split('|');
        string[] attributes = ["id", "name", "metaid", "sboTerm", .. known[0].Split(' ')], children = known[1].Split(' ');
        if (element.Attributes()
            .FirstOrDefault(a => a.Name.Namespace == XNamespace.None && !a.IsNamespaceDeclaration && !attributes.Contains(a.Name.LocalName)) is { } stray)
        {
            throw Error(element, $"unknown attribute {Spelling.Quote(stray.Name.LocalName)}", Spelling.DidYouMean(stray.Name.LocalName, attributes));
        }

        // Another namespace holds MathML, or a package that is not required and so leaves the dynamics alone.
        HashSet<string> seen = [];
        foreach (XElement child in element.Elements()
            .Where(child => child.Name.Namespace == core && !Inert.Contains(child.Name.LocalName) && child.Name.LocalName != "math"))
        {
            string name = child.Name.LocalName;
            Check(Unsupported.TryGetValue(name, out string? refusal) ? throw Error(child, refusal)
                : !children.Contains(name)
                    ? throw Error(child, $"unknown element {Spelling.Quote(name)} in <{element.Name.LocalName}>", Spelling.DidYouMean(name, children))
                : !seen.Add(name) && !element.Name.LocalName.StartsWith("listOf", StringComparison.Ordinal) ? throw Error(child, $"<{name}> is given twice")
                : child);
        }
    }
}
