using MasterEq.Models.Expressions;

namespace MasterEq.Models;

/// <summary>Checks a model as written, and binds its names.</summary>
internal sealed class ModelBinder
{
    private const int LargestJump = 1_000_000_000;

    private readonly ModelSource source;
    private readonly NameScope scope;
    private readonly string[] species;

    private ModelBinder(ModelSource source) =>
        (this.source, scope, species) = (source, new NameScope(source), [.. source.Species.Select(entry => entry.Name)]);

    public static ModelStructure Bind(ModelSource source)
    {
        if (source.Species.Count == 0)
        {
            throw new InputException("The model has no species: list them, with their initial counts, under [species].");
        }

        return (source.Events.Count > 0) != (source.Equations.Count > 0)
            ? new ModelBinder(source).Structure()
            : throw new InputException("A model needs either [events.NAME] tables or [equations], and cannot have both.");
    }

    private ModelStructure Structure() => new()
    {
        Source = source,
        Scope = scope,
        ParameterNames = [.. source.Parameters.Select(entry => entry.Name)],
        SpeciesNames = species,
        Parameters = [.. source.Parameters.Select(entry => Fixed(entry, "parameter"))],
        ParameterOrder = DependencyOrder.Of(source.Parameters),
        Initial = [.. source.Species.Select(entry => Fixed(entry, "initial value of"))],
        Caps = BySpecies(source.Caps, "cap of", Fixed),
        Events = [.. source.Events.Select(Event)],
        Equations = source.Equations.Count == 0 ? [] : Equations(),
        Outputs = [.. source.Outputs.Select(entry => new Output(entry.Name, Varying(entry, "output")))],
        Triggers = [.. source.Triggers.Select(Trigger)],
        ExtinctWhen = source.ExtinctWhen is { } condition ? Varying(condition, "condition") : null,
    };

    private Expr[] Equations() =>
    [
        .. BySpecies(source.Equations, "equation of", Varying).Select((equation, i) => equation
            ?? throw new InputException($"{NameScope.Describe(source.Species[i], "species")}: it has no equation. Write {species[i]} = \"0\" to hold it constant.")),
    ];

    private ModelEvent Event(EventSource entry)
    {
        var change = new int[species.Length];
        foreach (Declaration jump in entry.Changes)
        {
            string role = $"event {Spelling.Quote(entry.Rate.Name)}, change of";
            change[IndexOf(jump, role)] += jump.Formula is { Op: Op.Constant, Value: >= -LargestJump and <= LargestJump and double size } && double.IsInteger(size)
                ? (int)size
                : throw new InputException($"{NameScope.Describe(jump, role)}: a jump is a whole number, of at most 1e9 either way.");
        }

        return new(entry.Rate.Name, change, Varying(entry.Rate, "rate of"));
    }

    private Trigger Trigger(TriggerSource entry)
    {
        string role = $"trigger {Spelling.Quote(entry.Condition.Name)}, new value of";
        Assignment[] assignments = [.. entry.Assignments.Select(target => new Assignment(IndexOf(target, role), Varying(target, role)))];
        return new(entry.Condition.Name, Varying(entry.Condition, "trigger"), assignments, entry.FiresAtStart);
    }

    private Expr?[] BySpecies(IEnumerable<Declaration> entries, string role, Func<Declaration, string, Expr> bind)
    {
        var bound = new Expr?[species.Length];
        foreach (Declaration entry in entries)
        {
            int index = IndexOf(entry, role);
            bound[index] = bound[index] is null ? bind(entry, role) : throw new InputException($"{NameScope.Describe(entry, role)}: it is given twice.");
        }

        return bound;
    }

    private int IndexOf(Declaration entry, string role) => Array.IndexOf(species, entry.Name) is >= 0 and int index
        ? index
        : throw new InputException($"{NameScope.Describe(entry, role)}: there is no such species.{Spelling.DidYouMean(entry.Name, species)}");

    private Expr Varying(Declaration entry, string role) => scope.Bind(entry.Formula, NameScope.Describe(entry, role));

    private Expr Fixed(Declaration entry, string role) => Varying(entry, role) is { IsFixed: true } value
        ? value
        : throw new InputException($"{NameScope.Describe(entry, role)}: it may use parameters only, not species or time.");
}
