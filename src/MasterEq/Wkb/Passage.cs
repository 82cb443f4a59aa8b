namespace MasterEq.Wkb;

/// <summary>A rare move from one stable point to another, or to extinction, with the logarithm of its rate if the prefactor is known.</summary>
internal sealed record Passage(int From, int To, OptimalPath Path, double? LogRate = null);
