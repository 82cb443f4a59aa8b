using MasterEq.Models.Expressions;
using MasterEq.Models.Families;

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
        foreach (int i in structure.InitialOrder)
        {
            InitialValues[i] = ValueOf(structure.Source.Species[i], "initial value of", structure.Initial[i]);
            Caps[i] = structure.Caps[i] is { } cap ? Math.Floor(SnapToInteger(Tape.Evaluate(cap, ParameterValues))) : double.PositiveInfinity;
            if (!(Caps[i] >= 0))
            {
                throw new InputException(
                    Invariant($"{NameScope.Describe(structure.Source.Caps.First(entry => entry.Name == Species[i]), "cap of")}: {Caps[i]} is not at least 0."));
            }
        }
    }

    /// <summary>The model's title; empty if it has none.</summary>
    public string Name => Structure.Source.Name;

    /// <summary>Whether time counts steps, so that each rate is a probability per step.</summary>
    public bool IsDiscreteTime => Structure.Source.IsDiscreteTime;

    /// <summary>The species' names, in the order that every result follows.</summary>
    public IReadOnlyList<string> Species => Structure.SpeciesNames;

    /// <summary>The parameters' names, without the entries of vectors and matrices.</summary>
    public IReadOnlyList<string> Parameters => Structure.ParameterNames;

    internal ModelStructure Structure { get; }

    internal double[] ParameterValues { get; }

    /// <summary>The start as real numbers, for the deterministic solvers; the stochastic ones use <see cref="InitialCounts"/>.</summary>
    internal double[] InitialValues { get; }

    /// <summary>Each species' largest count: infinity where it has no cap.</summary>
    internal double[] Caps { get; }

    /// <summary>The model as its author would write it with its present values.</summary>
    internal ModelSource Written => ModelEdits.Set(Structure.Written, overrides);

    /// <summary>A parameter's value, an entry such as "a[1,2]", or a species' initial value.</summary>
    public double this[string name] =>
        Array.IndexOf(Structure.ParameterNames, name) is >= 0 and int parameter ? ParameterValues[parameter]
        : Array.IndexOf(Structure.SpeciesNames, name) is >= 0 and int species ? InitialValues[species]
        : ModelEdits.HasFamily(Structure.Written, Pattern.FamilyOf(name)) ? Tape.Evaluate(Bind(name, Spelling.Quote(name)), ParameterValues, InitialValues)
        : throw Unknown(name);

    /// <summary>
    /// This model with another value for a parameter or an initial count. Values that depend on it follow, and so do the
    /// sizes of families. "a[1,2]" sets one member of a family, and "a" all of them.
    /// </summary>
    public Model With(string name, double value) => With([new(name, value)]);

    /// <summary>This model with several values changed at once, so that only the end result has to be valid.</summary>
    public Model With(IEnumerable<KeyValuePair<string, double>> values)
    {
        Dictionary<string, double> changed = new(overrides);
        bool reshapes = false;
        foreach ((string key, double value) in values)
        {
            string name = key.Replace(" ", ""), family = Pattern.FamilyOf(name);
            bool isPlain = Structure.ParameterNames.Contains(name) || Structure.SpeciesNames.Contains(name);
            if (!isPlain && (!ModelEdits.HasFamily(Structure.Written, family) || name[family.Length..].Any(ExpressionParser.StartsName)))
            {
                throw Unknown(name);
            }

            changed[name] = double.IsFinite(value)
                ? value
                : throw new InputException(Invariant($"The value of {Spelling.Quote(name)} is {value}, which is not a finite number."));
            reshapes |= !isPlain || Structure.ShapedBy.Contains(name);
        }

        return new(reshapes ? ModelBinder.Bind(ModelEdits.Set(Structure.Written, changed)) : Structure, changed);
    }

    /// <summary>This model with other values for a family with one index: a vector, or the initial counts.</summary>
    public Model With(string family, IReadOnlyList<double> values) => WithList(family, Expr.Vector(values));

    /// <summary>This model with other values for a matrix.</summary>
    public Model With(string family, double[,] values) => WithList(family, Expr.Matrix(values));

    /// <summary>This model with other limits on the size to which its families may grow, and on its breaks in time.</summary>
    internal Model WithLimits(long maxTerms, int maxBreaks) => maxTerms == Structure.Written.MaxTerms && maxBreaks == Structure.Written.MaxBreaks
        ? this
        : new(ModelBinder.Bind(Written with { MaxTerms = maxTerms, MaxBreaks = maxBreaks }), overrides);

    /// <summary>The start as whole counts within the caps.</summary>
    internal double[] InitialCounts()
    {
        var counts = new double[InitialValues.Length];
        for (int i = 0; i < counts.Length; i++)
        {
            counts[i] = Structure.IsCount[i] ? SnapToInteger(InitialValues[i]) : InitialValues[i];
            string? fault = !Structure.IsCount[i] ? null
                : !double.IsInteger(counts[i]) || counts[i] < 0 ? "is not a whole number from 0 up"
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
            throw new InputException(Structure.Source.WhyDeterministic is { } why
                ? $"{purpose} needs a model with events. This one serves only ode and equilibria, because {why}"
                : $"{purpose} needs a model with events. This one has [equations], which serve ode and equilibria.");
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
        ? Structure.ExtinctWhen
            ?? Expr.Apply(Op.Less, 0, Expr.Sum(Species.Select((_, i) => Structure.IsCount[i] ? Expr.Apply(Op.Equal, Expr.Species(i), 0) : Expr.Zero)))
        : Bind(when, "--when");

    /// <summary>A caller's expression in the model's names.</summary>
    internal Expr Bind(string text, string place)
    {
        Expr formula = ExpressionParser.Parse(text, place);
        bool isPlain = !formula.UsesFamilies && ReferenceEquals(Structure.Written, Structure.Source);
        return Structure.Scope.Bind(isPlain ? formula : FamilyExpander.Expand(formula, Written, place), place);
    }

    /// <summary>A state for a message: "A = 3, B = 0".</summary>
    internal string Describe(ReadOnlySpan<double> state) =>
        string.Join(", ", state.ToArray().Select((value, i) => Invariant($"{Species[i]} = {value:G10}")));

    /// <summary>The nearest integer, if rounding alone separates the value from it; otherwise the value.</summary>
    internal static double SnapToInteger(double value) =>
        Math.Abs(value - Math.Round(value)) <= 1e-12 * Math.Max(1, Math.Abs(value)) ? Math.Round(value) + 0.0 : value;

    private double ValueOf(Declaration entry, string role, Expr formula)
    {
        double value = overrides.TryGetValue(entry.Name, out double set) ? set : Tape.Evaluate(formula, ParameterValues, InitialValues);
        return double.IsFinite(value) ? value : throw new InputException(Invariant($"{NameScope.Describe(entry, role)}: {value} is not a finite number."));
    }

    private Model WithList(string family, Expr list) => ModelEdits.HasFamily(Structure.Written, family)
        ? new(ModelBinder.Bind(ModelEdits.SetList(Written, family, list)), new(overrides.Where(value => Pattern.FamilyOf(value.Key) != family)))
        : throw new InputException($"The model has no family of parameters or species {Spelling.Quote(family)}.");

    private InputException Unknown(string name)
    {
        string hint = Structure.Source.Definitions.Concat(Structure.Source.Outputs).Any(entry => entry.Name == name)
            ? " It is a definition, which follows from the parameters and species."
            : NameScope.Hint(name, Parameters.Concat(Species).Concat(Structure.Written.Parameters.Select(entry => entry.Name)));
        return new($"The model has no parameter or species {Spelling.Quote(name)}.{hint}");
    }
}
