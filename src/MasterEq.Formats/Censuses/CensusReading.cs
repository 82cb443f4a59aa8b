using MasterEq.Ecology;

namespace MasterEq.Formats.Censuses;

/// <summary>A census, and an account of how it was read.</summary>
public sealed class CensusReading
{
    internal CensusReading(Census census, CensusLayout layout, string description) => (Census, Layout, Description) = (census, layout, description);

    /// <summary>The abundances.</summary>
    public Census Census { get; }

    /// <summary>The file's layout.</summary>
    public CensusLayout Layout { get; }

    /// <summary>The layout and the columns that were read, in words.</summary>
    public string Description { get; }

    /// <summary>What was left out, merged or assumed on the way.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>What was done that could change the result, and that the reader should check.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
