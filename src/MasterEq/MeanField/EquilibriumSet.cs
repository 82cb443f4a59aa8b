namespace MasterEq.MeanField;

/// <summary>The fixed points that a search found, and how far it can be trusted.</summary>
public sealed class EquilibriumSet
{
    internal EquilibriumSet(IReadOnlyList<string> species, IReadOnlyList<Equilibrium> points, bool isComplete, bool hasContinuum, IReadOnlyList<string> warnings) =>
        (Species, Points, IsComplete, HasContinuum, Warnings) = (species, points, isComplete, hasContinuum, warnings);

    /// <summary>The species' names.</summary>
    public IReadOnlyList<string> Species { get; }

    /// <summary>The points, ascending by the first species, then the second.</summary>
    public IReadOnlyList<Equilibrium> Points { get; }

    /// <summary>True if the form of the equations proves that there are no others; otherwise some may have been missed.</summary>
    public bool IsComplete { get; }

    /// <summary>Whether some of the points only stand for a line or surface of them.</summary>
    public bool HasContinuum { get; }

    /// <summary>What the reader should know about this result.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
