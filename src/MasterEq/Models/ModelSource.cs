using MasterEq.Models.Expressions;

namespace MasterEq.Models;

/// <summary>A named formula as written, with names unbound, and where it stands ("m.toml, line 3"; empty in code).</summary>
internal sealed record Declaration(string Name, Expr Formula, string Place)
{
    /// <summary>Whether the formula only repeats the name: that is how an output reports a parameter or a definition.</summary>
    public bool IsEcho => Formula.Op == Op.Name && Formula.Name == Name;
}

/// <summary>An event as written: the rate carries its name, and each change is a species with a constant.</summary>
internal sealed record EventSource(Declaration Rate, IReadOnlyList<Declaration> Changes)
{
    /// <summary>In a family of events, the condition on the indices under which a member exists.</summary>
    public Declaration? Where { get; init; }
}

/// <summary>A trigger as written: the condition carries its name, and each assignment is a species with its new value.</summary>
internal sealed record TriggerSource(Declaration Condition, IReadOnlyList<Declaration> Assignments, bool FiresAtStart);

/// <summary>A model as its author wrote it. Readers and the builder produce one, and writers print one.</summary>
internal sealed record ModelSource
{
    public const long DefaultMaxTerms = 10_000_000;
    public const int DefaultMaxBreaks = 250_000;

    public string Name { get; init; } = "";

    /// <summary>The file that it was read from, if any.</summary>
    public string? File { get; init; }

    /// <summary>The most terms that the model may have once its families are written out.</summary>
    public long MaxTerms { get; init; } = DefaultMaxTerms;

    /// <summary>The most jumps, kinks and pulses in time that a solver looks for.</summary>
    public int MaxBreaks { get; init; } = DefaultMaxBreaks;

    /// <summary>Why a model that was written with reactions has only equations.</summary>
    public string? WhyDeterministic { get; init; }

    /// <summary>Each index with its last value.</summary>
    public IReadOnlyList<Declaration> Indices { get; init; } = [];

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

    /// <summary>How to write the time: "t", unless the model has taken that name.</summary>
    public string TimeName => Parameters.Concat(Species).Concat(Definitions).Concat(Outputs).Concat(Indices).Any(entry => entry.Name == "t") ? "time()" : "t";
}
