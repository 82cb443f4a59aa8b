namespace MasterEq.Ecology.Traits;

/// <summary>A species of the local community, with its relative abundance in the regional pool.</summary>
internal sealed record TraitSpecies(int Abundance, double Trait, double PoolShare);
