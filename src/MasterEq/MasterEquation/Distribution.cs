using MasterEq.MasterEquation.States;
using MasterEq.Models;
using MasterEq.Numerics;

namespace MasterEq.MasterEquation;

/// <summary>A stationary or quasi-stationary distribution of a model's counts.</summary>
public sealed class Distribution
{
    internal Distribution(WeightedStates states, Box trusted, Accuracy accuracy)
    {
        (States, Accuracy, Names) = (states, accuracy, Moments.Names(states.Lattice.Model));
        var marginals = new IReadOnlyList<WideDouble>[Model.Species.Count];
        for (int species = 0; species < marginals.Length; species++)
        {
            marginals[species] = Marginals.Of(states.Lattice, species, states.Points, states.Weights, trusted);
        }

        Marginal = marginals;
    }

    /// <summary>The model that was solved.</summary>
    public Model Model => States.Lattice.Model;

    /// <summary>The species, and after them the model's outputs: the order of the moments.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The mean of each of <see cref="Names"/>.</summary>
    public IReadOnlyList<double> Mean => States.Mean;

    /// <summary>The variance of each of <see cref="Names"/>.</summary>
    public IReadOnlyList<double> Variance => States.Variance;

    /// <summary>The species' covariance matrix.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Covariance => States.Covariance;

    /// <summary>For each species, the probability of each count from 0.</summary>
    public IReadOnlyList<IReadOnlyList<WideDouble>> Marginal { get; }

    /// <summary>The rate of extinction from this distribution (in discrete time, the chance per step); 0 if it is stationary.</summary>
    public WideDouble DecayRate => States.DecayRate;

    /// <summary>The method, and the relative error.</summary>
    public Accuracy Accuracy { get; }

    internal WeightedStates States { get; }
}
