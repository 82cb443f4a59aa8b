using MasterEq.MasterEquation.States;

namespace MasterEq.MasterEquation.Steady;

/// <summary>The distribution that a process approaches, given that it has not stopped.</summary>
internal static class Limits
{
    /// <summary>The most states of a bounded model that are solved whole, so that the far tails are exact too.</summary>
    public static double StatesSolvedWhole(Lattice lattice, SolverOptions options) =>
        Math.Min(Explorer.MostStates(lattice, options), lattice.Dimensions switch { 1 => 2e7, 2 => 1.1e6, _ => 3e5 });

    public static Distribution Solve(Lattice lattice, SolverOptions options, RunControl control)
    {
        Truncated<WeightedStates> solved = new Truncation(lattice, OnEscape.Refuse, options, control)
            .Converge(FirstBox.For(lattice, StatesSolvedWhole(lattice, options)), lattice.Start, (chain, _) => On(chain, options, control));
        return new(solved.Value, solved.Confirmed, solved.Accuracy);
    }

    private static ChainAnswer<WeightedStates> On(Chain chain, SolverOptions options, RunControl control)
    {
        var classes = new Classes(chain.Matrix, chain.Seeds[0]);
        int[][] closed = classes.Closed();
        Limit limit = closed.Length > 0 ? new LongRun(chain, options, control).Solve(closed) : new SlowestMode(chain, options, control).Solve(classes);
        var states = new WeightedStates(chain.Lattice, chain.Matrix.Coordinates, limit.Weights, limit.DecayRate);
        WideDouble[] figures = [limit.DecayRate, .. Array.ConvertAll([.. states.Mean, .. states.Variance], moment => (WideDouble)moment)];
        return new(states, figures, limit.Occupancy, limit.Method, limit.Error) { Notes = limit.Notes, StoppingFlow = limit.DecayRate, Scouting = closed.Length > 0 ? Scouting.OccupiedWells : Scouting.EveryWell };
    }
}
