using MasterEq.Ecology.Communities;

namespace MasterEq.Ecology.Hierarchies;

/// <summary>
/// Carroll and Nisbet's approximation for rare speciation (Appendix C). Richness is a birth–death chain whose extinction rates
/// come from the linear-noise approximation and whose establishment rates come from WKB; each richness has Gaussian abundances.
/// </summary>
public sealed class HierarchyApproximation
{
    /// <summary>The default limit on the chain's length. Its cost grows as the fourth power.</summary>
    internal const int DefaultMaxSpecies = 150;

    private const double LogNegligible = -25, MostLeftOut = 1e-3, FrequentSpeciation = 0.05, LargestCapacity = 1e9, Tail = 8;

    // A chain that is still rising here has its last allowed level tried first, so that a refusal comes early.
    private const int LongChain = 40;

    private readonly List<RichnessLevel> levels;
    private readonly double[] shares;
    private readonly List<string> warnings = [];

    private HierarchyApproximation(HierarchyModel model, List<RichnessLevel> levels, List<double> logWeights)
    {
        double largest = logWeights.Max(), total = logWeights.Sum(log => Math.Exp(log - largest));
        (this.levels, shares) = (levels, [0, .. logWeights.Select(log => Math.Exp(log - largest) / total)]);
        StepAbundances = [.. levels[logWeights.IndexOf(largest)].Abundances.OrderDescending()];

        var differences = new HierarchyDifferences(model);
        (NicheDifference, FitnessDifference) = (Mean(level => differences.At(level.Length).Niche), Mean(level => differences.At(level.Length).Fitness));
        Caveat = differences.Caveat(shares);
        if (model.Nu > FrequentSpeciation * (model.Lambda - model.Mu))
        {
            warnings.Add(Invariant($"The approximation assumes that speciation is rare, but nu = {model.Nu} is not far below the growth rate, lambda - mu."));
        }

        double commonest = levels.Where((_, i) => shares[i + 1] > 1e-9).Max(level => level.Abundances.Max());
        double extent = commonest + (Tail * Math.Sqrt(model.Lambda * model.Omega / model.Delta / (1 - Math.Min(model.Eta, model.Beta))));
        int[] grid = AbundanceGrid.Covering(extent);
        (CumulativeAbundances, Cumulative) = (grid, Array.ConvertAll(grid, n => SpeciesUpTo(n)));
        Preston = [.. Enumerable.Range(0, PrestonBins.CountFor(grid[^1])).Select(bin => ThroughMiddleOf(bin) - (bin == 0 ? 0 : ThroughMiddleOf(bin - 1)))];

        double ThroughMiddleOf(int bin) => (SpeciesUpTo(1L << bin) + SpeciesUpTo((1L << bin) - 1)) / 2;
    }

    /// <summary>The stationary probability of s species, for s from 0 (Eq 29), given that there is at least one.</summary>
    public IReadOnlyList<double> RichnessDistribution => shares;

    /// <summary>W(s, s − 1) for s from 1: the rate at which the s-th species establishes (Eq 38).</summary>
    public IReadOnlyList<double> EstablishmentRates => [.. levels.Select(level => level.EstablishmentRate)];

    /// <summary>W(s − 1, s) for s from 1: the rate at which one of s species dies out (Eq 30).</summary>
    public IReadOnlyList<WideDouble> ExtinctionRates => [.. levels.Select(level => WideDouble.Exp(level.LogExtinctionRate))];

    /// <summary>The mean number of species.</summary>
    public double Richness => Mean(level => level.Length);

    /// <summary>The mean number of individuals.</summary>
    public double Individuals => Mean(level => level.Sum());

    /// <summary>The mean of Shannon's index at each richness's equilibrium.</summary>
    public double Shannon => Mean(level => Math.Log(level.Sum()) - (level.Sum(n => n * Math.Log(n)) / level.Sum()));

    /// <summary>The mean of Simpson's diversity at each richness's equilibrium.</summary>
    public double Simpson => Mean(level => 1 - (level.Sum(n => n * n) / Math.Pow(level.Sum(), 2)));

    /// <summary>⟨ND⟩ (Eq 7), over the richnesses at which it is defined; NaN if there are none.</summary>
    public double NicheDifference { get; }

    /// <summary>⟨RFD⟩, likewise.</summary>
    public double FitnessDifference { get; }

    /// <summary>The deterministic stepwise distribution: the equilibrium abundances at the most probable richness (Eq 8), largest first.</summary>
    public IReadOnlyList<double> StepAbundances { get; }

    /// <summary>The Gaussian-smoothed distribution by octave, as in <see cref="Census.Preston"/>. The Gaussians' mass below one individual is left out.</summary>
    public IReadOnlyList<double> Preston { get; }

    /// <summary>The abundances at which <see cref="Cumulative"/> is given.</summary>
    public IReadOnlyList<int> CumulativeAbundances { get; }

    /// <summary>The Gaussian-smoothed number of species with at most each of <see cref="CumulativeAbundances"/>.</summary>
    public IReadOnlyList<double> Cumulative { get; }

    /// <summary>Where ND or RFD is undefined, and why; null if both are defined throughout.</summary>
    public string? Caveat { get; }

    /// <summary>Why the approximation may be poor for these parameters.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Solves the chain, up to the richness whose probability is below 1e-11 of the greatest.</summary>
    /// <exception cref="InputException">η or β is not below 1, ν is 0, or the chain is longer than <paramref name="maxSpecies"/>.</exception>
    /// <exception cref="AccuracyException">The hierarchy is so steep that a probable richness cannot be approximated.</exception>
    public static HierarchyApproximation Solve(HierarchyModel model, int maxSpecies = DefaultMaxSpecies, RunControl? control = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        CheckApplies(model);

        // Reversing the ranks swaps η and β. The Lyapunov solver keeps more digits with the commonest species first.
        model = model with { Eta = Math.Min(model.Eta, model.Beta), Beta = Math.Max(model.Eta, model.Beta) };
        List<RichnessLevel> levels = [new(model, 1)];
        List<double> logWeights = [0];

        // Each further species is less likely than the one before, so the last gain bounds the next.
        while (logWeights[^1] + Math.Min(0, levels[^1].LogGain) > logWeights.Max() + LogNegligible)
        {
            int species = levels.Count + 1;
            if (species > maxSpecies || (species == LongChain && levels[^1].LogGain > 0 && IsStillRising(model, maxSpecies)))
            {
                throw new LimitException(Invariant($"The approximation's richness passes the limit of {maxSpecies} species. Raise --max-species, or simulate."));
            }

            control?.Cancellation.ThrowIfCancellationRequested();
            try
            {
                levels.Add(new RichnessLevel(model, species));
            }
            catch (AccuracyException)
            {
                return CutShort(model, levels, logWeights);
            }

            logWeights.Add(logWeights[^1] + levels[^1].LogGain);
        }

        return new HierarchyApproximation(model, levels, logWeights);
    }

    // In a steep hierarchy the abundances of many species span more decades than the linear-noise solver can resolve.
    private static HierarchyApproximation CutShort(HierarchyModel model, List<RichnessLevel> levels, List<double> logWeights)
    {
        double leftOut = Math.Exp(logWeights[^1] + levels[^1].LogGain - logWeights.Max());
        string cause = Invariant($"The rarest of {levels.Count + 1} species has too small a fraction of an individual for the linear-noise approximation");
        var result = leftOut < MostLeftOut ? new HierarchyApproximation(model, levels, logWeights) : throw new AccuracyException($"{cause}. Lower nu, or simulate.");
        result.warnings.Add(Invariant($"{cause}. That richness, whose probability is below {leftOut:0.#e0}, and higher ones are left out."));
        return result;
    }

    // A hierarchy whose rarest species has less than one individual has stopped gaining long before.
    private static bool IsStillRising(HierarchyModel model, int species) => model.Equilibrium(species)!.Min() > 1 && new RichnessLevel(model, species).LogGain > -1;

    private static void CheckApplies(HierarchyModel model)
    {
        model.Check();
        if (!(model.Eta < 1 && model.Beta < 1))
        {
            throw new InputException(Invariant(
                $"The approximation needs eta and beta below 1, so that species can coexist; here eta = {model.Eta} and beta = {model.Beta}. Simulate instead."));
        }

        if (model.Nu == 0)
        {
            throw new InputException("With nu = 0 richness can only fall: the approximation needs nu above 0.");
        }

        if (model.Capacity > LargestCapacity)
        {
            throw new LimitException(Invariant($"A lone species would have {model.Capacity:G4} individuals, past the limit of {LargestCapacity:G4}. Lower Omega."));
        }
    }

    private double SpeciesUpTo(double n) => levels.Select((level, i) => shares[i + 1] * level.SpeciesUpTo(n)).Sum();

    private double Mean(Func<double[], double> ofAbundances)
    {
        (double Share, double Value)[] defined =
            [.. levels.Select((level, i) => (shares[i + 1], ofAbundances(level.Abundances))).Where(pair => !double.IsNaN(pair.Item2))];
        return defined.Sum(pair => pair.Share * pair.Value) / defined.Sum(pair => pair.Share);
    }
}
