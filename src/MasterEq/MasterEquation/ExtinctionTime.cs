using MasterEq.MasterEquation.Steady;
using MasterEq.Models;

namespace MasterEq.MasterEquation;

/// <summary>Whether, when and how a model goes extinct from its initial state.</summary>
public sealed class ExtinctionTime
{
    private readonly Func<double[], RunControl, ExtinctionCurve> trace;

    internal ExtinctionTime(Model model, Passage passage, Accuracy accuracy, Func<double[], RunControl, ExtinctionCurve> trace)
    {
        (Model, Accuracy, this.trace) = (model, accuracy, trace);
        (Probability, Mean, StandardDeviation, First) = passage;
    }

    /// <summary>The model that was solved.</summary>
    public Model Model { get; }

    /// <summary>The probability that extinction ever happens.</summary>
    public WideDouble Probability { get; }

    /// <summary>The mean time, given extinction; not a number if that is impossible.</summary>
    public WideDouble Mean { get; }

    /// <summary>The standard deviation of the time, given extinction.</summary>
    public WideDouble StandardDeviation { get; }

    /// <summary>For each species, the probability that extinction happens with that species at zero.</summary>
    public IReadOnlyList<WideDouble> First { get; }

    /// <summary>The method, and the relative error of the figures above.</summary>
    public Accuracy Accuracy { get; }

    /// <summary>Computes the distribution of the time, at times that ascend from 0 or later.</summary>
    public ExtinctionCurve Curve(IReadOnlyList<double> times, RunControl? control = null) => trace([.. times], control ?? RunControl.Default);

    /// <summary>Computes the probability of no extinction by each time.</summary>
    public IReadOnlyList<double> Survival(IReadOnlyList<double> times, RunControl? control = null) => Curve(times, control).Survival;
}
