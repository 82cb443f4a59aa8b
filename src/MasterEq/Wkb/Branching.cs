using MasterEq.MeanField;
using MasterEq.Numerics;

namespace MasterEq.Wkb;

/// <summary>
/// An invader's lineage while it is rare: a branching process whose types are the absent species that can give rise to
/// the invader. Its chances of dying out, e^p, are the non-zero root of H at the residents' equilibrium.
/// </summary>
internal sealed class Branching
{
    private const int MostIterations = 500;

    private readonly List<int> types;

    /// <summary>For each species, its events: a rate per individual, and the individuals that are there afterwards.</summary>
    private readonly List<Outcome>[] outcomes;

    public Branching(Flow flow, double[] residents, int invader)
    {
        outcomes = [.. Enumerable.Range(0, flow.Size).Select(i => residents[i] == 0 ? OutcomesOf(flow, residents, i) : [])];
        types = [invader];
        for (int k = 0; k < types.Count; k++)
        {
            types.AddRange([.. Enumerable.Range(0, flow.Size).Except(types).Where(i => outcomes[i].Exists(outcome => outcome.Left[types[k]] > 0))]);
        }
    }

    /// <summary>The chance that the lineage of one invader lasts, by Newton's method, which descends to it from 1.</summary>
    public double Survival()
    {
        int count = types.Count;
        double[] survival = [.. types.Select(_ => 1.0)], step = new double[count];
        var system = new DenseLu(count);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            for (int a = 0; a < count; a++)
            {
                step[a] = Balance(a, survival, system.Matrix.AsSpan(a * count, count));
            }

            if (!system.Factor())
            {
                break;
            }

            system.Solve(step);
            Dense.AddScaled(survival, -1, step);
            if (Math.Abs(step[0]) <= 1e-15 * survival[0] && Dense.MaxNorm(step) < 1e-14)
            {
                break;
            }
        }

        return survival[0] < 1e-14 ? 0 : Math.Min(survival[0], 1);
    }

    /// <summary>Rates per individual are derivatives at zero (Carroll and Nisbet 2015, Eq 36), unless a rate switches on before the first individual.</summary>
    private static List<Outcome> OutcomesOf(Flow flow, double[] residents, int type)
    {
        double[] rare = (double[])residents.Clone(), one = (double[])residents.Clone(), gradients = new double[flow.Dynamics.Events.Length * flow.Size];
        (rare[type], one[type]) = (1e-30, 1);
        flow.Rates.Jacobian(0, rare, gradients);
        double[] without = flow.Rates.Evaluate(0, residents), with = flow.Rates.Evaluate(0, one), barely = flow.Rates.Evaluate(0, rare);
        bool switches = flow.SwitchesBetween(rare, one);
        var found = new List<Outcome>();
        for (int e = 0; e < with.Length; e++)
        {
            // A rate that is far above its linear part near zero, such as √N, has no derivative to use.
            double rate = switches || barely[e] > 1e-20 + without[e] ? with[e] - without[e] : gradients[(e * flow.Size) + type];
            int[] left = [.. flow.Dynamics.Events[e].Change.Select((jump, i) => residents[i] != 0 ? 0 : jump + (i == type ? 1 : 0))];

            // An event that needs two individuals, such as pair annihilation, plays no part.
            if (rate > 0 && with[e] > 0 && left.Min() >= 0)
            {
                found.Add(new(rate, left));
            }
        }

        return found;
    }

    /// <summary>Σ rate × (the chance that some individual left has a lasting lineage − this type's chance), and its derivatives.</summary>
    private double Balance(int row, double[] survival, Span<double> slopes)
    {
        slopes.Clear();
        double sum = 0;
        foreach ((double rate, int[] left) in outcomes[types[row]])
        {
            double lasting = 0;
            for (int b = 0; b < types.Count; b++)
            {
                int offspring = left[types[b]];
                lasting += offspring == 0 ? 0 : (1 - lasting) * AnyOf(offspring, survival[b]);
                slopes[b] += offspring == 0 ? 0 : rate * offspring * OthersDie(left, b, survival);
            }

            sum += rate * (lasting - survival[row]);
            slopes[row] -= rate;
        }

        // A type to which nothing happens lasts for ever.
        slopes[row] = slopes[row] == 0 && sum == 0 ? 1 : slopes[row];
        return sum;
    }

    /// <summary>The chance that every lineage dies out, leaving aside that of one individual of a type.</summary>
    private double OthersDie(int[] left, int aside, double[] survival) =>
        types.Select((type, b) => Math.Pow(1 - survival[b], left[type] - (b == aside ? 1 : 0))).Aggregate((x, y) => x * y);

    /// <summary>1 − (1 − chance)^count, without cancellation.</summary>
    private static double AnyOf(int count, double chance) =>
        count == 1 || chance >= 1 ? chance : -NearZero.ExpMinusOne(count * NearZero.LogOnePlus(-chance));

    private sealed record Outcome(double Rate, int[] Left);
}
