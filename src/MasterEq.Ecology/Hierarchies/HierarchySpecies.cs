namespace MasterEq.Ecology.Hierarchies;

/// <summary>A species of a running hierarchy.</summary>
/// <param name="Number">Its place in the order of origin; the founder is 0.</param>
/// <param name="Origin">The time at which it arose.</param>
internal sealed record HierarchySpecies(long Number, double Origin);
