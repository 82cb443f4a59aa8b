using MasterEq.Ecology;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Censuses;

/// <summary>The parts of a report that describe a census, and how its file was read.</summary>
internal static class CensusReport
{
    /// <summary>The layouts' names on the command line, in the order of <see cref="CensusLayout"/>.</summary>
    public static string[] LayoutNames { get; } = ["counts", "list", "individuals", "site-by-species", "species-by-site"];

    public static Fields Figures(Census census) => new() { { "individuals", census.Individuals }, { "species", census.Richness }, { "shannon", census.Shannon } };

    public static Fields Input(CensusReading reading) =>
        new() { { "layout", LayoutNames[(int)reading.Layout] }, { "read", reading.Description }, { "notes", reading.Notes } };

    public static string Summary(Census census) => Invariant($"{census.Individuals} individuals, {census.Richness} species, Shannon index {census.Shannon:0.0000}");

    public static string Summary(CensusReading reading) =>
        string.Join('\n', [$"Read {reading.Description}", .. reading.Notes.Select(note => "  " + note), Summary(reading.Census)]);
}
