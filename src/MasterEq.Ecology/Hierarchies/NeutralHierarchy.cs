using MasterEq.Ecology.Abundances;
using MasterEq.Numerics;

namespace MasterEq.Ecology.Hierarchies;

/// <summary>
/// The exact stationary state of the hierarchy at η = β = 1 (Carroll and Nisbet, Appendix B). The size is a logistic process
/// with immigration (Eq 25), and given the size the abundances follow Ewens's formula with θ = ν/λ (Eq 24).
/// </summary>
public sealed class NeutralHierarchy
{
    // The distribution costs about 20 N^1.5 steps.
    private const double LargestCapacity = 2e6, LogNegligible = -46;

    private readonly double[] logSizes;

    private NeutralHierarchy(HierarchyModel model, RunControl control)
    {
        Theta = model.Nu / model.Lambda;
        logSizes = LogSizes(model);
        double[] sizes = Array.ConvertAll(logSizes, Math.Exp), expected = new double[sizes.Length], perIndividual = new double[sizes.Length];
        double least = logSizes.Max() + LogNegligible, harmonic = 0;
        for (int size = 1; size < sizes.Length; size++)
        {
            harmonic += Theta / (Theta + size - 1);
            Richness += sizes[size] * harmonic;
            Individuals += sizes[size] * size;
            Simpson += sizes[size] * (size - 1) / size * Theta / (Theta + 1);
            if (logSizes[size] > least)
            {
                NeutralAbundances.AddEwens(expected, size, Theta, sizes[size]);
                NeutralAbundances.AddEwens(perIndividual, size, Theta, sizes[size] / size);
                Shannon += sizes[size] * Math.Log(size);
                control.Checkpoint((double)size / sizes.Length);
            }
        }

        Shannon -= perIndividual.Select((species, n) => n == 0 ? 0 : species * n * Math.Log(n)).Sum();
        (SizeDistribution, Abundances) = (sizes, new ExpectedAbundances(expected));
    }

    /// <summary>The biodiversity number θ = ν/λ.</summary>
    public double Theta { get; }

    /// <summary>The probability of each community size from 0, until the rest is below 1e-20. Entries that underflow are 0.</summary>
    public IReadOnlyList<double> SizeDistribution { get; }

    /// <summary>The mean size.</summary>
    public double Individuals { get; }

    /// <summary>The mean number of species.</summary>
    public double Richness { get; }

    /// <summary>The mean of Shannon's index.</summary>
    public double Shannon { get; }

    /// <summary>The mean of Simpson's diversity, 1 − Σ p².</summary>
    public double Simpson { get; }

    /// <summary>The expected abundance distribution.</summary>
    public ExpectedAbundances Abundances { get; }

    /// <summary>Solves a neutral hierarchy.</summary>
    /// <exception cref="InputException">The model is not neutral, has no speciation, or has a parameter outside its range.</exception>
    public static NeutralHierarchy Solve(HierarchyModel model, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.Check();
        double meanSize = (model.Capacity / 2) + Math.Sqrt((model.Capacity * model.Capacity / 4) + (model.Nu * model.Omega / model.Delta));
        double extent = meanSize + (Math.Sqrt(model.Lambda * model.Omega / model.Delta) * 10);
        return !model.IsNeutral ? throw new InputException(Invariant($"The exact solution needs eta = beta = 1, not eta = {model.Eta} and beta = {model.Beta}."))
            : model.Nu == 0 ? throw new InputException("With nu = 0 the community dies out in the end: the exact solution needs nu above 0.")
            : extent > LargestCapacity ? throw new LimitException(Invariant(
                $"The exact distribution reaches {extent:0} individuals, past its limit of {LargestCapacity}. Use neutral sad, with m = 1 and theta = nu/lambda."))
            : new NeutralHierarchy(model, control ?? RunControl.Default);
    }

    /// <summary>The logarithm of the stationary probability of a census's unlabelled abundances (Eq 24); −∞ past <see cref="SizeDistribution"/>.</summary>
    public double LogProbability(Census census)
    {
        ArgumentNullException.ThrowIfNull(census);
        int size = census.Individuals;
        double log = size < logSizes.Length ? logSizes[size] + Stirling.LogGamma(size + 1) - Stirling.LogRising(Theta, size) : double.NegativeInfinity;
        for (int i = 0, alike = 0; i < census.Richness; i++)
        {
            alike = i > 0 && census.Span[i] == census.Span[i - 1] ? alike + 1 : 1;
            log += Math.Log(Theta / census.Span[i] / alike);
        }

        return log;
    }

    // Eq 25, up to where the distribution has passed its last peak and become negligible.
    private static double[] LogSizes(HierarchyModel model)
    {
        List<double> logs = [0];
        double peak = 0;
        while (logs.Count <= model.Capacity || logs[^1] > peak + LogNegligible)
        {
            int size = logs.Count;
            logs.Add(logs[^1] + Math.Log((model.Nu + (model.Lambda * (size - 1))) / (size * (model.Mu + (model.Delta * size / model.Omega)))));
            peak = Math.Max(peak, logs[^1]);
        }

        double logTotal = peak + Math.Log(logs.Sum(log => Math.Exp(log - peak)));
        return [.. logs.Select(log => log - logTotal)];
    }
}
