using MasterEq.Models.Expressions;

namespace MasterEq.Models;

/// <summary>A population model: species, and the events or equations that change them. Immutable.</summary>
public sealed class Model
{
    private readonly Dictionary<string, double> overrides;

    internal Model(ModelSource source)
        : this(ModelBinder.Bind(source), [])
    {
    }

    private Model(ModelStructure structure, Dictionary<string, double> overrides)
    {
        (Structure, this.overrides) = (structure, overrides);
        ParameterValues = new double[structure.Parameters.Length];
        foreach (int i in structure.ParameterOrder)
        {
            ParameterValues[i] = ValueOf(structure.Source.Parameters[i], "parameter", structure.Parameters[i]);
        }

        InitialValues = new double[structure.Initial.Length];
        Caps = new double[InitialValues.Length];
        for (int i = 0; i < Caps.Length; i++)
        {
            InitialValues[i] = ValueOf(structure.Source.Species[i], "initial value of", structure.Initial[i]);
            Caps[i] = structure.Caps[i] is { } cap ? Math.Floor(SnapToInteger(Tape.Evaluate(cap, ParameterValues))) : double.PositiveInfinity;
            if (!(Caps[i] >= 0))
            {
                throw new InputException(Invariant($"The cap of '{Species[i]}' is {Caps[i]}; it must be at least 0."));
            }
        }
    }

    /// <summary>The model's title; empty if it has none.</summary>
    public string Name => Structure.Source.Name;

    /// <summary>Whether time counts steps, so that each rate is a probability per step.</summary>
    public bool IsDiscreteTime => Structure.Source.IsDiscreteTime;

    /// <summary>The species' names, in the order that every result follows.</summary>
    public IReadOnlyList<string> Species => Structure.SpeciesNames;

    /// <summary>The parameters' names.</summary>
    public IReadOnlyList<string> Parameters => Structure.ParameterNames;

    internal ModelStructure Structure { get; }

    internal double[] ParameterValues { get; }

    /// <summary>The start as real numbers, for the deterministic solvers; the stochastic ones use <see cref="InitialCounts"/>.</summary>
    internal double[] InitialValues { get; }

    /// <summary>Each species' largest count: infinity where it has no cap.</summary>
    internal double[] Caps { get; }

    /// <summary>The values set by <see cref="With"/>.</summary>
    internal IReadOnlyDictionary<string, double> Overrides => overrides;

    /// <summary>A parameter's value, or a species' initial value.</summary>
    public double this[string name] =>
        Array.IndexOf(Structure.ParameterNames, name) is >= 0 and int parameter ? ParameterValues[parameter]
        : Array.IndexOf(Structure.SpeciesNames, name) is >= 0 and int species ? InitialValues[species]
        : throw Unknown(name);

    /// <summary>This model with another value for a parameter or an initial count. Values that depend on it follow.</summary>
    public Model With(string name, double value) => Parameters.Contains(name) || Species.Contains(name)
        ? new(Structure, new(overrides) { [name] = value })
        : throw Unknown(name);

    /// <summary>The start as whole counts within the caps.</summary>
    internal double[] InitialCounts()
    {
        double[] counts = Array.ConvertAll(InitialValues, SnapToInteger);
        for (int i = 0; i < counts.Length; i++)
        {
            string? fault = !double.IsInteger(counts[i]) || counts[i] < 0 ? "is not a whole number from 0 up"
                : counts[i] > Caps[i] ? Invariant($"is above its cap of {Caps[i]}")
                : null;
            if (fault is not null)
            {
                throw new InputException(Invariant($"{NameScope.Describe(Structure.Source.Species[i], "initial count of")}: {counts[i]} {fault}."));
            }
        }

        return counts;
    }

    /// <summary>Refuses a plain ODE system, which has no noise for a stochastic method to work on.</summary>
    internal void RequireEvents(string purpose)
    {
        if (Structure.Events.Length == 0)
        {
            throw new InputException($"{purpose} needs a model with events. This one has [equations], which serve ode and equilibria.");
        }
    }

    /// <summary>Refuses triggers, which only a method that follows single paths can honour.</summary>
    internal void RequireNoTriggers(string purpose)
    {
        if (Structure.Triggers.Length > 0)
        {
            throw new InputException($"{purpose} cannot honour the trigger (SBML event) '{Structure.Triggers[0].Name}'. Use simulate or ode.");
        }
    }

    /// <summary>What counts as extinction: the given condition, or else the model's own, or else that any species is zero.</summary>
    internal Expr ExtinctionCondition(string? when) => when is null
        ? Structure.ExtinctWhen ?? Expr.Apply(Op.Less, 0, Expr.Sum(Species.Select((_, i) => Expr.Apply(Op.Equal, Expr.Species(i), 0))))
        : Structure.Scope.Bind(ExpressionParser.Parse(when, "--when"), "--when");

    /// <summary>A state for a message: "A = 3, B = 0".</summary>
    internal string Describe(ReadOnlySpan<double> state) =>
        string.Join(", ", state.ToArray().Select((value, i) => Invariant($"{Species[i]} = {value:G10}")));

    /// <summary>The nearest integer, if rounding alone separates the value from it; otherwise the value.</summary>
    internal static double SnapToInteger(double value) =>
        Math.Abs(value - Math.Round(value)) <= 1e-12 * Math.Max(1, Math.Abs(value)) ? Math.Round(value) + 0.0 : value;

    private double ValueOf(Declaration entry, string role, Expr formula)
    {
        double value = overrides.TryGetValue(entry.Name, out double set) ? set : Tape.Evaluate(formula, ParameterValues);
        return double.IsFinite(value) ? value : throw new InputException(Invariant($"{NameScope.Describe(entry, role)}: {value} is not a finite number."));
    }

    private InputException Unknown(string name) =>
        new($"The model has no parameter or species {Spelling.Quote(name)}.{Spelling.DidYouMean(name, Parameters.Concat(Species))}");
}
