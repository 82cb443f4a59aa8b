using MasterEq.Models.Expressions;
using MasterEq.Models.Families;

namespace MasterEq.Models;

/// <summary>Checks a model as written, and binds its names.</summary>
internal sealed class ModelBinder
{
    private const int LargestJump = 1_000_000_000;

    // An entry of the table of jumps takes far less memory than a term.
    private const int JumpsPerTerm = 10;

    private readonly ModelSource source;
    private readonly NameScope scope;
    private readonly string[] species;
    private readonly Dictionary<string, int> speciesIndex = [];

    private ModelBinder(ModelSource source)
    {
        (this.source, scope, species) = (source, new NameScope(source), [.. source.Species.Select(entry => entry.Name)]);
        Array.ForEach(species, name => speciesIndex[name] = speciesIndex.Count);
    }

    public static ModelStructure Bind(ModelSource written)
    {
        HashSet<string> shapedBy = [];
        ModelSource source = FamilyExpander.Expand(written, shapedBy);
        string model = source.File ?? "The model";
        string? fault = source.Species.Count == 0 ? "has no species: list them, with their initial counts, under [species]"
            : (source.Events.Count > 0) == (source.Equations.Count > 0) ? "needs either events ([events.NAME] tables) or [equations], and cannot have both"
            : source.IsDiscreteTime && source.Equations.Count > 0 ? "has [equations], which are derivatives, so its time cannot be discrete"
            : null;
        if ((double)source.Events.Count * source.Species.Count > (double)JumpsPerTerm * source.MaxTerms)
        {
            throw new LimitException(Invariant(
                $"{model} has {source.Events.Count} events among {source.Species.Count} species, past the limit on its size. Use fewer, or raise --max-terms."));
        }

        return fault is null ? new ModelBinder(source).Structure(written, shapedBy) : throw new InputException($"{model} {fault}.");
    }

    private ModelStructure Structure(ModelSource written, HashSet<string> shapedBy)
    {
        Expr[] parameters = [.. source.Parameters.Select(entry => Fixed(entry, "parameter"))], initial = [.. source.Species.Select(Start)];
        ModelEvent[] events = [.. source.Events.Select(Event)];
        Trigger[] triggers = [.. source.Triggers.Select(Trigger)];
        return new()
        {
            Source = source,
            Written = written,
            ShapedBy = shapedBy,
            Scope = scope,
            ParameterNames = [.. source.Parameters.Select(entry => entry.Name)],
            SpeciesNames = species,
            Parameters = parameters,
            ParameterOrder = scope.Order(source.Parameters, parameters, Dependence.Parameters),
            Initial = initial,
            InitialOrder = scope.Order(source.Species, initial, Dependence.Species),
            IsCount = Counts(events, triggers),
            Caps = BySpecies(source.Caps, "cap of", Fixed),
            Events = events,
            Equations = source.Equations.Count == 0 ? [] : Equations(),
            Outputs = [.. source.Outputs.Select(entry => new Output(entry.Name, Varying(entry, "output")))],
            Triggers = triggers,
            ExtinctWhen = source.ExtinctWhen is { } condition ? Varying(condition, "condition") : null,
        };
    }

    private bool[] Counts(ModelEvent[] events, Trigger[] triggers)
    {
        var isCount = new bool[species.Length];
        Array.Fill(isCount, true);
        foreach (Assignment assignment in triggers.SelectMany(trigger => trigger.Assignments))
        {
            isCount[assignment.Species] = events.Length == 0 || Array.Exists(events, e => e.Change[assignment.Species] != 0);
        }

        return isCount;
    }

    private Expr Start(Declaration entry) => Varying(entry, "initial value of") is { UsesTime: false } value
        ? value
        : throw new InputException($"{NameScope.Describe(entry, "initial value of")}: it may use parameters and other initial values, but not time.");

    private Expr[] Equations() =>
    [
        .. BySpecies(source.Equations, "equation of", Varying).Select((equation, i) => equation
            ?? throw new InputException(
                $"{NameScope.Describe(source.Species[i], "species")}: it has no equation. Write {species[i]} = \"0\" to hold it constant.")),
    ];

    private ModelEvent Event(EventSource entry)
    {
        var change = new int[species.Length];
        foreach (Declaration jump in entry.Changes)
        {
            string role = $"event {Spelling.Quote(entry.Rate.Name)}, change of";
            change[IndexOf(jump, role)] += jump.Formula is { Op: Op.Constant, Value: >= -LargestJump and <= LargestJump and double size }
                && double.IsInteger(size)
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

    private int IndexOf(Declaration entry, string role) => speciesIndex.TryGetValue(entry.Name, out int index)
        ? index
        : throw new InputException($"{NameScope.Describe(entry, role)}: there is no such species.{(source.Parameters.Any(parameter => parameter.Name == entry.Name)
            ? " A parameter that changes during a run belongs under [species]."
            : NameScope.Hint(entry.Name, species))}");

    private Expr Varying(Declaration entry, string role) => scope.Bind(entry.Formula, NameScope.Describe(entry, role));

    private Expr Fixed(Declaration entry, string role) => Varying(entry, role) is { IsFixed: true } value
        ? value
        : throw new InputException($"{NameScope.Describe(entry, role)}: it may use parameters only, not species or time.");
}
