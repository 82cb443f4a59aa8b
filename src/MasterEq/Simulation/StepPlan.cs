using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Models.Functions;

namespace MasterEq.Simulation;

/// <summary>What the compiled step of a model must work out and watch, and where it keeps each quantity. It holds no parameter values.</summary>
internal sealed class StepPlan
{
    // With fewer terms, working a sum out afresh in lanes is faster than updating it lane by lane.
    private const int FewestTermsPerSum = 24, FewestTermsInAll = 1000;
    private const int MostEventsForMasks = 64;

    public StepPlan(ModelStructure structure, Expr[] endings, bool namesEvents)
    {
        Structure = structure;
        Expr[] conditions = Array.ConvertAll([.. Array.ConvertAll(structure.Triggers, trigger => trigger.Condition), .. endings], AsTruth);
        Conditions = new Tape(conditions);
        TimedConditions = Array.FindAll(conditions, condition => condition.UsesTime);
        var watched = new List<int>();
        for (int i = 0; i < conditions.Length; i++)
        {
            if (conditions[i].UsesSpecies && !conditions[i].UsesTime)
            {
                watched.Add(i);
            }
        }

        Watched = [.. watched];
        IsThinned = structure.UsesTime;
        HasCells = IsThinned || Array.Exists(TimedConditions, condition => condition.UsesSpecies);
        Expr[] rates = Array.ConvertAll(structure.Events, e => e.Rate);
        if (Species >= FewestTermsPerSum)
        {
            var finder = new LinearFormFinder(Species);
            Expr[] shortened = Array.ConvertAll(rates, finder.Rewrite);
            if (finder.Rows.Sum(row => row.Count(entry => entry is not null)) >= Math.Max(FewestTermsInAll, FewestTermsPerSum * finder.Rows.Count))
            {
                (rates, Sums, SumCount) = (shortened, new LinearForms(finder.Rows, Species), finder.Rows.Count);
            }
        }

        Tape = new Tape([.. rates, .. watched.ConvertAll(i => conditions[i])]);
        HasTimedDelegate = Array.Exists(Tape.Instructions, step => step.Op == Op.Call && step.Leaf!.UsesTime);
        NamesEvents = namesEvents;
        Search = namesEvents || Sums is not null || rates.Length > MostEventsForMasks ? new EventSearch(this) : null;
    }

    public ModelStructure Structure { get; }

    public int Species => Structure.SpeciesNames.Length;

    /// <summary>The triggers' conditions, then those that end a run; each is 0 or 1.</summary>
    public Tape Conditions { get; }

    public Expr[] TimedConditions { get; }

    /// <summary>The conditions on the state alone, which the compiled step checks after every event.</summary>
    public int[] Watched { get; }

    /// <summary>The rates, then the watched conditions.</summary>
    public Tape Tape { get; }

    /// <summary>Whether rates depend on time, so that events are proposed at a higher rate and some are turned down.</summary>
    public bool IsThinned { get; }

    /// <summary>Whether a rate is C# code that depends on time, and so cannot be bounded from its formula.</summary>
    public bool HasTimedDelegate { get; }

    /// <summary>Whether a run needs new bounds each time that it leaves a box of states or a span of time.</summary>
    public bool HasCells { get; }

    public bool UsesTime => IsThinned || TimedConditions.Length > 0;

    /// <summary>The matrix of the <see cref="RunningSums"/>, if any. On the tape and in memory they follow the species.</summary>
    public LinearForms? Sums { get; }

    public int SumCount { get; }

    /// <summary>Whether every step is to be reported with its event.</summary>
    public bool NamesEvents { get; }

    /// <summary>How events are fired if not by masks, which leave no record of their choice.</summary>
    public EventSearch? Search { get; }

    /// <summary>The rows of the watched conditions' last values.</summary>
    public int WatchRow => Rows.State + Species + SumCount;

    /// <summary>The rows of the box's lower corner.</summary>
    public int LowRow => WatchRow + Watched.Length;

    public int HighRow => LowRow + Species;

    /// <summary>The rows of the cumulative rates, for a search. Those before them are all that a run carries from step to step.</summary>
    public int CumulativeRow => HasCells ? HighRow + Species : LowRow;

    public int RowCount => CumulativeRow + (Search is null ? 0 : Structure.Events.Length);

    private static Expr AsTruth(Expr condition) => condition.Op is >= Op.Less and <= Op.Not ? condition : Expr.Apply(Op.NotEqual, condition, 0);
}
