using MasterEq.MasterEquation.States;
using MasterEq.Numerics;
using MasterEq.Numerics.Elimination;

namespace MasterEq.MasterEquation.Steady;

/// <summary>A distribution over a chain's states, the rate at which it decays, and the states' occupancy on the way to it.</summary>
internal sealed record Limit(WideDouble[] Weights, WideDouble DecayRate, WideDouble[] Occupancy, string Method, double Error, IReadOnlyList<string> Notes);

/// <summary>The limit of a chain that has closed classes: each one's stationary distribution, weighted by the chance of ending there.</summary>
internal sealed class LongRun(Chain chain, SolverOptions options, RunControl control)
{
    private const int WalkSteps = 20_000;

    private string method = "reachability";
    private double error;

    public Limit Solve(int[][] closed)
    {
        WideDouble[] passing = [], weights = [];
        WideDouble[] chances = closed.Length == 1 && (!chain.IsTruncated || closed[0].Length == chain.Size) ? [1] : Entries(closed, out passing);
        double entryError = error;
        error = 0;
        for (int i = 0; i < closed.Length; i++)
        {
            WideDouble[] part = closed[i].Length == 1 ? [1] : Balance(chain.Matrix.Restrict(closed[i]));
            weights = i > 0 ? weights : part.Length == chain.Size ? part : new WideDouble[chain.Size];
            for (int j = 0; part != weights && j < part.Length; j++)
            {
                weights[closed[i][j]] = chances[i] * part[j];
            }
        }

        for (int state = 0; state < passing.Length; state++)
        {
            passing[state] += weights[state];
        }

        return new(weights, 0, passing.Length > 0 ? passing : weights, method, entryError + error, Notes(closed));
    }

    private string[] Notes(int[][] closed) =>
        closed.Length > 1 ? [Invariant($"The chain has {closed.Length} closed classes, so the limit depends on the start; this is the limit from the initial state.")]
        : closed[0] is [int only] && chain.Size > 1
            ? [$"Every path ends at {chain.Lattice.Model.Describe(chain.Lattice.Counts(chain.Point(only)))}. For the distribution until then, use quasi-stationary."]
        : [];

    // The chance of entering each closed class, given that one is entered, and the share of the time before that spent in each state.
    private WideDouble[] Entries(int[][] closed, out WideDouble[] passing)
    {
        RateMatrix matrix = chain.Matrix;
        var home = new int[chain.Size];
        for (int i = 0; i < closed.Length; i++)
        {
            Array.ForEach(closed[i], state => home[state] = i + 1);
        }

        int[] transient = [.. Enumerable.Range(0, chain.Size).Where(state => home[state] == 0)];
        WideDouble[] spent = [];
        Solved<WideDouble[]> solved = SolverChoice.Run(matrix.Restrict(transient), options, control, solver =>
        {
            solver.SolveLeft(spent = WideVectors.Unit(transient.Length, Array.BinarySearch(transient, chain.Seeds[0])));
            var chances = new WideDouble[closed.Length];
            for (int i = 0; i < transient.Length; i++)
            {
                for (int at = transient[i] * matrix.Slots; at < (transient[i] + 1) * matrix.Slots; at++)
                {
                    if (matrix.Target[at] is >= 0 and int next && home[next] > 0)
                    {
                        chances[home[next] - 1] += spent[i] * matrix.Rate[at];
                    }
                }
            }

            return new Solved<WideDouble[]>(chances, chances.Least() / (spent.Normalise() * matrix.FastestLeaving()), solver.Error);
        });
        (passing, method, error) = (WideVectors.Scatter(spent, transient, chain.Size), solved.Method, solved.Error);
        solved.Value.Normalise();
        return solved.Value;
    }

    // The stationary distribution is in proportion to the time spent in each state between two visits to any one.
    private WideDouble[] Balance(RateMatrix matrix)
    {
        int home = TypicalState(matrix);
        matrix.ExitOnEntering(home);
        Solved<WideDouble[]> solved = SolverChoice.Run(matrix, options, control, solver =>
        {
            WideDouble[] weights = WideVectors.Unit(matrix.Size, home);
            solver.SolveLeft(weights);
            weights.Normalise();
            return new Solved<WideDouble[]>(weights, Marginals.SmallestShare(chain.Lattice, matrix.Coordinates, weights, solver.Floor), solver.Error);
        });
        (method, error) = (solved.Method, Math.Max(error, solved.Error));
        return solved.Value;
    }

    // The end of a fixed random walk. Any state gives the same answer, but a common one keeps the times within the range of doubles.
    private static int TypicalState(RateMatrix matrix)
    {
        var random = new Xoshiro256(0, 0);
        int state = matrix.Size / 2;
        for (int step = Math.Min(WalkSteps, matrix.Size); step > 0; step--)
        {
            double draw = random.NextDouble() * matrix.Leaving(state);
            for (int at = state * matrix.Slots, end = at + matrix.Slots; at < end && draw >= 0; at++)
            {
                (state, draw) = matrix.Target[at] >= 0 ? (matrix.Target[at], draw - matrix.Rate[at]) : (state, draw);
            }
        }

        return state;
    }
}
