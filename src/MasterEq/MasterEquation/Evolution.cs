using MasterEq.MasterEquation.States;
using MasterEq.MasterEquation.Transient;
using MasterEq.Models;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation;

/// <summary>Exact distributions in time, from the master equation.</summary>
public static class Evolution
{
    // Up to this many states the window reaches down to zero, and a conditional solution holds a bounded model whole.
    private const double FewStates = 4096;

    // When survival is this rare, the survivors may be those who reached a distant well.
    private const double RareSurvival = 1e-6;

    /// <summary>The distribution at times that ascend from 0 or later. The process starts at time 0.</summary>
    /// <exception cref="InputException">The model has no master equation, breaks its rules in a state that it reaches, or is too large.</exception>
    /// <exception cref="AccuracyException">The tolerance could not be met, or the process explodes.</exception>
    public static TimeCourse Solve(Model model, IReadOnlyList<double> times, SolverOptions? options = null, RunControl? control = null)
    {
        options ??= new();
        var lattice = Lattice.Of(model, "evolve");
        using var solver = TransientSolver.In(new Window(lattice, FewStates), lattice, options, control ?? RunControl.Default);
        return Record(solver, lattice, times, _ => { }).Finish(new(solver.Method, solver.States, solver.Error, options, []));
    }

    /// <summary>The distribution at each time, given no extinction by then.</summary>
    public static TimeCourse Conditional(Model model, IReadOnlyList<double> times, ExtinctionOptions? options = null, RunControl? control = null)
    {
        (options, control) = (options ?? new(), control ?? RunControl.Default);
        Lattice lattice = QuasiStationary.Survivors(model, options, "evolve --conditional");

        // Survivors may descend from states that once held no mass to speak of, so a small leak proves nothing here.
        Truncated<Recording> solved = new Truncation(lattice, OnEscape.Refuse, options, control).Converge(FirstBox.For(lattice, FewStates), lattice.Start, (chain, boundary) =>
        {
            using var solver = TransientSolver.On(chain, boundary, options, control);
            solver.IsConditional = true;
            var occupancy = new double[chain.Size];
            Recording recording = Record(solver, lattice, times, mass => Dense.AddScaled(occupancy, 1, mass));
            WideDouble[] figures = [.. recording.Mean.Concat(recording.Deviation).SelectMany(row => row).Select(moment => (WideDouble)(moment + 1))];
            return new ChainAnswer<Recording>(recording, figures, Array.ConvertAll(occupancy, share => (WideDouble)share), solver.Method, solver.Error)
            {
                Scouting = solver.Surviving < RareSurvival ? Scouting.EveryWell : Scouting.None,
            };
        });
        return solved.Value.Finish(solved.Accuracy);
    }

    private static Recording Record(TransientSolver solver, Lattice lattice, IReadOnlyList<double> times, Action<double[]> observe)
    {
        double[] at = TransientSolver.OutputTimes(lattice, times);
        var recording = new Recording(lattice.Model, [.. times]);
        for (int k = 0; k < at.Length; k++)
        {
            Snapshot now = solver.At(at[k], at[^1]);
            if (now.Surviving.IsZero)
            {
                throw new InputException(Invariant($"Extinction is certain by t = {times[k]}, so there is nothing to condition on. Ask for earlier times."));
            }

            observe(now.Mass);
            recording.Add(k, now, at[k]);
        }

        return recording;
    }

    private sealed class Recording(Model model, double[] times)
    {
        private readonly IReadOnlyList<double>[][] marginal = [.. model.Species.Select(_ => new IReadOnlyList<double>[times.Length])];

        public double[][] Mean { get; } = Array.ConvertAll(Moments.Names(model), _ => new double[times.Length]);

        public double[][] Deviation { get; } = Array.ConvertAll(Moments.Names(model), _ => new double[times.Length]);

        public void Add(int k, Snapshot now, double time)
        {
            var moments = new Moments(now.Chain.Lattice, now.Chain.Matrix.Coordinates, now.Mass, time);
            for (int i = 0; i < Mean.Length; i++)
            {
                (Mean[i][k], Deviation[i][k]) = (moments.Mean[i], Math.Sqrt(moments.Covariance(i, i)));
            }

            for (int species = 0; species < marginal.Length; species++)
            {
                marginal[species][k] = Marginals.Of(now.Chain.Lattice, species, now.Chain.Matrix.Coordinates, now.Mass);
            }
        }

        public TimeCourse Finish(Accuracy accuracy) => new(model, times, Mean, Deviation, marginal, accuracy);
    }
}
