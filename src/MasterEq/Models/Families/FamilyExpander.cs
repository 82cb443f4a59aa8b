using MasterEq.Models.Expressions;

namespace MasterEq.Models.Families;

/// <summary>Writes out a model's families as ordinary species, definitions, events and triggers.</summary>
internal sealed class FamilyExpander
{
    private readonly FamilyScope scope;

    private FamilyExpander(ModelSource source) => scope = new(source);

    /// <summary>The model without families. Adds to <paramref name="shapedBy"/> the parameters whose values decided its shape.</summary>
    public static ModelSource Expand(ModelSource source, HashSet<string> shapedBy)
    {
        if (!NeedsExpansion(source))
        {
            return source;
        }

        var expander = new FamilyExpander(source);
        ModelSource flat = expander.WriteOut(source);
        shapedBy.UnionWith(expander.scope.Consulted);
        return flat;
    }

    /// <summary>Writes out a formula that is not part of the model, such as a condition given by the caller.</summary>
    public static Expr Expand(Expr formula, ModelSource source, string place)
    {
        var scope = new FamilyScope(source);
        scope.Reserve(formula, 1, place);
        return scope.Expand(formula, null, place);
    }

    private static bool NeedsExpansion(ModelSource source)
    {
        List<Declaration> all = [.. source.Parameters, .. source.Species, .. source.Definitions, .. source.Outputs, .. source.Equations, .. source.Caps];
        bool needed = source.Indices.Count > 0 || source.ExtinctWhen is { Formula.UsesFamilies: true };
        foreach (EventSource entry in source.Events)
        {
            all.AddRange([entry.Rate, .. entry.Changes]);
            needed |= entry.Where is not null || entry.Changes.Any(change => change.Formula.Op != Op.Constant);
        }

        foreach (TriggerSource entry in source.Triggers)
        {
            all.AddRange([entry.Condition, .. entry.Assignments]);
        }

        return needed || all.Exists(entry => entry.Formula.UsesFamilies || entry.Name.Contains('['));
    }

    private ModelSource WriteOut(ModelSource source)
    {
        // Sizes are checked for the whole model first, so that one past the limit is refused before any work.
        foreach (Declaration entry in source.Species.Concat(source.Definitions).Concat(source.Outputs).Concat(source.Equations).Concat(source.Caps)
            .Concat(source.Events.Select(e => e.Rate)).Concat(source.Triggers.Select(trigger => trigger.Condition)))
        {
            Reserve(scope.PatternOf(entry, null));
        }

        return source with
        {
            Indices = [],
            Parameters = Table([.. scope.Parameters.Where(pattern => pattern.IsSingle).Select(Reserve)], null),
            Species = Table(Patterns(source.Species), null, mayAdd: false),
            Definitions = Table(Patterns(source.Definitions), null),
            Outputs = Table(Patterns(source.Outputs), null),
            Equations = Table(Patterns(source.Equations), null),
            Caps = Table(Patterns(source.Caps), null),
            Events = [.. source.Events.SelectMany(Events)],
            Triggers = [.. source.Triggers.SelectMany(Triggers)],
            ExtinctWhen = source.ExtinctWhen is { } condition ? Table([Reserve(scope.PatternOf(condition, null))], null)[0] : null,
        };
    }

    private IEnumerable<EventSource> Events(EventSource entry)
    {
        Pattern rate = scope.PatternOf(entry.Rate, null);
        Pattern[]? jumps = null;
        foreach (Member member in Members(rate, null))
        {
            if (entry.Where is { } where && Number(where.Formula, member, rate.Place) == 0)
            {
                continue;
            }

            jumps ??= Patterns(entry.Changes, member.Indices);
            var change = new OrderedDictionary<string, Declaration>();
            foreach (Member jump in jumps.SelectMany(pattern => Members(Reserve(pattern), member.Indices)))
            {
                double size = scope.Number(jump.Pattern.FormulaAt(jump.Indices), jump.Indices, jump.Pattern.Place);
                change[jump.Name] = new(jump.Name, size + (change.GetValueOrDefault(jump.Name)?.Formula.Value ?? 0), jump.Pattern.Entry.Place);
            }

            // In a family such as replace[i, j], the members with i = j change nothing.
            if (rate.IsSingle || change.Values.Any(jump => !jump.Formula.Is(0)))
            {
                yield return new(Declare(member), [.. change.Values]);
            }
        }
    }

    private IEnumerable<TriggerSource> Triggers(TriggerSource entry) => Members(scope.PatternOf(entry.Condition, null), null).Select(member =>
        new TriggerSource(Declare(member), Table([.. Patterns(entry.Assignments, member.Indices).Select(Reserve)], member.Indices), entry.FiresAtStart));

    // A declaration with fewer free indices is an exception to one with more: N[1] to N[i].
    private List<Declaration> Table(Pattern[] patterns, Binding? indices, bool mayAdd = true)
    {
        Dictionary<string, int> widest =
            patterns.GroupBy(pattern => pattern.Name).ToDictionary(family => family.Key, family => family.Max(pattern => pattern.Free.Length));
        var table = new OrderedDictionary<string, Member>();
        foreach (Pattern pattern in patterns.OrderBy(pattern => widest[pattern.Name] - pattern.Free.Length))
        {
            bool isException = pattern.Free.Length < widest[pattern.Name];
            foreach (Member member in Members(pattern, indices))
            {
                bool isKnown = table.ContainsKey(member.Name);
                table[member.Name] = isKnown && (pattern.Subscripts.Length == 0 || !(isException || pattern.IsSingle))
                    ? throw new InputException($"{pattern.Place}: it is declared twice.")
                    : !isKnown && isException && !mayAdd
                        ? throw new InputException($"{pattern.Place}: the family '{pattern.Name}' has no member {member.Name}.")
                    : member;
            }
        }

        return [.. table.Values.Select(Declare)];
    }

    private List<Member> Members(Pattern pattern, Binding? outer)
    {
        List<Binding?> choices = [outer];
        foreach (string index in pattern.Free)
        {
            choices =
                [.. choices.SelectMany(chosen => Enumerable.Range(1, scope.Size(index, pattern.Place)).Select(value => new Binding(index, value, chosen)))];
        }

        return choices.ConvertAll(
            indices => new Member(Pattern.MemberName(pattern.Name, scope.Position(pattern.Subscripts, indices, pattern.Place)), pattern, indices));
    }

    private Declaration Declare(Member member)
    {
        Pattern pattern = member.Pattern;
        Expr formula = pattern.Free.Length == 0 ? pattern.Entry.Formula : pattern.FormulaAt(member.Indices);
        if (formula != pattern.Entry.Formula)
        {
            scope.Reserve(formula, 1, pattern.Place);
        }

        return new(member.Name, scope.Expand(formula, member.Indices, pattern.Place), pattern.Entry.Place);
    }

    private double Number(Expr formula, Member member, string place)
    {
        scope.Reserve(formula, 1, place);
        return scope.Number(formula, member.Indices, place);
    }

    private Pattern[] Patterns(IEnumerable<Declaration> entries, Binding? indices = null) => [.. entries.Select(entry => scope.PatternOf(entry, indices))];

    private Pattern Reserve(Pattern pattern)
    {
        double copies = 1;
        foreach (string index in pattern.Free)
        {
            copies *= scope.Size(index, pattern.Place);
        }

        // A member has a name and a place in several tables, and so costs more than a term.
        const int TermsPerMember = 8;
        scope.Reserve(Expr.Zero, copies * TermsPerMember, pattern.Place);
        scope.Reserve(pattern.Entry.Formula, copies, pattern.Place);
        return pattern;
    }

    private sealed record Member(string Name, Pattern Pattern, Binding? Indices);
}
