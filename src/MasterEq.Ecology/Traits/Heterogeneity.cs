namespace MasterEq.Ecology.Traits;

/// <summary>Which pairs of species compete according to their traits. The other pairs have α = 1.</summary>
public enum Heterogeneity
{
    /// <summary>All pairs: the full model.</summary>
    Full,

    /// <summary>Only species of different niches.</summary>
    BetweenNiches,

    /// <summary>Only species of the same niche.</summary>
    WithinNiches,
}
