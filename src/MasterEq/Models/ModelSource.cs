using MasterEq.Models.Expressions;

namespace MasterEq.Models;

/// <summary>A named formula as written, with names unbound, and where it stands ("m.toml, line 3"; empty in code).</summary>
internal sealed record Declaration(string Name, Expr Formula, string Place);

/// <summary>An event as written: the rate carries its name, and each change is a species with a constant.</summary>
internal sealed record EventSource(Declaration Rate, IReadOnlyList<Declaration> Changes);

/// <summary>A trigger as written: the condition carries its name, and each assignment is a species with its new value.</summary>
internal sealed record TriggerSource(Declaration Condition, IReadOnlyList<Declaration> Assignments, bool FiresAtStart);

/// <summary>A model as its author wrote it. Readers and the builder produce one, and writers print one.</summary>
internal sealed record ModelSource
{
    public string Name { get; init; } = "";

    public bool IsDiscreteTime { get; init; }

    /// <summary>What counts as extinction unless the caller says otherwise.</summary>
    public Declaration? ExtinctWhen { get; init; }

    public IReadOnlyList<Declaration> Parameters { get; init; } = [];

    public IReadOnlyList<Declaration> Species { get; init; } = [];

    public IReadOnlyList<Declaration> Definitions { get; init; } = [];

    public IReadOnlyList<EventSource> Events { get; init; } = [];

    public IReadOnlyList<Declaration> Equations { get; init; } = [];

    public IReadOnlyList<Declaration> Caps { get; init; } = [];

    /// <summary>Definitions that are reported like species.</summary>
    public IReadOnlyList<Declaration> Outputs { get; init; } = [];

    public IReadOnlyList<TriggerSource> Triggers { get; init; } = [];
}
