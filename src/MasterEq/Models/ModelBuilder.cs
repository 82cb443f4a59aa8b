using MasterEq.Models.Expressions;

namespace MasterEq.Models;

/// <summary>
/// Builds a <see cref="Model"/> in code. Each method matches a table of a model file, and a name with indices, such as
/// "N[i]" or "birth[i]", declares a family.
/// </summary>
/// <param name="name">The model's title.</param>
public sealed class ModelBuilder(string name = "")
{
    private readonly List<Declaration> parameters = [], species = [], definitions = [], outputs = [], equations = [], caps = [], indices = [];
    private readonly List<EventSource> events = [];
    private readonly List<TriggerSource> triggers = [];
    private Declaration? extinctWhen;
    private long maxTerms = ModelSource.DefaultMaxTerms;
    private int maxBreaks = ModelSource.DefaultMaxBreaks;
    private bool isDiscreteTime;

    /// <summary>Makes time count steps, so that each rate is a probability per step.</summary>
    public ModelBuilder DiscreteTime()
    {
        isDiscreteTime = true;
        return this;
    }

    /// <summary>Adds a parameter.</summary>
    public ModelBuilder Parameter(string name, double value) => Add(parameters, new Declaration(name, value, ""));

    /// <summary>Adds a parameter that is an expression of others.</summary>
    public ModelBuilder Parameter(string name, string value) => Add(parameters, Parse(name, value, "parameter"));

    /// <summary>Adds a vector of parameters, counted from 1.</summary>
    public ModelBuilder Parameter(string name, IReadOnlyList<double> values) => Add(parameters, new Declaration(name, Expr.Vector(values), ""));

    /// <summary>Adds a matrix of parameters, counted from 1.</summary>
    public ModelBuilder Parameter(string name, double[,] values) => Add(parameters, new Declaration(name, Expr.Matrix(values), ""));

    /// <summary>Makes an index run from 1 to an expression of parameters. Any other index runs to the parameter S.</summary>
    public ModelBuilder Index(string name, string last) => Add(indices, Parse(name, last, "index"));

    /// <summary>Adds a family of species, such as "N[i]", with their initial counts.</summary>
    public ModelBuilder Species(string name, IReadOnlyList<double> initial) => Add(species, new Declaration(name, Expr.Vector(initial), ""));

    /// <summary>Adds a species with its initial count.</summary>
    public ModelBuilder Species(string name, double initial) => Add(species, new Declaration(name, initial, ""));

    /// <summary>Adds a species whose initial count is an expression of parameters and other initial counts.</summary>
    public ModelBuilder Species(string name, string initial) => Add(species, Parse(name, initial, "initial value of"));

    /// <summary>Names an expression of species, parameters, time and other definitions.</summary>
    public ModelBuilder Definition(string name, string value) => Add(definitions, Parse(name, value, "definition"));

    /// <summary>Adds a definition that results report like a species.</summary>
    public ModelBuilder Output(string name, string value) => Add(outputs, Parse(name, value, "output"));

    /// <summary>Adds an event with its total rate and its jumps.</summary>
    public ModelBuilder Event(string name, string rate, params (string Species, int Jump)[] change) =>
        Event(Parse(name, rate, "rate of"), change);

    /// <summary>Adds an event whose rate is C# code, which must say whether it depends on time.</summary>
    public ModelBuilder Event(string name, RateFunction rate, bool usesTime, params (string Species, int Jump)[] change) =>
        Event(new Declaration(name, Expr.Call(rate, usesTime), ""), change);

    /// <summary>Keeps only those members of the last family of events whose indices meet a condition, such as "i != j".</summary>
    public ModelBuilder Where(string condition)
    {
        EventSource last = events.Count > 0 ? events[^1] : throw new InputException("Where follows the Event that it restricts.");
        events[^1] = last with { Where = Parse(last.Rate.Name, condition, "condition of") };
        return this;
    }

    /// <summary>Sets species to new values whenever a condition, such as "t >= 25", becomes true, or if it holds at the start.</summary>
    public ModelBuilder Trigger(string name, string when, params (string Species, string Value)[] set) =>
        Add(triggers, new TriggerSource(
            Parse(name, when, "trigger"), [.. set.Select(target => Parse(target.Species, target.Value, "new value of"))], FiresAtStart: true));

    /// <summary>Says what counts as extinction, in place of "any species is zero".</summary>
    public ModelBuilder ExtinctWhen(string condition)
    {
        extinctWhen = Parse("extinct_when", condition, "condition");
        return this;
    }

    /// <summary>Sets the most terms that the model may have once its families are written out; ten million by default.</summary>
    public ModelBuilder MaxTerms(long limit)
    {
        maxTerms = limit;
        return this;
    }

    /// <summary>Sets the most jumps, kinks and pulses in time that a solver follows; 250,000 by default.</summary>
    public ModelBuilder MaxBreaks(int limit)
    {
        maxBreaks = limit;
        return this;
    }

    /// <summary>Gives a species' derivative, in a plain ODE system.</summary>
    public ModelBuilder Equation(string species, string derivative) => Add(equations, Parse(species, derivative, "equation of"));

    /// <summary>Turns off any event that would take a species above a count.</summary>
    public ModelBuilder Cap(string species, double cap) => Add(caps, new Declaration(species, cap, ""));

    /// <summary>Caps a species at an expression of parameters.</summary>
    public ModelBuilder Cap(string species, string cap) => Add(caps, Parse(species, cap, "cap of"));

    /// <summary>Checks the model and returns it.</summary>
    /// <exception cref="InputException">The model is incomplete or inconsistent.</exception>
    public Model Build() => new(new ModelSource
    {
        Name = name,
        IsDiscreteTime = isDiscreteTime,
        Parameters = [.. parameters],
        Species = [.. species],
        Definitions = [.. definitions],
        Events = [.. events],
        Equations = [.. equations],
        Caps = [.. caps],
        Outputs = [.. outputs],
        Triggers = [.. triggers],
        Indices = [.. indices],
        ExtinctWhen = extinctWhen,
        MaxTerms = maxTerms,
        MaxBreaks = maxBreaks,
    });

    private static Declaration Parse(string name, string text, string role) => new(name, ExpressionParser.Parse(text, $"{role} {Spelling.Quote(name)}"), "");

    private ModelBuilder Event(Declaration rate, (string Species, int Jump)[] change) =>
        Add(events, new EventSource(rate, [.. change.Select(jump => new Declaration(jump.Species, jump.Jump, ""))]));

    private ModelBuilder Add<T>(List<T> list, T entry)
    {
        list.Add(entry);
        return this;
    }
}
