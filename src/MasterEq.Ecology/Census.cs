namespace MasterEq.Ecology;

/// <summary>The abundances of a community's species, without their names.</summary>
public sealed class Census
{
    private readonly int[] abundances;

    /// <summary>Takes the abundances in any order, and drops zeros.</summary>
    /// <exception cref="InputException">An abundance is negative, or the total passes <see cref="int.MaxValue"/>.</exception>
    public Census(IEnumerable<int> abundances)
    {
        ArgumentNullException.ThrowIfNull(abundances);
        int[] sorted = [.. abundances];
        long total = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            total += sorted[i] >= 0 ? sorted[i] : throw new InputException(Invariant($"Species {i + 1} has a negative abundance, {sorted[i]}."));
        }

        Individuals = total <= int.MaxValue
            ? (int)total
            : throw new LimitException(Invariant($"A census holds at most {int.MaxValue} individuals, not {total}. Use a sample of it."));
        Array.Sort(sorted);
        Array.Reverse(sorted);
        this.abundances = sorted[..(sorted.AsSpan().LastIndexOfAnyExcept(0) + 1)];
        Abundances = Array.AsReadOnly(this.abundances);
    }

    /// <summary>The positive abundances, largest first: the rank–abundance curve.</summary>
    public IReadOnlyList<int> Abundances { get; }

    /// <summary>The number of individuals.</summary>
    public int Individuals { get; }

    /// <summary>The number of species.</summary>
    public int Richness => abundances.Length;

    /// <summary>Shannon's index −Σ p ln p; 0 for an empty census.</summary>
    public double Shannon
    {
        get
        {
            double sum = 0;
            foreach (double abundance in abundances)
            {
                sum += abundance / Individuals * Math.Log(Individuals / abundance);
            }

            return sum;
        }
    }

    /// <summary>Simpson's diversity 1 − Σ p²; 0 for an empty census.</summary>
    public double Simpson => SimpsonOf(abundances, Individuals);

    /// <summary>The same values as <see cref="Abundances"/>, for inner loops.</summary>
    internal ReadOnlySpan<int> Span => abundances;

    /// <summary>Species by octave: bin 0 is half the singletons; bin i spans 2^(i−1) to 2^i and takes half of each end.</summary>
    public IReadOnlyList<double> Preston()
    {
        var bins = new double[Richness == 0 ? 0 : PrestonBins.CountFor(abundances[0])];
        foreach (int abundance in abundances)
        {
            PrestonBins.Add(bins, abundance, 1);
        }

        return bins;
    }

    /// <summary>The number of species with at most this many individuals.</summary>
    public int SpeciesUpTo(int abundance)
    {
        int low = 0, high = Richness;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = abundances[middle] > abundance ? (middle + 1, high) : (low, middle);
        }

        return Richness - low;
    }

    internal static double SimpsonOf(ReadOnlySpan<int> abundances, int individuals)
    {
        long unlikePairs = 0;
        foreach (long abundance in abundances)
        {
            unlikePairs += abundance * (individuals - abundance);
        }

        return individuals == 0 ? 0 : unlikePairs / ((double)individuals * individuals);
    }
}
