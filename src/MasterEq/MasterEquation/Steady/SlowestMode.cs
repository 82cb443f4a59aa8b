using System.Runtime.CompilerServices;
using MasterEq.MasterEquation.States;
using MasterEq.Numerics;
using MasterEq.Numerics.Elimination;
using MasterEq.Numerics.Iteration;

namespace MasterEq.MasterEquation.Steady;

/// <summary>The limit, given survival, of a chain that is sure to stop: the left eigenvector of the least eigenvalue, by inverse iteration.</summary>
internal sealed class SlowestMode(Chain chain, SolverOptions options, RunControl control)
{
    private const int MostSolves = 500;
    private const double SameRate = 1e-9;

    public Limit Solve(Classes classes)
    {
        RateMatrix matrix = chain.Matrix;
        if (classes.All.Length == 1)
        {
            return Iterate(matrix, () => WideVectors.Unit(matrix.Size, chain.Seeds[0]));
        }

        // Survivors end up in the classes that decay most slowly, and in what those feed.
        WideDouble[] rates = Array.ConvertAll(classes.All, states =>
            states is [int only] ? matrix.Leaving(only) : Iterate(matrix.Restrict(states), () => WideVectors.Unit(states.Length, 0)).DecayRate);
        WideDouble least = rates.Least();
        int[][] slowest = [.. classes.All.Where((_, i) => rates[i].RelativeDistance(least) < SameRate)];
        int[] feeding = matrix.Reach([.. slowest.Select(states => states[0])], backwards: true);
        int[][] last = Array.FindAll(slowest, states => !classes.Successors(states).Any(next => Array.BinarySearch(feeding, next) >= 0));
        int[] support = matrix.Reach([.. last.Select(states => states[0])], backwards: false);

        // Equally slow classes share the survivors in a way that depends on the start, so then the whole chain is iterated first.
        Limit? whole = last.Length == 1 ? null : Iterate(matrix, () => WideVectors.Unit(matrix.Size, chain.Seeds[0]), support);
        Limit limit = Iterate(
            matrix.Restrict(support),
            () => whole is null ? WideVectors.Unit(support.Length, Array.BinarySearch(support, last[0][0])) : Array.ConvertAll(support, state => whole.Weights[state]));
        WideDouble[] weights = WideVectors.Scatter(limit.Weights, support, matrix.Size);
        return limit with
        {
            Weights = weights,
            Occupancy = weights,
            Error = Math.Max(limit.Error, whole?.Error ?? 0),
            Notes = whole is null ? [] : ["Several groups of states are equally long-lived, so the limit depends on the start; this is the limit from the initial state."],
        };
    }

    private Limit Iterate(RateMatrix matrix, Func<WideDouble[]> start, int[]? watched = null)
    {
        Solved<InverseIteration> solved = SolverChoice.Run(matrix, options, control, solver =>
        {
            var iteration = new InverseIteration(solver, start(), watched);
            double tolerance = Math.Max(options.Tolerance / 20, solver.Error);
            double error = iteration.IsInRange ? PositiveFixedPoint.Solve(iteration, watched?.Length ?? matrix.Size, tolerance, MostSolves, control, accelerate: watched is null) : 1;
            iteration.Weights.Normalise();
            WideDouble smallest = Marginals.SmallestShare(chain.Lattice, matrix.Coordinates, iteration.Weights, solver.Floor);
            return new Solved<InverseIteration>(iteration, smallest, error + solver.Error);
        });
        WideDouble[] weights = solved.Value.Weights;
        return new(weights, 1 / solved.Value.Stay, weights, $"inverse iteration by {solved.Method}", solved.Error, []);
    }

    /// <summary>x → x M⁻¹, scaled to keep its sum. If only some states are watched, the iteration is not accelerated.</summary>
    private sealed class InverseIteration : IRatioMap
    {
        private readonly IRateSolver solver;
        private readonly int[]? watched;
        private readonly WideDouble[] work;

        public InverseIteration(IRateSolver solver, WideDouble[] start, int[]? watched)
        {
            (this.solver, this.watched, Weights, work) = (solver, watched, start, new WideDouble[start.Length]);
            solver.SolveLeft(Weights);
            solver.SolveLeft(Weights);
            Weights.Normalise();
        }

        public WideDouble[] Weights { get; }

        /// <summary>The mean time to stop from the latest distribution.</summary>
        public WideDouble Stay { get; private set; }

        public bool IsInRange => solver.Floor < 1;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Apply(double[] ratios, double[] image)
        {
            WideDouble[] weights = Weights, next = work;
            for (int state = 0; state < next.Length; state++)
            {
                next[state] = watched is null ? weights[state] * ratios[state] : weights[state];
            }

            WideDouble before = next.Sum(), floor = solver.Floor;
            solver.SolveLeft(next);
            Stay = next.Sum() / before;
            WideDouble stay = Stay;
            for (int i = 0; i < image.Length; i++)
            {
                int state = watched is null ? i : watched[i];
                double ratio = weights[state] > floor ? (next[state] / (stay * weights[state])).ToDouble() : 1;
                image[i] = ratio < 1e-100 ? 1e-100 : ratio > 1e100 ? 1e100 : ratio;
            }
        }

        public void Rebase(double[] ratios)
        {
            WideDouble floor = solver.Floor, shrink = 1 / Stay;
            for (int state = 0; state < work.Length; state++)
            {
                Weights[state] = watched is null && Weights[state] > floor ? Weights[state] * ratios[state] : work[state] * shrink;
            }
        }
    }
}
