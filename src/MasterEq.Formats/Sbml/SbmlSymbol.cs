using System.Xml.Linq;

namespace MasterEq.Formats.Sbml;

/// <summary>A compartment, species, parameter, stoichiometry or reaction: whatever an identifier in a formula may stand for.</summary>
internal sealed class SbmlSymbol(XElement element, string name)
{
    public XElement Element => element;

    /// <summary>Its name in the model. For a species, the name always stands for the amount.</summary>
    public string Name => name;

    public string Kind => element.Name.LocalName;

    /// <summary>For a species that formulas take as a concentration, its compartment.</summary>
    public SbmlSymbol? Volume { get; set; }

    /// <summary>The assignment rule or the rate rule that governs it.</summary>
    public XElement? Rule { get; set; }

    public XElement? InitialAssignment { get; set; }

    public bool IsSetByEvent { get; set; }

    /// <summary>Whether it is a species that reactions may change.</summary>
    public bool Reacts { get; set; }

    public bool IsMentioned { get; set; }

    /// <summary>Whether its value follows at each moment from others.</summary>
    public bool IsDerived => Kind == "reaction" || Rule?.Name.LocalName == "assignmentRule";

    /// <summary>Whether it becomes a species of the model, since it may change during a run.</summary>
    public bool IsState => !IsDerived && (Reacts || IsSetByEvent || Rule is not null);
}
