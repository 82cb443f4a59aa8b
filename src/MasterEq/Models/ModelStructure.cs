using System.Collections.Concurrent;
using MasterEq.Models.Expressions;

namespace MasterEq.Models;

/// <summary>An event: its jump in every species, and its total rate.</summary>
internal sealed record ModelEvent(string Name, int[] Change, Expr Rate);

/// <summary>A quantity that is reported like a species.</summary>
internal sealed record Output(string Name, Expr Value);

internal sealed record Assignment(int Species, Expr Value);

/// <summary>
/// Assignments made together, from the values before any of them, at each moment that a condition turns from false to
/// true. A condition that holds at time 0 fires then only if FiresAtStart.
/// </summary>
internal sealed record Trigger(string Name, Expr Condition, Assignment[] Assignments, bool FiresAtStart);

/// <summary>A model's bound expressions, without its numbers. The points of a sweep share one, and all that is compiled from it.</summary>
internal sealed class ModelStructure
{
    private readonly ConcurrentDictionary<Type, Lazy<object>> derived = new();

    /// <summary>The model with its families written out: an entry for each parameter, species and event below, in the same order.</summary>
    public required ModelSource Source { get; init; }

    /// <summary>The model with its families.</summary>
    public required ModelSource Written { get; init; }

    /// <summary>The parameters that set a size, a subscript or a jump: another value of one means another structure.</summary>
    public required IReadOnlySet<string> ShapedBy { get; init; }

    public required NameScope Scope { get; init; }

    public required string[] ParameterNames { get; init; }

    public required string[] SpeciesNames { get; init; }

    /// <summary>Each parameter in terms of others.</summary>
    public required Expr[] Parameters { get; init; }

    /// <summary>The parameters' indices, each after those it needs.</summary>
    public required int[] ParameterOrder { get; init; }

    /// <summary>Each species' initial value, in terms of parameters and of other species' initial values.</summary>
    public required Expr[] Initial { get; init; }

    /// <summary>The species' indices, each after those that its initial value needs.</summary>
    public required int[] InitialOrder { get; init; }

    /// <summary>Whether each species holds a count. One that triggers set and no event changes is a real number, such as a rate that switches.</summary>
    public required bool[] IsCount { get; init; }

    public required Expr?[] Caps { get; init; }

    public required ModelEvent[] Events { get; init; }

    /// <summary>Each species' derivative in a plain ODE system; empty in an event model.</summary>
    public required Expr[] Equations { get; init; }

    public required Output[] Outputs { get; init; }

    public required Trigger[] Triggers { get; init; }

    /// <summary>The model's own meaning of extinction, if it has one.</summary>
    public required Expr? ExtinctWhen { get; init; }

    /// <summary>The events' rates, in order.</summary>
    public Tape Rates => field ??= new Tape(Array.ConvertAll(Events, e => e.Rate));

    public bool UsesTime => Array.Exists(Events, e => e.Rate.UsesTime) || Array.Exists(Equations, e => e.UsesTime);

    /// <summary>Something derived from this structure alone, made once for each type.</summary>
    public T Derived<T>(Func<ModelStructure, T> make)
        where T : class => (T)derived.GetOrAdd(typeof(T), _ => new Lazy<object>(() => make(this))).Value;
}
