namespace MasterEq.Papers;

/// <summary>A published study, as the parts that reproduce its figures and tables.</summary>
internal sealed record Paper(string Name, string Citation, IReadOnlyList<Part> Parts);

/// <summary>An independent piece of a paper, such as "fig2a" or "table1".</summary>
internal sealed record Part(string Name, Func<PartContext, PartResult> Run)
{
    /// <summary>Other names that choose this part, where several figures come from one computation.</summary>
    public IReadOnlyList<string> Covers { get; init; } = [];
}
