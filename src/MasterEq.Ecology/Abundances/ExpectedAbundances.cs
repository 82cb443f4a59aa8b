using MasterEq.Ecology.Communities;

namespace MasterEq.Ecology.Abundances;

/// <summary>A species abundance distribution that is computed, not sampled.</summary>
public sealed class ExpectedAbundances
{
    /// <param name="expected">The expected number of species with each abundance from 0, where it is 0. Kept, not copied.</param>
    internal ExpectedAbundances(double[] expected)
    {
        int largest = Math.Max(1, expected.Length - 1);
        int[] grid = AbundanceGrid.Covering(largest);
        double[] preston = new double[PrestonBins.CountFor(largest)], cumulative = new double[grid.Length];
        for (int point = 0, n = 1; point < grid.Length; cumulative[point++] = Richness)
        {
            for (; n <= grid[point] && n < expected.Length; n++)
            {
                Richness += expected[n];
                Individuals += n * expected[n];
                PrestonBins.Add(preston, n, expected[n]);
            }
        }

        (Expected, Preston, CumulativeAbundances, Cumulative) = (Array.AsReadOnly(expected), preston, grid, cumulative);
    }

    /// <summary>The expected number of species with n individuals, for n from 0. Entries that underflow are 0.</summary>
    public IReadOnlyList<double> Expected { get; }

    /// <summary>The expected number of species.</summary>
    public double Richness { get; }

    /// <summary>The expected number of individuals.</summary>
    public double Individuals { get; }

    /// <summary>Expected species by octave, as in <see cref="Census.Preston"/>.</summary>
    public IReadOnlyList<double> Preston { get; }

    /// <summary>The abundances at which <see cref="Cumulative"/> is given.</summary>
    public IReadOnlyList<int> CumulativeAbundances { get; }

    /// <summary>The expected number of species with at most each of <see cref="CumulativeAbundances"/>.</summary>
    public IReadOnlyList<double> Cumulative { get; }
}
