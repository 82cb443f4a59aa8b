namespace MasterEq.Ecology.Neutrality;

/// <summary>The edge of the parameters' range on which a maximum lies.</summary>
public enum NeutralBoundary
{
    /// <summary>The maximum is inside the range.</summary>
    None,

    /// <summary>m = 1, Ewens's model. The other end of the ridge, where θ is infinite and I equals this θ, is exactly as likely.</summary>
    NoDispersalLimit,

    /// <summary>The census has one species, which is certain as θ or m tends to 0. The fit gives θ = 0 and m = 1.</summary>
    OneSpecies,

    /// <summary>Every individual is of another species, which is certain at m = 1 as θ grows without bound.</summary>
    AllSingletons,
}
