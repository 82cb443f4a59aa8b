namespace MasterEq.MasterEquation.States;

/// <summary>What beyond the box could change an answer.</summary>
internal enum Scouting
{
    /// <summary>Wells in which enough time would be spent.</summary>
    OccupiedWells,

    /// <summary>Any well, however seldom reached: given survival, the longest-lived takes over.</summary>
    EveryWell,

    /// <summary>Only what shows at the faces, as time is short.</summary>
    None,
}

/// <summary>An answer on one chain.</summary>
/// <param name="Value">The answer.</param>
/// <param name="Figures">The numbers that must stop moving as the box grows.</param>
/// <param name="Occupancy">In proportion to the time spent in each state; needed only where the chain is truncated.</param>
/// <param name="Method">How it was solved.</param>
/// <param name="Error">The solver's own relative error.</param>
internal sealed record ChainAnswer<T>(T Value, WideDouble[] Figures, WideDouble[] Occupancy, string Method, double Error)
{
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The flow from the occupancy to where the condition is met.</summary>
    public WideDouble StoppingFlow { get; init; }

    /// <summary>Where paths escape: the occupancy of only those that go on to meet the condition. Otherwise empty.</summary>
    public WideDouble[] ReturningOccupancy { get; init; } = [];

    public Scouting Scouting { get; init; }
}
