using MasterEq.MasterEquation.States;
using MasterEq.Models;

namespace MasterEq.MasterEquation;

/// <summary>The distribution of a model's counts at a list of times.</summary>
public sealed class TimeCourse
{
    internal TimeCourse(Model model, double[] times, double[][] mean, double[][] deviation, IReadOnlyList<double>[][] marginal, Accuracy accuracy) =>
        (Model, Names, Times, Mean, StandardDeviation, Marginal, Accuracy) = (model, Moments.Names(model), times, mean, deviation, marginal, accuracy);

    /// <summary>The model that was solved.</summary>
    public Model Model { get; }

    /// <summary>The species, and after them the model's outputs: the order of the moments.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The times asked for.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The mean of each of <see cref="Names"/> at each time.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Mean { get; }

    /// <summary>The standard deviation of each of <see cref="Names"/> at each time.</summary>
    public IReadOnlyList<IReadOnlyList<double>> StandardDeviation { get; }

    /// <summary>For each species, at each time, the probability of each count from 0.</summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>> Marginal { get; }

    /// <summary>The method, and the absolute error of the probabilities.</summary>
    public Accuracy Accuracy { get; }
}
