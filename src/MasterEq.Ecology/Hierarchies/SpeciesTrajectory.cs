namespace MasterEq.Ecology.Hierarchies;

/// <summary>One species' abundance at those of the sampled times at which it was alive.</summary>
public sealed class SpeciesTrajectory
{
    private readonly List<double> times = [];
    private readonly List<int> abundances = [];

    internal SpeciesTrajectory(HierarchySpecies species) => (Number, Origin) = (species.Number, species.Origin);

    /// <summary>The species' place in the order of origin; the founder is 0.</summary>
    public long Number { get; }

    /// <summary>The time at which it arose.</summary>
    public double Origin { get; }

    /// <summary>The sampled times.</summary>
    public IReadOnlyList<double> Times => times;

    /// <summary>The abundance at each.</summary>
    public IReadOnlyList<int> Abundances => abundances;

    internal void Add(double time, int abundance)
    {
        times.Add(time);
        abundances.Add(abundance);
    }
}
