namespace MasterEq.Wkb;

/// <summary>The chance that one individual of an invader establishes.</summary>
public sealed class EstablishmentChance
{
    internal EstablishmentChance(IReadOnlyList<string> species, string invader, double[] residents, double wkb, IReadOnlyList<string> warnings) =>
        (Species, Invader, Residents, Wkb, Warnings) = (species, invader, residents, wkb, warnings);

    /// <summary>The species' names.</summary>
    public IReadOnlyList<string> Species { get; }

    /// <summary>The invader's name.</summary>
    public string Invader { get; }

    /// <summary>Each species' value at the residents' equilibrium; the invader's is 0.</summary>
    public IReadOnlyList<double> Residents { get; }

    /// <summary>The WKB chance among residents at their equilibrium (Carroll and Nisbet 2015, Eq 36–37).</summary>
    public double Wkb { get; }

    /// <summary>The count that the invader must reach for <see cref="Exact"/>, if one was given.</summary>
    public int? Threshold { get; internal init; }

    /// <summary>The master equation's chance of reaching the threshold before 0, from one individual and the model's other initial counts.</summary>
    public WideDouble? Exact { get; internal init; }

    /// <summary>What the reader should know about this result.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
