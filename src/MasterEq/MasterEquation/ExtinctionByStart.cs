namespace MasterEq.MasterEquation;

/// <summary>Extinction from every initial count of the one free species. Entries are not numbers at counts that the model rules out.</summary>
public sealed class ExtinctionByStart
{
    internal ExtinctionByStart(string species, WideDouble[] probability, WideDouble[] mean, Accuracy accuracy) =>
        (Species, Probability, Mean, Accuracy) = (species, probability, mean, accuracy);

    /// <summary>The species whose initial count indexes the lists.</summary>
    public string Species { get; }

    /// <summary>The probability of extinction from each count.</summary>
    public IReadOnlyList<WideDouble> Probability { get; }

    /// <summary>The mean time from each count, given extinction.</summary>
    public IReadOnlyList<WideDouble> Mean { get; }

    /// <summary>The method, and the relative error.</summary>
    public Accuracy Accuracy { get; }
}
