using MasterEq.Models;
using MasterEq.Models.Expressions;
using MasterEq.Models.Functions;

namespace MasterEq.MeanField;

/// <summary>An event's change to one species.</summary>
internal sealed record Jump(int Species, int Size);

/// <summary>What the approximations derive from a model's structure. Each part is built when first needed, and serves a whole sweep.</summary>
internal sealed class Dynamics
{
    private readonly Lazy<VectorFunction> drift, rates, outputs;
    private readonly Lazy<Conditions> switches;

    /// <summary>The dynamics with other events or equations than the structure's own.</summary>
    public Dynamics(ModelStructure structure, ModelEvent[] events, Expr[] equations)
    {
        int species = structure.SpeciesNames.Length;
        (Events, Jumps) = (events, Array.ConvertAll(events, JumpsOf));
        Equations = equations.Length > 0 ? equations : SumOfEvents(species);
        drift = new(() => new(Equations, species));
        rates = new(() => new(Array.ConvertAll(events, e => e.Rate), species));
        outputs = new(() => new(Array.ConvertAll(structure.Outputs, output => output.Value), species));
        switches = new(() => Conditions.Within(Equations, species));
    }

    public ModelEvent[] Events { get; }

    public Jump[][] Jumps { get; }

    /// <summary>Each species' derivative: as written, or Σ jump × rate.</summary>
    public Expr[] Equations { get; }

    public VectorFunction Drift => drift.Value;

    public VectorFunction Rates => rates.Value;

    public VectorFunction Outputs => outputs.Value;

    /// <summary>The comparisons of species at which the drift may jump.</summary>
    public Conditions Switches => switches.Value;

    public static Dynamics Of(ModelStructure structure) => structure.Derived(model => new Dynamics(model, model.Events, model.Equations));

    private static Jump[] JumpsOf(ModelEvent entry)
    {
        var jumps = new List<Jump>();
        for (int i = 0; i < entry.Change.Length; i++)
        {
            if (entry.Change[i] != 0)
            {
                jumps.Add(new(i, entry.Change[i]));
            }
        }

        return jumps.ToArray();
    }

    private Expr[] SumOfEvents(int species)
    {
        List<Expr>[] terms = Array.ConvertAll(new object[species], _ => new List<Expr>());
        for (int e = 0; e < Events.Length; e++)
        {
            foreach (Jump jump in Jumps[e])
            {
                terms[jump.Species].Add(jump.Size * Events[e].Rate);
            }
        }

        return Array.ConvertAll(terms, Expr.Sum);
    }
}
