namespace MasterEq.Formats.Censuses;

/// <summary>How a census is laid out in a file.</summary>
public enum CensusLayout
{
    /// <summary>A species and its count on each row, perhaps with a site.</summary>
    Counts,

    /// <summary>Counts alone, one for each species.</summary>
    List,

    /// <summary>One row for each individual.</summary>
    Individuals,

    /// <summary>A row for each site and a column for each species.</summary>
    SiteBySpecies,

    /// <summary>A row for each species and a column for each site.</summary>
    SpeciesBySite,
}
